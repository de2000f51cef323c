"""The flexible kind's side of the protocol, gathered for the registry."""

from endplate.connections.flexible.selector import FlexibleSelector
from endplate.connections.flexible.table import FlexibleTable
from endplate.connections.kind import Checking, Designing, Kind, Tabulating


def _checking() -> Checking:
    from endplate.connections.flexible.check import check_flexible
    from endplate.connections.flexible.entry import FlexibleEntry

    return Checking(entry=FlexibleEntry, check=check_flexible)


def _designing() -> Designing:
    from endplate.connections.flexible.beam_file import FlexibleBeamFile
    from endplate.connections.flexible.design import design_flexible

    return Designing(file=FlexibleBeamFile, section="loads", purpose="flexible end plates", design=design_flexible)


FLEXIBLE = Kind(
    name="flexible",
    checking=_checking,
    tabulating=Tabulating(table=FlexibleTable, selector=FlexibleSelector),
    designing=_designing,
)

"""The kinds of connection, by name. A new kind is added here and nowhere else."""

from endplate.connections.flexible.kind import FLEXIBLE
from endplate.connections.kind import Kind
from endplate.connections.moment.kind import MOMENT
from endplate.connections.selector import Selector
from endplate.connections.table import DesignTable
from endplate.connections.tee.kind import TEE
from endplate.inputs.database import Database
from endplate.inputs.shop import Shop

KINDS: dict[str, Kind] = {kind.name: kind for kind in (FLEXIBLE, MOMENT, TEE)}


def design_tables() -> dict[str, type[DesignTable]]:
    """The tables that a shop can make, by name."""
    return {name: kind.tabulating.table for name, kind in KINDS.items() if kind.tabulating}


def tables_of(shop: Shop) -> list[DesignTable]:
    """The tables that this shop makes."""
    return [design_tables()[name].of(shop) for name in shop.settings]


def selector_of(table: DesignTable, database: Database) -> Selector:
    """What looks beams up in this table."""
    tabulating = KINDS[table.name].tabulating
    assert tabulating is not None
    return tabulating.selector(table, database)


def table_of_mark(mark: str) -> type[DesignTable] | None:
    """The table whose marks have this form; None if it is not a mark."""
    return next((table for table in design_tables().values() if table.detailer.owns(mark)), None)

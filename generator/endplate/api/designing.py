"""The connections for one beam under any loads."""

from pathlib import Path

from endplate.api.beam_design import BeamDesign
from endplate.api.checking import write_report
from endplate.api.flexible_design import design_flexible
from endplate.api.moment_design import design_moment
from endplate.beam.member import Beam
from endplate.bundled_data import CONFIGS
from endplate.errors import located
from endplate.shop.beam_file import BeamFile
from endplate.shop.document import Document
from endplate.shop.files import Reader
from endplate.shop.shop import read_shop


def design(file: str | Path, *, report: str | Path | None = None) -> BeamDesign:
    """Design the connections of the beam in a file. With `report`, its calculation sheet is written there."""
    path = Path(file)
    document = Document(*Reader(path.parent).read(path.name))
    content = document.read(BeamFile, document.units())
    bundled = CONFIGS / ("csa.toml" if (content.standard or "").startswith("csa") else "aisc-lrfd.toml")
    loaded = read_shop(
        path.parent / content.shop.replace("\\", "/") if content.shop else bundled, standard=content.standard
    )
    shop = loaded.shop
    with located(document.place("beam", "shape")):
        section = content.beam.shape.section(loaded.database)
    beam = Beam.of(section, content.beam.steel.steel() if content.beam.steel else shop.steel, shop.standard)
    if content.loads is not None:
        result = design_flexible(document, content, content.loads, shop, beam, loaded.database)
    else:
        assert content.moment is not None
        result = design_moment(document, content, content.moment, shop, beam, loaded.database)
    if report is not None:
        write_report(result.best.ends, report, f"Design: {result.name}", result.grids())
    return result

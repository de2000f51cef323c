"""The shop files' writers, by file ending."""

from collections.abc import Iterable
from itertools import product
from pathlib import Path

from endplate.connections.detailer import MarkedPlate
from endplate.core.units import Units
from endplate.outputs.cad.dxf import dxf_file
from endplate.outputs.cad.nc1 import nc1_file
from endplate.outputs.cad.svg import svg_file
from endplate.store.writing import write_file

WRITERS = {"svg": svg_file, "dxf": dxf_file, "nc1": nc1_file}


def write_plates(
    folder: Path, plates: Iterable[MarkedPlate], units: Units, kinds: Iterable[str] = tuple(WRITERS)
) -> list[Path]:
    """Write `<mark>.svg` and the like for each plate. Returns the files."""
    files = []
    for plate, kind in product(plates, kinds):
        files.append(folder / f"{plate.mark}.{kind}")
        write_file(files[-1], WRITERS[kind](plate, units))
    return files

"""The shop's stock of plates, bolts and welds."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import astuple, dataclass, replace
from functools import partial
from itertools import groupby
from typing import TypeVar

from endplate.core.units import Units
from endplate.errors import Faults, InputError
from endplate.inputs.grades import Given, make_bolt, make_plate, make_weld
from endplate.inputs.headed_table import Field, choose_sheet, find_table, open_sheets
from endplate.inputs.reader import Reader
from endplate.standards.base import Standard
from endplate.standards.materials import Bolt, Plate, Weld

Item = TypeVar("Item", Plate, Bolt, Weld)
_COST = "cost|price|unit cost|unit price|rate|installed cost"
_FU = Field("fu|tensile strength|tensile|ultimate strength|ultimate|uts|fub", "stress")
PLATES = {
    "grade": Field("grade|plate grade|steel grade|material|steel|spec|specification|material grade"),
    "thickness": Field("thickness|plate thickness|thk|thick|t|tp", "length", required=True),
    "fy": Field("fy|yield strength|yield stress|yield", "stress"),
    "fu": _FU,
    "cost": Field(_COST, "mass_price", required=True),
}
BOLTS = {
    "grade": Field("grade|bolt grade|material|spec|specification|bolt type|type"),
    "diameter": Field("diameter|bolt diameter|dia|bolt dia|diam|bolt size|size|db|d", "length", required=True),
    "threads": Field("threads|thread|thread condition|threads in shear plane"),
    "hole": Field("hole|hole diameter|hole size|hole dia|dh", "length"),
    "fu": _FU,
    "fnt": Field("fnt", "stress"),
    "fnv": Field("fnv", "stress"),
    "pretension": Field("pretension|tb", "force"),
    "wrench_clearance": Field("wrench clearance|c1", "length"),
    "fillet_clearance": Field("fillet clearance|c3", "length"),
    "cost": Field(_COST, "price", required=True),
}
WELDS = {
    "electrode": Field("electrode|filler metal|filler|consumable|wire|grade"),
    "size": Field("size|weld size|fillet size|leg size|leg|fillet", "length", required=True),
    "xu": Field("xu|fexx|electrode strength|tensile strength|strength|fu", "stress"),
    "cost": Field(_COST, "length_price", required=True),
}


@dataclass(frozen=True)
class Stock:
    """In an order that does not depend on the files' row order."""

    plates: tuple[Plate, ...]
    bolts: tuple[Bolt, ...]
    welds: tuple[Weld, ...]


def identity(item: Plate | Bolt | Weld) -> Hashable:
    """What makes two rows the same item."""
    if isinstance(item, Plate):
        return item.thickness, item.grade
    if isinstance(item, Bolt):
        return item.diameter, item.grade, item.threads_excluded, item.hole
    return item.size, item.electrode


def _items(
    reader: Reader, name: str, word: str, fields: Mapping[str, Field], make: Callable[[Given], Item], units: Units
) -> tuple[Item, ...]:
    table = find_table(choose_sheet(open_sheets(reader, name), fields, word), fields, units)
    faults = Faults()
    faults.messages += table.near_misses()
    seen: dict[Hashable, tuple[Item, int]] = {}
    for row in table.rows():
        if row.is_note:
            reader.warnings.append(f"{row.place()}: taken as a note, not as a {word}")
            continue
        with faults.at():
            given = row.read()
            with faults.at(row.place("cost" if given["cost"] < 0 else "")):
                item = make(given)
                first, number = seen.setdefault(identity(item), (item, row.number))
                if first != item:
                    differs = "price" if replace(item, price=first.price) == first else "strength or clearance"
                    raise InputError(f"this {word} is listed twice: row {number + 1} has it at a different {differs}")
    if not seen and not faults.messages:
        faults.add(table.sheet.title, f"the catalog is empty: no {word} is listed under the headings")
    faults.raise_any()
    return tuple(sorted((item for item, _ in seen.values()), key=lambda item: (identity(item), astuple(item))))


def read_stock(
    reader: Reader, names: Mapping[str, str], units: Units, standard: Standard, sheared_edges: bool
) -> Stock:
    """The three catalogs, whose files `names` gives. An InputError lists every fault in them."""
    faults = Faults()
    with faults.at():
        plates = _items(reader, names["plates"], "plate", PLATES, make_plate, units)
    with faults.at():
        make = partial(make_bolt, standard=standard, sheared_edges=sheared_edges)
        bolts = _items(reader, names["bolts"], "bolt", BOLTS, make, units)
    with faults.at():
        welds = _items(reader, names["welds"], "weld", WELDS, make_weld, units)
    faults.raise_any()
    for diameter, alike in groupby(bolts, key=lambda bolt: bolt.diameter):
        if len(grades := sorted({bolt.grade for bolt in alike})) > 1:
            reader.warnings.append(
                f"{reader.folder / names['bolts']}: two bolt grades ({' and '.join(grades)}) are stocked "
                f"in one diameter ({units.bolt_size(diameter)}); they can be mixed up on site"
            )
    return Stock(plates, bolts, welds)

"""A job's beam list, as people keep it."""

from dataclasses import dataclass
from itertools import product
from typing import Any

from endplate.core.units import Units
from endplate.errors import InputError
from endplate.inputs.grades import within
from endplate.inputs.headed_table import TEXT, Field, HeadedTable, Row, choose_sheet, find_table, open_sheets
from endplate.inputs.reader import Reader
from endplate.standards.materials import Cope

SIDES = {"left": "left|l|start|end 1|end a|1|a", "right": "right|r|far|end 2|end b|2|b"}
_OF_AN_END = {
    "shear": Field("reaction|shear|end reaction|end shear|factored reaction|factored shear|vu|vf|ru|rf|v|r", "force"),
    "moment": Field("moment|end moment|factored moment|mu|mf|m", "moment"),
    "support": Field("support|support type|column"),
    "girder": Field("girder|supporting girder"),
    "cope_top": Field("top cope|cope depth|top cope depth|cope top|cope|dc", "length"),
    "cope_bottom": Field("bottom cope|bottom cope depth|cope bottom", "length"),
    "cope_length": Field("cope length|top cope length|length of cope", "length"),
}


def _sided(field: Field, words: str) -> Field:
    names = []
    for name, word in product(field.names.split("|"), words.split("|")):
        names.append(f"{name} {word}")
        if len(name + word) > 2:  # `RL` is the left reaction, and `LR` is not
            names.append(f"{word} {name}")
    return Field("|".join(names), field.kind)


FIELDS = {
    **{f"{side} {key}": _sided(field, words) for key, field in _OF_AN_END.items() for side, words in SIDES.items()},
    **_OF_AN_END,
    "shape": Field(
        "shape|section|beam size|member size|size|profile|designation|beam section|member|beam", required=True
    ),
    "span": Field("span|beam span|length|beam length|l", "span"),
    "quantity": Field("quantity|qty|no off|count|pcs|pieces|number required|no reqd|no of beams", "number"),
    "load": Field("load|uniform load|udl|factored load|line load|wu|wf|w", "line_load"),
    "load_type": Field("load type|loading"),
}
_CARRY_LOAD = ("cope", "reaction", "shear", "moment", "axial", "torsion")


@dataclass(frozen=True)
class ScheduledEnd:
    """N and mm. A moment makes it a moment connection."""

    shear: float
    moment: float
    support: str
    cope: Cope
    girder: str


@dataclass(frozen=True)
class ScheduledBeam:
    """A row of a beam list, in N and mm."""

    shape: str
    span: float | None
    quantity: int
    midspan: bool
    ends: tuple[ScheduledEnd, ScheduledEnd]


def read_schedule(reader: Reader, name: str, units: Units) -> HeadedTable:
    """A column that speaks of a load or a cope, and is not understood, is a warning: it will not be designed for."""
    table = find_table(choose_sheet(open_sheets(reader, name), FIELDS, "beam"), FIELDS, units)
    if not any(key.split()[-1] in ("shear", "moment", "load") for key in table.headings):
        raise InputError(f"{table.sheet.place(table.header)}: no column is headed reaction, load or moment")
    used = {heading.column for heading in table.headings.values()}
    for column, cell in enumerate(table.sheet.rows[table.header]):
        if column not in used and any(word in str(cell).casefold() for word in _CARRY_LOAD):
            reader.warnings.append(
                f"{table.sheet.place(table.header, column)}: the column {cell!r} is not understood "
                "and was not designed for"
            )
    return table


def _end(given: dict[str, Any], side: str, from_load: float) -> ScheduledEnd:
    def value(key: str) -> Any:
        return given.get(f"{side} {key}", given.get(key, "" if _OF_AN_END[key].kind == TEXT else 0.0))

    cope = Cope(value("cope_top"), value("cope_bottom"), value("cope_length"))
    if min(cope.top, cope.bottom, cope.length) < 0 or bool(cope.present) != bool(cope.length):
        raise InputError(f"the {side} cope needs a length and a depth, both above zero")
    if value("shear") < 0 or value("moment") < 0:
        raise InputError(f"the {side} reaction or moment is negative; uplift and sagging end moments are not covered")
    shear = max(value("shear"), from_load)
    if not shear:
        raise InputError(f"no reaction is given for the {side} end")
    return ScheduledEnd(
        shear=shear, moment=value("moment"), support=value("support"), cope=cope, girder=value("girder")
    )


def read_beam(row: Row) -> ScheduledBeam:
    """Where both a load and a reaction are given, the greater shear counts."""
    given = row.read()
    span, count = given.get("span"), given.get("quantity", 1.0)
    if span is not None:
        within("the span", span, 200, 150_000, "mm")
    if count < 0 or count != int(count):
        raise InputError("the quantity must be a whole number, zero or more")
    if "load" in given and span is None:
        raise InputError("a uniform load needs a span")
    kind = given.get("load_type", "uniform").casefold()
    if kind not in ("uniform", "udl", "midspan", "point"):
        raise InputError(f"the load type must be uniform or midspan, not {kind!r}")
    from_load = given.get("load", 0.0) * (span or 0.0) / 2
    ends = _end(given, "left", from_load), _end(given, "right", from_load)
    return ScheduledBeam(
        shape=given["shape"], span=span, quantity=int(count), midspan=kind in ("midspan", "point"), ends=ends
    )

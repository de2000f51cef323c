"""An ETABS export: sizes, releases, geometry and forces, each in a table of its own, joined by frame."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from endplate.core.arrays import Array
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import SIDES, BeamList, ListedBeam, Remarks, ScheduledBeam
from endplate.inputs.beam_lists.etabs_forces import FORCES, Stations, beam_ends, case_role
from endplate.inputs.beam_lists.etabs_tables import EtabsTable, etabs_tables
from endplate.inputs.beam_lists.options import ListOptions
from endplate.inputs.beam_lists.shape_names import drawn_shape
from endplate.inputs.headed_table import BLANKS
from endplate.inputs.sheets.sheet import Sheet

_TABLES = {
    "forces": r"(element|design) forces - (beams|frames)|beam forces",
    "sizes": r"frame assign\w* - (summary|section( propertie)?s)",
    "releases": r"frame assign\w* - releases.*|frame releases",
    "axes": r"frame assign\w* - local axes",
    "beams": r"beam object connectivity",
    "columns": r"column object connectivity",
    "points": r"point object connectivity",
    "patterns": r"load pattern definitions|load patterns",
}
_ROLES = {
    "dead": "dead load",
    "live": "live load",
    "left out": "left out",
    "service combination": "a service combination, left out",
    "combination": "a design combination, at the tables' level of load",
    "unknown": "neither dead nor live: it counts only through the model's own combinations",
}
_NO_GEOMETRY = (
    "this end has a moment, and its support is not known: export the Beam, Column and Point Object Connectivity tables"
)
_NO_COLUMN = "this end has a moment and meets no column; if the beam runs on through this joint, it needs no connection"
_PART_SPAN = "the beam sags at its other end, so this frame is only part of its span; model it as one frame"
_SECTION = ("designsection", "analysissection", "sectionproperty")
SQUARE = math.radians(1)
"""A beam within this of level, or of square to a column, is taken to be so."""


class _Model:
    def __init__(self, tables: Mapping[str, EtabsTable], options: ListOptions) -> None:
        self.tables, self.options = tables, options
        self.rows = {
            name: {table.frame(row): row for row in table.rows} for name, table in tables.items() if name != "forces"
        }
        self.column_at: dict[str, str] = {}
        for end in ("uniquepti", "uniqueptj"):  # the column below a joint comes last, and so is the one that is kept
            self.column_at |= {self.text("columns", frame, end): frame for frame in self.rows.get("columns", ())}

    def text(self, table: str, frame: str, *headings: str) -> str:
        row = self.rows.get(table, {}).get(frame)
        return "" if row is None else self.tables[table].text(row, *headings)

    def number(self, table: str, frame: str, heading: str, kind: str) -> float | None:
        return (
            self.tables[table].number(self.rows[table][frame], heading, kind)
            if self.text(table, frame, heading)
            else None
        )

    def section(self, frame: str) -> str:
        names = (self.text("sizes", frame, heading) for heading in _SECTION)
        return next((name for name in names if name.casefold() not in BLANKS), "")

    def forces(self) -> tuple[dict[str, dict[str, Stations]], dict[str, str]]:
        """Each frame's forces by case, and each case's role."""
        table, found, roles = self.tables["forces"], dict[str, dict[str, Stations]](), dict[str, str]()
        if missing := [name for name in ("station", *FORCES) if name not in table.columns]:
            raise InputError(f"{table.sheet.place(table.header)}: no column is headed {missing[0].upper()}")
        patterns = self.tables.get("patterns")
        types = {patterns.text(row, "name"): patterns.text(row, "type") for row in patterns.rows} if patterns else {}
        for row in table.rows:
            name = table.text(row, "outputcase", "loadcasecombo", "combo")
            if name not in roles:
                case_type = "Combination" if "combo" in table.columns else table.text(row, "casetype")
                roles[name] = case_role(name, case_type, types.get(name, ""), self.options)
            if roles[name] not in ("left out", "service combination"):
                forces = np.array([table.number(row, heading, kind) for heading, kind in FORCES.items()])
                stations = found.setdefault(table.frame(row), {}).setdefault(name, {})
                stations.setdefault(round(table.number(row, "station", "length"), 1), []).append(forces)
        return found, roles

    def _run(self, frame: str) -> Array | None:
        """From the beam's start to its end, mm; None if the export lacks the geometry."""
        points = [self.text("beams", frame, end) for end in ("uniquepti", "uniqueptj")]
        places = [[self.number("points", point, axis, "length") for axis in "xyz"] for point in points]
        return None if None in places[0] + places[1] else np.diff(np.array(places), axis=0)[0]

    def _fixed_end(self, frame: str, letter: str, side: str, remarks: Remarks) -> str:
        """The shape of the column whose flange a moment end meets. Unturned, a column has its web along X."""
        column, run = self.column_at.get(self.text("beams", frame, f"uniquept{letter}")), self._run(frame)
        if column is None or run is None:
            lacking = run is None or "columns" not in self.tables
            remarks.refuse(_NO_GEOMETRY if lacking else _NO_COLUMN, side)
            return ""
        turned = (
            self.number("axes", column, "angle", "number") or self.number("sizes", column, "axisangle", "number") or 0.0
        )
        if abs(math.sin(math.atan2(run[1], run[0]) - math.radians(turned))) > SQUARE:
            remarks.refuse(
                f"this end has a moment, and does not meet the flange of its {self.section(column)} squarely", side
            )
        return self.section(column)

    def beam(self, frame: str, cases: Mapping[str, Stations], roles: Mapping[str, str]) -> ListedBeam:
        sizes, remarks, run = self.tables["sizes"], Remarks(), self._run(frame)
        stations = [place for each in cases.values() for place in each]
        span = (
            self.number("sizes", frame, "length", "span")
            or self.number("beams", frame, "length", "span")
            or max(stations, default=0.0)
        )
        ends, midspan = beam_ends(cases, roles, span, self.options, remarks)
        if run is not None and abs(run[2]) > SQUARE * span:
            remarks.refuse("the beam slopes, which was not designed for")
        if midspan:
            remarks.note("it has point loads, so its rotation is taken as under one at midspan")
        for at, (side, letter) in enumerate(zip(SIDES, "ij", strict=True)):
            if self.text("releases", frame, f"m3{letter}").casefold() in ("yes", "true"):
                # What is left at the column's face is not the joint's.
                ends[at] = replace(ends[at], moment=0.0, sagging=0.0)
                if self.text("releases", frame, f"m3{letter}spring").strip("0."):
                    remarks.refuse("this end is partly fixed, which was not designed for", side)
            elif ends[at].moment or ends[at].sagging:
                ends[at] = replace(ends[at], column=self._fixed_end(frame, letter, side, remarks))
            elif "releases" in self.tables:
                remarks.refuse("this end is fixed in the model but has no moment; release it, or design it apart", side)
        for side, end, other in zip(SIDES, ends, ends[::-1], strict=True):
            if other.sagging and not other.column and not (end.moment or end.sagging):
                remarks.refuse(_PART_SPAN, side)
        shape, _ = drawn_shape(self.section(frame), self.options.knows)
        beam = ScheduledBeam(shape=shape, span=span or None, quantity=1, midspan=midspan, ends=(ends[0], ends[1]))
        name = f"{self.text('sizes', frame, 'story')} {self.text('sizes', frame, 'label')}".strip() or frame
        return ListedBeam(sheet=sizes.sheet, row=self.rows["sizes"][frame], name=name, beam=beam, remarks=remarks)


def read_etabs(sheets: Sequence[Sheet], options: ListOptions, found: BeamList) -> None:
    """Add the model's beams to `found`. End I is the left end."""
    tables: dict[str, EtabsTable] = {}
    for table in (table for sheet in sheets for table in etabs_tables(sheet)):
        name = next((name for name, title in _TABLES.items() if re.fullmatch(title, table.title, re.IGNORECASE)), "")
        if name == "forces" and name in tables:
            raise InputError(f"{table.sheet.title}: is a second table of beam forces; choose the sheets with --sheet")
        use = f"used for the {name}" if name and tables.setdefault(name, table) is table else "not needed"
        found.account(table.sheet, f"row {table.header}", table.title, use)
    needed = {"sizes": "Frame Assignments - Summary", "forces": "Element Forces - Beams"}
    if missing := [f"{name} ({title})" for name, title in needed.items() if name not in tables]:
        raise InputError(
            f"{sheets[0].path}: this ETABS export lacks the table of {' and of '.join(missing)}; "
            "export them to one workbook"
        )
    model, sizes = _Model(tables, options), tables["sizes"]
    forces, roles = model.forces()
    for name, role in roles.items():
        found.account(tables["forces"].sheet, "load case", name, _ROLES[role], warn=role in ("unknown", "combination"))
    found.account(
        tables["forces"].sheet,
        "",
        "",
        f"dead and live cases are combined as {options.combinations}, at each beam's first and last stations",
    )
    if strays := sorted(forces.keys() - model.rows["sizes"].keys()):
        raise InputError(f"{sizes.sheet.title}: gives no size for frame {strays[0]}, which has forces")
    for frame, row in model.rows["sizes"].items():
        kind = sizes.text(row, "designtype").casefold()
        if "beam" in kind or (not kind and (frame in forces or frame in model.rows.get("beams", ()))):
            found.add(model.beam(frame, forces.get(frame, {}), roles), (), sizes.columns.get("analysissection", 0))
        else:
            found.account(
                sizes.sheet, f"row {row + 1}", f"{sizes.text(row, 'story')} {sizes.text(row, 'label')}", "not a beam"
            )
    found.headings[sizes.sheet] = [sizes.header]

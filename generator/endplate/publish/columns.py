"""The columns of the results, in order. Their names are part of the file format: add to them, never rename."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from endplate.publish.csv_file import csv_chunks
from endplate.shop.units import Units
from endplate.sweep.frame import Frame


@dataclass(frozen=True)
class Column:
    name: str
    kind: str = "text"
    source: str = ""
    """Its name in the sweep's results, if that differs."""

    @property
    def numeric(self) -> bool:
        return self.kind not in ("text", "flag")

    def heading(self, units: Units) -> str:
        return units.column(self.name, self.kind) if self.numeric else self.name

    def title(self, units: Units) -> str:
        label = units.label(self.kind) if self.numeric else ""
        return self.name.replace("_", " ").capitalize() + (f" ({label})" if label else "")


def _columns(kind: str, *names: str) -> list[Column]:
    return [Column(name.partition("=")[0], kind, name.partition("=")[2]) for name in names]


_OUTCOME = [*_columns("text", "status", "reason"), Column("selected", "flag"), Column("mark")]
COLUMNS = {
    "flexible": [
        Column("shape"), Column("span", "span"), Column("load_type"), Column("load_level", "percent"),
        Column("support"), Column("shear", "force"), *_OUTCOME,
        *_columns("length", "plate_thickness", "plate_width", "plate_length", "gage"), Column("bolt_rows", "number"),
        *_columns("length", "bolt_diameter", "weld_size"), Column("cost", "number"), Column("governs"),
        *_columns("force", *(f"{part}={part}_resistance" for part in ("bolts", "weld", "plate", "web")), "resistance"),
        Column("utilization", "number"), Column("end_moment", "moment"),
        *_columns("angle", "rotation", "rotation_limit"), *_columns("length", "deflection", "top_gap"),
        *_columns("text", "plate_grade", "bolt_grade", "electrode"),
        *_columns("length", "hole", "pitch", "end_distance=end", "edge_distance=edge", "top_distance=top"),
        *_columns("length", "min_support_thickness", "max_cope_length"),
        *_columns("force", "cope=cope_resistance", "tying"),
        *_columns("number", "end_moment_ratio", "span_moment_ratio", "span_over_deflection"),
        Column("free_rotation", "angle"), Column("free_deflection", "length"), Column("service_end_moment", "moment"),
        *_columns("angle", "service_rotation", "service_free_rotation"),
        *_columns("length", "service_deflection", "service_free_deflection", "service_top_gap"),
        Column("service_span_over_deflection", "number"), Column("notes"),
    ],
    "moment": [
        Column("shape"), Column("span", "span"), Column("moment_level", "percent"), Column("support"),
        Column("moment", "moment"), *_columns("force", "shear", "axial"), *_OUTCOME,
        *_columns("text", "configuration", "behaviour"),
        *_columns("length", "plate_thickness", "plate_width=width", "plate_length", "gage", "pfi", "pfo", "pb"),
        Column("bolt_count", "number"), Column("bolt_diameter", "length"),
        *_columns("text", "plate_grade", "bolt_grade", "flange_weld_type", "web_weld_type"),
        *_columns("length", "flange_weld_size", "web_weld_size", "stiffener_thickness"),
        *_columns("length", "column_stiffener_thickness", "doubler_thickness"),
        *_columns("number", "cost", "reinforcement_cost"), Column("governs"),
        *_columns("moment", "plate=plate_resistance", "bolts=bolts_resistance", "resistance"),
        Column("shear_resistance", "force"), Column("utilization", "number"),
        *_columns("text", "lightest_column", "notes"), Column("joint_resistance", "moment"),
        Column("cap_thickness", "length"),
    ],
}  # fmt: skip


def csv_of(table: str, results: Frame, units: Units) -> Iterator[bytes]:
    return csv_chunks(results, lambda part: shown(table, part, units))


def shown(table: str, results: Frame, units: Units) -> Frame:
    """The results under their published headings and in the shop's units. NaN is a blank."""
    found = {}
    for column in COLUMNS[table]:
        values = results[column.source or column.name]
        found[column.heading(units)] = np.asarray(units.out(values, column.kind), float) if column.numeric else values
    return found

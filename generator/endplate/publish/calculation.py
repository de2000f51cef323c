"""Calculation sheets: self-contained HTML that an engineer can check line by line and sign."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from endplate.publish.curves import bolt_force_chart, moment_rotation_chart
from endplate.publish.drawing import draw
from endplate.publish.formulas import steps
from endplate.publish.pages import render
from endplate.publish.pictures import picture
from endplate.publish.results import Connection, FlexibleWorkings, MomentWorkings, cell
from endplate.publish.shop_files import svg
from endplate.shop.units import Units

Grid = tuple[str, Sequence[Mapping[str, Any]]]
"""A titled table: rows of values by heading."""
_ROW_PARTS = {"bolts, row by row": "bolts", "weld, row by row": "weld", "plate, row by row": "plate"}


def _rows(workings: FlexibleWorkings, units: Units) -> list[dict[str, Any]]:
    assert workings.analysis is not None
    rows = workings.analysis.rows
    columns = (
        ("Opening D", rows.gap, "length"), ("Hinge angle", rows.angle, "angle"),
        ("Bolt shear H", rows.membrane, "force"), ("Bolt tension B", rows.tension, "force"),
        ("Weld tension q", rows.pull, "line_force"), ("Bolts", rows.bolts.value, "force"),
        ("Weld", rows.weld.value, "force"), ("Plate", rows.plate.value, "force"),
    )  # fmt: skip
    return [
        {"Row": row + 1}
        | {f"{name} ({units.label(kind)})": float(units.out(values[row], kind)) for name, values, kind in columns}
        for row in range(rows.owner.size)
    ]


def _section(connection: Connection) -> dict[str, Any]:
    workings, units = connection.workings, connection.workings.units
    plate, drawing, chart, rows = workings.plate, "", None, []
    if isinstance(plate, FlexibleWorkings):
        single = plate.joint.take(0)
        drawing = svg(draw(single.detail, single.end.beam.section), units)
        if plate.analysis is not None:
            chart, rows = moment_rotation_chart(plate, units), _rows(plate, units)
    elif isinstance(plate, MomentWorkings):
        drawing, chart = svg(draw(plate.joint.detail, plate.joint.beam.section), units), bolt_force_chart(plate, units)
    checks, seen = [], set()
    for check, limit in zip(connection.checks, workings.limits, strict=True):
        equations, lead = limit.equations, ""
        if isinstance(plate, FlexibleWorkings) and plate.analysis is not None and limit.name in _ROW_PARTS:
            equations, lead = (
                (getattr(plate.analysis.rows, _ROW_PARTS[limit.name]),),
                "The sum over the rows. For the top row:",
            )
        lines = []
        for equation in equations:
            *before, last = steps(equation, units)
            lines += [step for step in dict.fromkeys(before) if step not in seen and step not in lines] + [last] * bool(
                last.formula
            )
        seen.update(lines)
        checks.append((check, lead, lines))
    image = base64.b64encode(picture(chart, "svg")).decode() if chart is not None else ""
    return {"connection": connection, "drawing": drawing, "chart": image, "rows": rows, "checks": checks}


def calculation_sheet(title: str, connections: Sequence[Connection], grids: Sequence[Grid] = ()) -> bytes:
    """`grids` come first: a beam's inputs, movements and alternatives."""
    with np.errstate(all="ignore"):
        sections = [_section(connection) for connection in connections]
    standards = dict.fromkeys(connection.workings.standard for connection in connections)
    return render("calculation.html", title=title, grids=grids, sections=sections, standards=list(standards), cell=cell)

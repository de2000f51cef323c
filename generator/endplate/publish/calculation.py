"""Calculation sheets: self-contained HTML that an engineer can check line by line and sign."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from endplate.beam.curvature import YIELD_FACTOR
from endplate.flexible.curve import BEARING_SHARE
from endplate.flexible.secondary import TEARING_SLIP
from endplate.publish.curves import bolt_force_chart, moment_rotation_chart
from endplate.publish.drawing import draw
from endplate.publish.formulas import Step, steps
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


def _solved(workings: FlexibleWorkings, units: Units) -> dict[str, str]:
    """How the limits that come from the nonlinear solve were reached, with its numbers."""
    assert workings.analysis is not None
    joint, rows, state = workings.joint.take(0), workings.analysis.rows, workings.analysis.state
    detail, beam = joint.detail, joint.end.beam

    def size(mm: float) -> str:
        return units.show(mm, "length")

    found = dict.fromkeys(_ROW_PARTS, "The sum over the rows. For the top row:") | {
        "plate hinge angle": f"atan(D / l) = atan({size(rows.gap[0])} / {size(joint.clear_span)}) at the top row, "
        f"against the angle at which a plate of {size(detail.plate.thickness)} tears.",
        "hole elongation": f"The top hole's stretch under H = {units.show(rows.membrane[0], 'force')}, against "
        f"{TEARING_SLIP} × db = {TEARING_SLIP} × {size(detail.bolt.diameter)}.",
        "end moment within yield": f"The end moment against {YIELD_FACTOR} × Fy × Sx = {YIELD_FACTOR} × "
        f"{units.show(beam.steel.fy, 'stress')} × {units.show(beam.section.sx, 'modulus')}.",
        "web along the plate": f"V_along is the integral of tw × √(((1.14 × φ × Fy)² − σ²) / 3) over the plate's "
        f"{size(detail.length)}, with σ the web's stress about a neutral axis {size(state.axis[0])} up the plate.",
    }
    if workings.rotation_limit is not None:
        axis = detail.plate.thickness / np.tan(workings.rotation_limit / BEARING_SHARE) - joint.below
        found["rotation to flange bearing"] = (
            f"The working point against 2/3 × atan(t / (c + below)) = 2/3 × atan({size(detail.plate.thickness)} / "
            f"({size(axis)} + {size(joint.below)})), with c the neutral axis when the flange touches."
        )
    return found


def _section(connection: Connection) -> dict[str, Any]:
    workings, units = connection.workings, connection.workings.units
    plate, drawing, chart, rows, leads, top_row = workings.plate, "", None, [], {}, {}
    if isinstance(plate, FlexibleWorkings):
        single = plate.joint.take(0)
        drawing = svg(draw(single.detail, single.end.beam.section), units)
        if plate.analysis is not None:
            chart, rows, leads = moment_rotation_chart(plate, units), _rows(plate, units), _solved(plate, units)
            top_row = {name: (getattr(plate.analysis.rows, part),) for name, part in _ROW_PARTS.items()}
    elif isinstance(plate, MomentWorkings):
        drawing, chart = svg(draw(plate.joint.detail, plate.joint.beam.section), units), bolt_force_chart(plate, units)
    checks, seen = [], set[Step]()
    for check, limit in zip(connection.checks, workings.limits, strict=True):
        lines: list[Step] = []
        for equation in top_row.get(limit.name, limit.equations):
            *before, last = steps(equation, units)
            lines += [step for step in dict.fromkeys(before) if step not in seen and step not in lines]
            lines += [last] if last.formula else []
        seen.update(lines)
        checks.append((check, leads.get(limit.name, ""), lines))
    image = base64.b64encode(picture(chart, "svg")).decode() if chart is not None else ""
    return {"connection": connection, "drawing": drawing, "chart": image, "rows": rows, "checks": checks}


def calculation_sheet(title: str, connections: Sequence[Connection], grids: Sequence[Grid] = ()) -> bytes:
    """`grids` come first: a beam's inputs, movements and alternatives."""
    with np.errstate(all="ignore"):
        sections = [_section(connection) for connection in connections]
    standards = dict.fromkeys(connection.workings.standard for connection in connections)
    return render("calculation.html", title=title, grids=grids, sections=sections, standards=list(standards), cell=cell)

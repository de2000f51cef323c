"""The standard detail for one beam."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from endplate.api.requests import Desk, Request
from endplate.errors import InputError, located, suggest
from endplate.flexible.joint import FlexibleDetail, Joint
from endplate.moment.joint import MomentJoint
from endplate.publish.columns import COLUMNS
from endplate.publish.results import number
from endplate.publish.stored import Stored
from endplate.publish.wording import describe, report_form
from endplate.shop.numbers import quantity
from endplate.shop.units import Units
from endplate.sweep import frame
from endplate.sweep.frame import Frame
from endplate.sweep.marks import Detail

Value = str | float | None


@dataclass(frozen=True)
class Lookup:
    """`values` has the CSV's keys for the exact case, and `description`; for flexible plates also `report_form` and
    the camber, which is the deflection at service load. A blank is None."""

    table: str
    values: Mapping[str, Any]
    warnings: tuple[str, ...]
    units: Units
    alternatives: tuple[Mapping[str, Any], ...] = ()
    """The same for each plate thickness, when the tables were made with `alternatives = true`."""

    @property
    def ok(self) -> bool:
        return bool(self.values["status"] == "ok")

    @property
    def mark(self) -> str:
        return str(self.values["mark"] or "")

    def to_dict(self) -> dict[str, Any]:
        return {
            **self.values,
            "warnings": list(self.warnings),
            **({"alternatives": self.alternatives} if self.alternatives else {}),
        }


def _read(units: Units, name: str, value: Value, kind: str) -> float | None:
    if value is None:
        return None
    with located(f"--{name}"):
        found = quantity(value, kind, units.factor(kind))
        if found <= 0:
            raise InputError(f"{value!r} must be above zero")
        if kind == "span" and not 200 <= found <= 150_000:
            raise InputError(f"{value!r} is {units.show(found, kind)}, which is no beam's span; check its unit")
    return found


def _values(desk: Desk, request: Request, row: dict[str, Any]) -> tuple[dict[str, Any], Detail | None]:
    units, values = desk.shop.units, dict[str, Any]()
    for column in COLUMNS[request.table]:
        value = row[column.source or column.name]
        if column.numeric:
            value = number(units.out(value, column.kind))
            value = value and (int(value) if column.name in ("bolt_rows", "bolt_count") else float(f"{value:.6g}"))
        values[column.heading(units)] = None if value == "" else value
    detail = desk.stored.engine(request.table).detail(row) if row["mark"] else None
    values["description"] = describe(detail, units) if detail else None
    if request.table == "flexible":
        values["report_form"] = report_form(detail) if isinstance(detail, FlexibleDetail) else None
        values[units.column("camber", "length")] = values[units.column("service_deflection", "length")]
    return values, detail


def _request(desk: Desk, shape: str, support: str, load_type: str, given: dict[str, Value]) -> Request:
    units, midspan = desk.shop.units, load_type.casefold() == "midspan"
    if load_type.casefold() not in ("uniform", "midspan"):
        raise InputError(f"unknown load type {load_type!r}{suggest(load_type, ('uniform', 'midspan'))}")
    kinds = {
        "span": "span",
        "load": "force" if midspan else "line_load",
        "shear": "force",
        "moment": "moment",
        "level": "percent",
    }
    span, load, shear, moment, level = (_read(units, name, given[name], kind) for name, kind in kinds.items())
    if moment is not None and load is None and level is None:
        return desk.moment(shape, moment, shear, span, support)
    if moment is not None or [load, shear, level].count(None) != 2:
        raise InputError("give one of --load, --shear and --level; or --moment, with or without --shear")
    if shear is None:
        if span is None:
            raise InputError("--load and --level need --span")
        if load is not None:
            shear = load / 2 if midspan else load * span / 2
        else:
            shear = (level or 0.0) / 100 * float(desk.beam(shape).full_reaction(span, midspan))
    return desk.flexible(shape, shear, span, support=support, midspan=midspan)


def _write_report(path: str | Path, desk: Desk, request: Request, mark: str, detail: Detail) -> None:
    from endplate.api.checking import write_report
    from endplate.api.connections import flexible_connection, moment_connection, symmetric_load

    shop, case = desk.shop, request.case
    if isinstance(detail, FlexibleDetail):
        assert request.end is not None
        joint, rules = Joint.stack([Joint(request.end, detail)]), shop.flexible_rules
        load = symmetric_load(joint, rules, shop.units, case["shear"], case["span"], case["load_type"] == "midspan")
        connection = flexible_connection(mark, joint, rules, shop.units, [load])
    else:
        connection = moment_connection(
            mark, MomentJoint(request.beam, detail, request.column), request.forces, shop.moment_rules, shop.units
        )
    write_report(
        [connection], path, f"{shop.name}: {case['shape']}", [("Notes", [{"": note} for note in request.notes])]
    )


def lookup(
    shape: str,
    tables: str | Path,
    *,
    span: Value = None,
    load: Value = None,
    shear: Value = None,
    moment: Value = None,
    level: Value = None,
    support: str = "",
    load_type: str = "uniform",
    plate_thickness: Value = None,
    mark: str | None = None,
    report: str | Path | None = None,
) -> Lookup:
    """The cheapest of the shop's marks that passes this exact case.

    Numbers are in the tables' units; text may carry its own (`"10 m"`). Loads are factored, or at service under ASD.
    `mark` and `plate_thickness` narrow the choice. With `report`, a calculation sheet is written if there is a design.
    """
    stored = Stored.open(tables)
    desk = Desk(stored)
    request = _request(
        desk, shape, support, load_type, {"span": span, "load": load, "shear": shear, "moment": moment, "level": level}
    )
    marks, units = stored.marks(request.table), desk.shop.units
    thickness = stored.engine(request.table).shelf.plate(marks["plate"]).thickness
    allowed = np.ones(thickness.size, bool)
    if mark is not None:
        allowed &= marks["mark"] == next(iter(stored.details([mark])))
    if plate_thickness is not None:
        allowed &= np.isclose(thickness, _read(units, "plate-thickness", plate_thickness, "length") or 0.0, atol=0.01)

    def answer(some: Frame) -> tuple[dict[str, Any], Detail | None]:
        return _values(desk, request, desk.answer(request.table, [request], some)[0])

    values, detail = answer(frame.take(marks, allowed))
    alternatives = []
    if request.table == "flexible" and desk.shop.flexible_settings.alternatives and allowed.all():
        for each in np.unique(thickness).tolist():
            found = answer(frame.take(marks, thickness == each))[0]
            found |= {"selected": bool(found["mark"]) and found["mark"] == values["mark"]}
            alternatives.append(
                found | {units.column("plate_thickness", "length"): float(f"{units.out(each, 'length'):.6g}")}
            )
    warnings = stored.warnings()
    if report is not None and detail is not None:
        _write_report(report, desk, request, values["mark"], detail)
    elif report is not None:
        warnings.append(f"there is no design, so {report} was not written")
    return Lookup(request.table, values, tuple(warnings), units, tuple(alternatives))

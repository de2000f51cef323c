"""Beam ends put to a set of published tables, and the exact check that answers them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np

from endplate.beam.member import Beam, peak_moment
from endplate.errors import InputError, suggest
from endplate.flexible.analysis import Demand
from endplate.flexible.joint import BeamEnd
from endplate.moment.joint import Column, Forces
from endplate.publish.stored import Stored
from endplate.shop.database import shape_key
from endplate.shop.shop import support_label
from endplate.shop.specs import CopeSpec, check_cope, girder_support
from endplate.standards.limits import TABLE_ROUNDING
from endplate.standards.materials import Cope
from endplate.sweep import frame
from endplate.sweep.flexible_table import FlexibleEngine
from endplate.sweep.frame import Frame
from endplate.sweep.moment_table import MomentEngine
from endplate.sweep.picking import pick_flexible, pick_moment
from endplate.sweep.reasons import overload


@dataclass(frozen=True)
class Request:
    """One end, ready to be answered. `case` holds the CSV's case columns; `refusal` says why it need not be."""

    beam: Beam
    case: dict[str, Any]
    end: BeamEnd | None = None
    demand: Demand | None = None
    column: Column | None = None
    notes: list[str] = field(default_factory=list)
    refusal: str = ""

    @property
    def table(self) -> str:
        return "moment" if self.end is None else "flexible"

    @property
    def forces(self) -> Forces:
        return Forces(self.case["moment"], self.case["shear"], self.case["axial"])


def _refusal(beam: Beam, moment: float, shear: float) -> str:
    reason = overload(beam, moment, shear)
    return reason and f"outside the tables: {reason}"


class Desk:
    """Builds requests against one set of tables, and answers them in bulk."""

    def __init__(self, stored: Stored) -> None:
        self.stored, self.shop = stored, stored.shop
        self.beam = cache(self._beam)
        self._end = cache(self._make_end)

    def _beam(self, shape: str) -> Beam:
        try:
            return self.shop.beam(self.stored.database.find(shape))
        except InputError as error:
            raise InputError(f"not in these tables: {error}") from None

    def knows(self, shape: object) -> bool:
        try:
            self.beam(str(shape))
        except InputError:
            return False
        return True

    def _make_end(self, shape: str, support: str, cope: Cope, girder: str) -> BeamEnd:
        end = self.shop.table_end(self.beam(shape), support)
        if girder:
            section = self.beam(girder).section
            held = girder_support(section, end.support.rigid, end.support.fu)
            end = replace(end, support=held, cope=CopeSpec().cope(end.beam.section, section))
        end = replace(end, cope=cope) if cope.present else end
        check_cope(end.beam.section, end.cope)
        return end

    def flexible(
        self,
        shape: str,
        shear: float,
        span: float | None,
        *,
        support: str = "",
        midspan: bool = False,
        cope: Cope | None = None,
        girder: str = "",
        greatest: float = 0.0,
        alike: bool = True,
    ) -> Request:
        """With unlike ends, the beam bends under the `greatest` reaction and gets no help from its far end."""
        self.stored.engine("flexible")
        settings, units, beam, notes = self.shop.flexible_settings, self.shop.units, self.beam(shape), []
        support = support.casefold() or ("rigid" if "rigid" in settings.supports else "flexible")
        if support not in ("rigid", "flexible"):
            raise InputError(f"unknown support {support!r}{suggest(support, ('rigid', 'flexible'))}")
        spans, bending = settings.spans_of(beam.section.d), max(shear, greatest)
        if span is None:
            span = float(beam.full_load_span(bending, spans[-1], midspan))
            notes.append(f"no span was given: taken at full load, on a span of at most {units.show(spans[-1], 'span')}")
        elif not spans[0] * (1 - TABLE_ROUNDING) <= span <= spans[-1] * (1 + TABLE_ROUNDING):
            notes.append("the span is outside the tables; this exact case was checked")
        level, peak = 100 * bending / beam.full_reaction(span, midspan), float(peak_moment(bending, span, midspan))
        if level > settings.load_levels[-1] * (1 + TABLE_ROUNDING):
            notes.append("the load is above the tables' highest level; this exact case was checked")
        case = {"shape": beam.section.name, "span": span, "load_type": "midspan" if midspan else "uniform",
                "load_level": float(level), "support": support, "shear": shear}  # fmt: skip
        end, demand = (
            self._end(shape, support, cope or Cope(), girder),
            Demand(shear, span, peak, midspan, 1.0 if alike else 0.5),
        )
        return Request(beam, case, end, demand, None, notes, _refusal(beam, peak, bending))

    def moment(self, shape: str, moment: float, shear: float | None, span: float | None, support: str = "") -> Request:
        self.stored.engine("moment")
        settings, beam, notes = self.shop.moment_settings, self.beam(shape), []
        columns = self.shop.columns()
        names = {
            shape_key(support_label(column).replace(column.section.name, name) if column else "splice"): column
            for column in columns
            for name in ((column.section.name, *column.section.other_names) if column else ("",))
        }
        if support and shape_key(support) not in names:
            raise InputError(
                f"the moment table has no support {support!r}{suggest(support, map(support_label, columns))}"
            )
        if not support and len(columns) > 1:
            notes.append(f"no support was given: this is for {support_label(columns[0])} only")
        column = names[shape_key(support)] if support else columns[0]
        if shear is None:
            span = span or settings.spans_of(beam.section.d)[0]
            shear = float(min(settings.shear_factor * moment / span, beam.shear_resistance))
            notes.append(
                f"no shear was given: taken as {settings.shear_factor:g} M/L on {self.shop.units.show(span, 'span')}"
            )
        level = float(100 * moment / beam.moment_resistance)
        case = {"shape": beam.section.name, "span": span or np.nan, "moment_level": level, "moment": moment,
                "support": support_label(column), "shear": shear, "axial": settings.axial}  # fmt: skip
        return Request(beam, case, column=column, notes=notes, refusal=_refusal(beam, moment, shear))

    def answer(self, table: str, requests: Sequence[Request], marks: Frame | None = None) -> list[dict[str, Any]]:
        """A row of the table for each request, in N and mm, with the cheapest of the marks that passes."""
        marks = self.stored.marks(table) if marks is None else marks
        if table == "flexible":
            ends, demands = [r.end for r in requests if r.end], [r.demand for r in requests if r.demand]
            found = pick_flexible(FlexibleEngine(self.shop), marks, ends, demands)
        else:
            cases = {
                name: frame.from_list([r.case[name] for r in requests])
                for name in ("support", "moment", "shear", "axial")
            }
            columns = {request.case["support"]: request.column for request in requests}
            found = pick_moment(
                MomentEngine(self.shop), marks, [r.beam for r in requests], cases, columns, self.stored.database
            )
        rows = frame.rows(found)
        for row, request in zip(rows, requests, strict=True):
            if request.refusal:
                row.update(
                    {name: "" if isinstance(value, str) else np.nan for name, value in row.items()},
                    reason=request.refusal,
                )
            notes = "; ".join(note for note in (*request.notes * (not request.refusal), row["notes"]) if note)
            row.update(request.case, status="none" if row["reason"] else "ok", selected=not row["reason"], notes=notes)
        return rows

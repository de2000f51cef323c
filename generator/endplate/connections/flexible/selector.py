"""Looking up a flexible end plate."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from endplate.beam.member import peak_moment
from endplate.connections.check_result import Connection
from endplate.connections.flexible.detailer import FLEXIBLE_DETAILER
from endplate.connections.flexible.mechanics.analysis import Demand
from endplate.connections.flexible.mechanics.joint import BeamEnd, FlexibleDetail, FlexibleJoint
from endplate.connections.flexible.search import Candidates, FlexibleSearch, listed_candidates
from endplate.connections.flexible.settings import CopeSpec, check_cope, column_flange_support, girder_support
from endplate.connections.flexible.table import FlexibleTable
from endplate.connections.selector import NO_MARK, BillItem, Query, Request, Selector, beam_refusal
from endplate.core import frame
from endplate.core.frame import Frame
from endplate.core.limits import TABLE_ROUNDING
from endplate.errors import InputError, suggest
from endplate.inputs.database import Database
from endplate.standards.materials import Cope

ENDS_AT_ONCE = 100


def _cheapest_marks(table: FlexibleTable, marks: Frame, ends: Sequence[BeamEnd], demands: Sequence[Demand]) -> Frame:
    """For each end under its demand: the table's result columns, the mark and its code, or a `reason`."""
    rules, index = table.rules, dict[BeamEnd, int]()
    owner = np.array([index.setdefault(end, len(index)) for end in ends])
    distinct, demand, order = BeamEnd.stack(list(index)), Demand.stack(demands), np.argsort(owner, kind="stable")
    reason, found, at = frame.repeated("", owner.size), [], []
    marks = {name: values for name, values in marks.items() if name != "cost"}
    for start in range(0, len(index), ENDS_AT_ONCE):
        some, rows = (
            distinct.take(slice(start, start + ENDS_AT_ONCE)),
            order[owner[order] // ENDS_AT_ONCE == start // ENDS_AT_ONCE],
        )
        pool = Candidates.of(
            some, listed_candidates(some, marks, rules.min_plate_depth), table.stock_list, rules, table.shop.prices
        )
        search = FlexibleSearch(pool=pool, owner=owner[rows] - start, demand=demand.take(rows), rules=rules)
        case, winner, _ = search.winners()
        lost = np.setdiff1d(np.arange(rows.size), case)
        reason[rows[lost]] = [f"{NO_MARK}: {why}" for why in search.reasons(lost, 0 * lost).tolist()]
        found.append({name: pool.code[name][winner] for name in marks})
        at.append(rows[case])
    code, rows = frame.concat(found), np.concatenate(at)
    code["mark"] = code["mark"].astype(object)
    results = table.describe(FlexibleJoint(distinct.take(owner[rows]), table.detail(code)), demand.take(rows), code)
    return frame.spread(code | results, rows, owner.size) | {"reason": reason}


@dataclass(frozen=True, kw_only=True)
class FlexibleRequest(Request):
    """With the beam's end and its load."""

    end: BeamEnd
    demand: Demand


class FlexibleSelector(Selector):
    """Checks the marks at the beam's own rotation."""

    table: FlexibleTable

    def __init__(self, table: FlexibleTable, database: Database) -> None:
        super().__init__(table, database)
        self._end = cache(self._make_end)

    def _make_end(self, shape: str, support: str, cope: Cope, girder: str, column: str) -> BeamEnd:
        end = self.table.end(self.beam(shape), support)
        if column:
            if girder:
                raise InputError("an end cannot frame into both a column and a girder")
            end = replace(
                end, support=column_flange_support(self.beam(column).section, end.support.rigid, end.support.fu)
            )
        if girder:
            section = self.beam(girder).section
            held = girder_support(section, end.support.rigid, end.support.fu)
            end = replace(end, support=held, cope=CopeSpec().cope(end.beam.section, section))
        end = replace(end, cope=cope) if cope.present else end
        check_cope(end.beam.section, end.cope)
        return end

    def request(self, query: Query) -> FlexibleRequest:
        """With unlike ends, the beam bends under the greater reaction and gets no help from its far end."""
        assert query.shear is not None
        settings, units, beam, notes = self.table.settings, self.shop.units, self.beam(query.shape), []
        support = query.support.casefold() or ("rigid" if "rigid" in settings.supports else "flexible")
        if support not in ("rigid", "flexible"):
            raise InputError(f"unknown support {support!r}{suggest(support, ('rigid', 'flexible'))}")
        if query.column:
            notes.append(f"taken to meet the flange of the {query.column}, not its web")
        span, midspan = query.span, query.midspan
        spans, bending = settings.spans_of(beam.section.d), max(query.shear, query.greatest_shear)
        if span is None:
            span = float(beam.full_load_span(bending, spans[-1], midspan))
            notes.append(f"no span was given: taken at full load, on a span of at most {units.show(spans[-1], 'span')}")
        elif not spans[0] * (1 - TABLE_ROUNDING) <= span <= spans[-1] * (1 + TABLE_ROUNDING):
            notes.append("the span is outside the tables; this exact case was checked")
        level, peak = 100 * bending / beam.full_reaction(span, midspan), float(peak_moment(bending, span, midspan))
        if level > settings.load_levels[-1] * (1 + TABLE_ROUNDING):
            notes.append("the load is above the tables' highest level; this exact case was checked")
        return FlexibleRequest(
            beam=beam,
            case={
                "shape": beam.section.name,
                "span": span,
                "load_type": "midspan" if midspan else "uniform",
                "load_level": float(level),
                "support": support,
                "shear": query.shear,
            },
            end=self._end(query.shape, support, query.cope, query.girder, query.column),
            demand=Demand(
                shear=query.shear, span=span, peak=peak, midspan=midspan, relief=1.0 if query.like_ends else 0.5
            ),
            notes=notes,
            refusal=beam_refusal(beam, peak, bending),
        )

    def pick(self, requests: Sequence[FlexibleRequest], marks: Frame) -> Frame:
        """By the table's own search, over its marks alone."""
        return _cheapest_marks(self.table, marks, [each.end for each in requests], [each.demand for each in requests])

    def connection(self, request: FlexibleRequest, mark: str, detail: FlexibleDetail) -> Connection:
        """On a beam with like ends."""
        from endplate.connections.flexible.check import flexible_connection, symmetric_load

        joint, rules, demand = (
            FlexibleJoint.stack([FlexibleJoint(request.end, detail)]),
            self.table.rules,
            request.demand,
        )
        load = symmetric_load(joint, rules, self.shop.units, demand.shear, demand.span, demand.midspan)
        return flexible_connection(mark, joint, rules, self.shop.units, [load])

    def bill(self, request: FlexibleRequest, detail: FlexibleDetail) -> Iterator[BillItem]:
        """The plate, its bolts and two fillets."""
        yield from self.plate_and_bolts(detail, f"pitch {self.shop.units.size(detail.pitch)}")
        length = 2 * float(detail.length)
        yield self.weld_item(detail.weld, length, length * detail.weld.price)

    @property
    def lists_alternatives(self) -> bool:
        """As the table does."""
        return self.table.settings.alternatives

    def further_values(self, values: Mapping[str, Any], detail: FlexibleDetail | None) -> dict[str, Any]:
        """The report's notation, and the camber, which is the deflection at service load."""
        units = self.shop.units
        return {
            "report_form": FLEXIBLE_DETAILER.notation(detail) if detail else None,
            units.column("camber", "length"): values[units.column("service_deflection", "length")],
        }

"""The flexible end-plate table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from endplate.arrays import Array, firsts
from endplate.beam.member import Beam, peak_moment
from endplate.flexible.analysis import Demand, analyse, solve
from endplate.flexible.curve import rotation_limit
from endplate.flexible.detailing import detailing_limits
from endplate.flexible.joint import BeamEnd, FlexibleDetail, Joint
from endplate.shop.catalog import Stock
from endplate.shop.database import Database
from endplate.shop.settings import FlexibleSettings
from endplate.standards.limits import Limit, all_pass
from endplate.standards.materials import Prices, Section
from endplate.sweep import frame
from endplate.sweep.details import FLEXIBLE_CODE, Shelf
from endplate.sweep.engine import Engine, Kit
from endplate.sweep.flexible_lines import SHOWN, safe_reactions, worth_listing
from endplate.sweep.flexible_report import flexible_results
from endplate.sweep.flexible_search import SLAB, Pool, Search, catalog_candidates
from endplate.sweep.frame import Frame


def demand_of(cases: Frame) -> Demand:
    shear, span, midspan = cases["shear"], cases["span"], cases["load_type"] == "midspan"
    return Demand(shear, span, peak_moment(shear, span, midspan), midspan)


@dataclass(frozen=True)
class FlexibleEngine(Engine):
    name = "flexible"
    code = FLEXIBLE_CODE
    kit_code = ("plate", "bolt", "rows", "gage", "pitch", "end", "edge")
    case_columns = ("load_type", "load_level", "support")
    loads = ("shear",)
    shares_plates = True

    @property
    def settings(self) -> FlexibleSettings:
        return self.shop.flexible_settings

    @property
    def stock(self) -> Stock:
        return self.shop.stock_for(self.settings)

    @property
    def prices(self) -> Prices:
        return replace(self.shop.prices, groove_weld=None)

    @property
    def members(self) -> tuple[Section, ...]:
        cope = self.settings.cope
        return (Database.of("", self.shop.members).find(cope.girder),) if cope and cope.girder else ()

    @property
    def thicknesses(self) -> Array:
        return np.unique([plate.thickness for plate in self.stock.plates])

    def workload(self) -> tuple[int, int]:
        s, stock = self.settings, self.stock
        cases = len(s.span_steps) * len(s.load_levels) * len(s.load_types) * len(s.supports)
        rows = min(int(max(section.d for section in self.shop.sections) / s.pitches[0]) + 1, s.max_rows or 1000)
        details = len(stock.plates) * len(stock.bolts) * len(stock.welds) * len(s.gages) * len(s.pitches)
        return cases * (self.thicknesses.size if s.alternatives else 1), details * rows

    def detail(self, code: Mapping[str, Any]) -> FlexibleDetail:
        return self.shelf.flexible(code)

    def ends(self, beams: Beam) -> BeamEnd:
        """Each beam on each support."""
        each = (beams.take(index) for index in range(beams.section.d.size))
        return BeamEnd.stack([self.shop.table_end(beam, kind) for beam in each for kind in self.settings.supports])

    def _owner(self, cases: Frame) -> Array:
        kinds = self.settings.supports
        return np.asarray(cases["beam"] * len(kinds) + (cases["support"] != kinds[0]))

    def _spans(self, beams: Beam) -> Array:
        return np.array([self.settings.spans_of(depth) for depth in beams.section.d.tolist()])

    def cases(self, beams: Beam) -> Frame:
        s = self.settings
        cases = frame.grid(
            beam=range(beams.section.d.size), support=s.supports, load_type=s.load_types, load_level=s.load_levels,
            step=range(len(s.span_steps)),
        )  # fmt: skip
        span = self._spans(beams)[cases["beam"], cases["step"]]
        full = beams.take(cases["beam"]).full_reaction(span, cases["load_type"] == "midspan")
        return cases | {"span": span, "shear": cases["load_level"] / 100 * full}

    def _search(self, ends: BeamEnd, cases: Frame, code: Frame, buckets: int) -> Search:
        rules = self.shop.flexible_rules
        pool = Pool.of(ends, code, self.shelf, rules, self.shop.prices, buckets)
        return Search(pool, self._owner(cases), demand_of(cases), rules)

    def search(self, beams: Beam, cases: Frame, kits: frozenset[Kit] | None) -> Frame:
        ends, by_moment = self.ends(beams), self.settings.objective == "end-moment"
        code = catalog_candidates(ends, self.shelf, self.settings)
        if kits is not None:
            code = frame.take(code, self.stocked(code, kits))
        buckets = self.thicknesses.size if self.settings.alternatives else 1
        if self.settings.alternatives:
            thickness: Array = self.shelf.plate(code["plate"]).thickness
            code["bucket"] = np.searchsorted(self.thicknesses, thickness)
        search = self._search(ends, cases, code, buckets)
        case, winner, moment = search.winners(least_moment=by_moment)
        pool, count = search.pool, frame.size(cases) * buckets
        row = case * buckets + pool.code["bucket"][winner]
        found = {name: pool.code[name][winner] for name in self.code} | {"cost": pool.cost[winner]}
        picks = frame.spread(found, row, count) | {"case": np.arange(count) // buckets}
        order = np.lexsort((found["cost"], np.round(moment) * by_moment, case))
        picks["selected"] = np.isin(np.arange(count), row[order[firsts(case[order])]])
        lost = np.flatnonzero(np.isnan(picks["cost"]))
        picks["reason"] = frame.repeated("", count)
        picks["reason"][lost] = search.reasons(lost // buckets, lost % buckets)
        if self.settings.alternatives:
            picks["asked"] = self.thicknesses[np.arange(count) % buckets]
        return picks

    def options(self, beams: Beam, cases: Frame) -> Frame:
        ends = self.ends(beams)
        code = catalog_candidates(ends, self.shelf, self.settings)
        first, code["bucket"] = frame.distinct({name: code[name] for name in self.kit_code})
        search = self._search(ends, cases, code, first.size)
        case, winner, _ = search.winners()
        return {name: search.pool.code[name][winner] for name in self.code} | {
            "case": case,
            "cost": search.pool.cost[winner],
        }

    def describe(self, joint: Joint, demand: Demand, code: Frame) -> Frame:
        """The result columns of any joints from this shop's stock. One that cannot be built does not pass."""
        shop, stock, count = self.shop, self.stock, frame.size(code)
        fits = np.flatnonzero(np.broadcast_to(all_pass(detailing_limits(joint, shop.flexible_rules)), count))
        service = self.settings.service_factor or shop.standard.service_factor
        slabs = np.split(fits, range(SLAB, fits.size, SLAB))
        found = frame.concat(
            [flexible_results(joint.take(at), demand.take(at), shop.flexible_rules, service) for at in slabs]
        )
        found = frame.spread(found, fits, count)
        return found | {
            "passes": found["passes"] == 1,
            "cost": joint.detail.cost(shop.prices),
            "plate_grade": frame.texts(plate.grade for plate in stock.plates)[code["plate"].astype(int)],
            "bolt_grade": frame.texts(bolt.label for bolt in stock.bolts)[code["bolt"].astype(int)],
            "electrode": frame.texts(weld.electrode for weld in stock.welds)[code["weld"].astype(int)],
        }

    def report(self, beams: Beam, cases: Frame, code: Frame) -> Frame:
        return self.describe(
            Joint(self.ends(beams).take(self._owner(cases)), self.detail(code)), demand_of(cases), code
        )

    def limits(
        self, beams: Beam, cases: Frame, code: Frame, shelf: Shelf, earlier: Engine
    ) -> Iterator[tuple[Array, list[Limit]]]:
        rules = self.shop.flexible_rules
        first, owner = frame.distinct({name: cases[name] for name in ("beam", "support")})
        ends = BeamEnd.stack([self.shop.table_end(beams.take(cases["beam"][i]), cases["support"][i]) for i in first])
        joint, demand = Joint(ends.take(owner), shelf.flexible(code)), demand_of(cases)
        own = joint.end.beam.limits(demand.peak, demand.shear, rules.standard)
        yield np.arange(owner.size), detailing_limits(joint, rules) + own
        whole = np.flatnonzero((joint.clear_span > 0) & (joint.below >= 0) & np.isfinite(demand.shear))
        for at in np.split(whole, range(SLAB, whole.size, SLAB)):
            some, loads = joint.take(at), demand.take(at)
            state = solve(some, loads, rules.standard.analysis_scale)
            yield at, analyse(some, loads.shear, state, rotation_limit(some), rules).limits

    def offered(self, code: Frame) -> Array:
        s = self.settings
        allowed: dict[str, Any] = {
            "gage": s.gages,
            "pitch": s.pitches,
            "top": s.top_distances,
            "end": s.end_distance,
            "edge": s.edge_distance,
        }
        listed = np.all([np.isin(code[name], values) for name, values in allowed.items()], axis=0)
        return np.asarray(listed & (code["rows"] >= s.min_rows) & (code["rows"] <= (s.max_rows or np.inf)))

    def lines(self, beams: Beam, results: Frame) -> Frame:
        """Any mark that a shape has on either support may serve it on both."""
        s, level = self.settings, self.settings.load_levels[-1] / 100
        used = frame.take(results, frame.distinct({"beam": results["beam"], "mark": results["mark"]})[0])
        used = frame.take(used, np.lexsort((used["mark"], np.round(used["cost"], 6), used["beam"])))
        pairs = frame.grid(support=range(len(s.supports)), row=range(frame.size(used)))
        used = frame.take(used, pairs["row"].astype(np.intp))
        owner = used["beam"] * len(s.supports) + pairs["support"].astype(np.intp)
        joint = Joint(self.ends(beams).take(owner), self.detail(used))
        spans, steps = self._spans(beams)[used["beam"]], len(s.span_steps)
        midspan = np.repeat([kind == "midspan" for kind in s.load_types], steps)
        found = safe_reactions(joint, np.tile(spans, len(s.load_types)), midspan, level, self.shop.flexible_rules)
        shortest = np.tile(spans[:, np.maximum(np.arange(steps) - 1, 0)], len(s.load_types))
        needed = level * joint.end.beam.take((slice(None), None)).full_reaction(shortest, midspan)
        keep, starts = np.zeros(needed.shape, bool), firsts(owner).tolist()
        for start, stop in zip(starts, [*starts[1:], owner.size], strict=False):
            for first in range(0, midspan.size, steps):
                at = slice(start, stop), slice(first, first + steps)
                keep[at] = worth_listing(found["reaction"][at], needed[at][0])
        row, column = np.nonzero(keep)
        group = (owner[row] % len(s.supports)) * len(s.load_types) + column // steps
        order = np.lexsort((group, used["beam"][row]))
        row, column, group = row[order], column[order], group[order]
        return {
            **{name: used[name][row] for name in ("beam", "mark", "cost")},
            "group": frame.texts(self.groups)[group],
            "extent": spans[row, column % steps],
            **{name: found[name][row, column] for name in ("reaction", *SHOWN)},
        }

    @property
    def groups(self) -> list[str]:
        return [f"{support}, {kind}" for support in self.settings.supports for kind in self.settings.load_types]

"""The least-cost search for moment end plates.

Every configuration, plate, bolt, gage and pitch is enumerated, since a larger bolt can lower the strength. Welds,
stiffeners and the doubler each depend only on those, so each is the cheapest that passes its own limits. A candidate
is dropped as soon as its cost so far exceeds the best found for its case.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from endplate.arrays import Array, Real, firsts, round_up, runs
from endplate.beam.member import Beam
from endplate.moment import beam_side, column_side, costs
from endplate.moment.configurations import CONFIGURATIONS
from endplate.moment.joint import Column, Forces, MomentDetail, MomentJoint
from endplate.shop.shop import Shop
from endplate.standards.limits import Limit, all_pass
from endplate.sweep import frame
from endplate.sweep.details import GROOVE, MOMENT_CODE, NONE, Shelf
from endplate.sweep.frame import Frame
from endplate.sweep.reasons import nearest_misses

SLAB = 60_000
"""Candidates times options at a time."""
FIRST_TRIES = 3
"""How many of a case's cheapest candidates are finished first, to set a bound for the rest."""
TIE_ORDER = ("plate", "bolt", "gage", "pfi", "pb", "shear_rows")
STAGES = (
    "no detail fits",
    "no plate and bolts are strong enough; thicker plates, larger bolts or more configurations would help",
    "no flange weld is strong enough or clears the bolts; larger welds, or a groove_weld price, would help",
    "the web beyond the tension zone cannot carry the shear; a deeper beam, thicker web or larger weld would help",
    "the bolts that are needed do not fit the column's flange; another gage or a wider column would help",
    "the compression-side bolts cannot carry the shear or do not fit; larger bolts or a deeper beam would help",
    "the column fails even with stiffeners and a doubler; a heavier column would help",
)
Part = Callable[[MomentJoint, Forces], tuple[list[Limit], Real]]


@dataclass(frozen=True)
class Loads:
    """Moments as [beam, level] and shears as [beam, level, span], in N and mm."""

    moment: Array
    shear: Array
    axial: float = 0.0


@dataclass(frozen=True)
class Stocked:
    """A standard stock. `holds` is exact but slow, so layouts are first sifted by the `outlines` of its plates."""

    holds: Callable[[Frame], Array]
    outlines: Array

    def may_hold(self, detail: MomentDetail) -> Array:
        """Whether a weighted sum of thickness, hole, width and length is that of some stocked plate."""
        weights = np.array([97, 31, 7, 1])
        known = np.sort(self.outlines.reshape(-1, 4) @ weights)
        own = np.column_stack([detail.plate.thickness, detail.bolt.hole, detail.width, detail.length]) @ weights
        slack = 1e-3 * weights.sum()
        return np.asarray(np.searchsorted(known, own - slack) < np.searchsorted(known, own + slack))


class MomentSearch:
    """Cases are numbered by beam, support, level and span. With `every_kit`, nothing is dropped for its cost."""

    def __init__(
        self,
        shop: Shop,
        beams: Beam,
        loads: Loads,
        columns: list[Column | None],
        *,
        stocked: Stocked | None = None,
        every_kit: bool = False,
    ) -> None:
        self.shop, self.beams, self.loads, self.columns = shop, beams, loads, columns
        self.stocked, self.every_kit = stocked, every_kit
        self.settings, self.rules, self.shelf = shop.moment_settings, shop.moment_rules, Shelf(shop.stock)
        welds = [*range(len(shop.stock.welds)), *([GROOVE] if shop.prices.groove_weld is not None else [])]
        self.welds = np.array(welds)
        self.pieces = frame.grid(plate=range(len(shop.stock.plates)), weld=welds)
        count, levels, spans = loads.shear.shape
        self.shape = (count, len(columns), levels, spans)
        self.best = np.full(np.prod(self.shape), np.inf)
        self.stage = np.zeros(self.shape, np.int8)
        self.unbuildable: dict[int, str] = {}
        self.found: list[Frame] = []

    def run(self) -> Frame:
        """Every finished candidate: `case`, `cost` and code, by case, then cost, then the order of ties."""
        names = sorted(self.shop.configurations, key=lambda name: (CONFIGURATIONS[name].bolts, name))
        for rank, name in enumerate(names):
            start = len(self.found)
            self._configuration(name)
            for part in self.found[start:]:
                part["rank"] = np.full(frame.size(part), rank)
        if not self.found:
            return {name: np.empty(0) for name in (*MOMENT_CODE, "cost")} | {
                "case": np.empty(0, np.intp), "configuration": frame.texts([])
            }  # fmt: skip
        found = frame.concat(self.found)
        ties = [found[name] for name in reversed(TIE_ORDER)]
        return frame.take(found, np.lexsort([*ties, found.pop("rank"), found["cost"], found["case"]]))

    def reasons(self) -> Array:
        """For each case, the furthest that any candidate got."""
        reasons = frame.texts(STAGES)[self.stage]
        for beam, reason in self.unbuildable.items():
            reasons[beam][self.stage[beam] == 0] = reason
        return np.asarray(reasons.ravel())

    def joint(self, code: Frame, column: Column | None = None) -> MomentJoint:
        return MomentJoint(self.beams.take(code["beam"]), self.shelf.moment(code), column)

    def forces(self, code: Frame) -> Forces:
        return Forces(code.get("moment", 0.0), code.get("shear", 0.0), self.loads.axial)

    def cheapest(self, code: Frame, options: Frame, part: Part, column: Column | None = None) -> tuple[Frame, Array]:
        """For each row, the cheapest option that passes the part's limits, and its cost (infinite if none does)."""
        count, step = frame.size(code), max(SLAB // frame.size(options), 1)
        chosen, cost = np.zeros(count, np.intp), np.zeros(count)
        for start in range(0, count, step):
            at = slice(start, start + step)
            trial = frame.take(code, (at, None)) | options
            if trial["configuration"].flat[0] == "4FS-between" and "stiffener" in options:
                trial["ps"] = self._centred(trial)
            limits, price = part(self.joint(trial, column), self.forces(trial))
            price = np.where(all_pass(limits), np.round(price, 6), np.inf) + np.zeros((len(cost[at]), 1))
            chosen[at], cost[at] = price.argmin(axis=1), price.min(axis=1)
        return frame.take(options, chosen), cost

    def _add(self, code: Frame, options: Frame, part: Part) -> Frame:
        """The rows that have a passing option, with it and its cost added."""
        chosen, cost = self.cheapest(code, options, part)
        return frame.take(code | chosen | {"cost": code["cost"] + cost}, np.isfinite(cost))

    def _centred(self, code: Frame) -> Array:
        return np.asarray((code["pb"] - self.shelf.plate(code["stiffener"]).thickness) / 2)

    def _layouts(self, name: str) -> Frame:
        s, layout, stock = self.settings, CONFIGURATIONS[name], self.shop.stock
        plates = [index for index, plate in enumerate(stock.plates) if plate in self.shop.stock_for(s).plates]
        code = frame.grid(
            beam=range(self.shape[0]), plate=plates, bolt=range(len(stock.bolts)), gage=s.gages,
            pfi=s.flange_distances, pb=s.pitches if layout.has_pitch else [0.0],
        )  # fmt: skip
        section, bolt = self.beams.section.take(code["beam"]), self.shelf.bolt(code["bolt"])
        zero, pitches = np.zeros(frame.size(code)), np.array(s.pitches)
        wide_enough = np.searchsorted(pitches, self.rules.standard.least_pitch(bolt).value - 1e-6)
        spacing = pitches[np.minimum(wide_enough, pitches.size - 1)]
        edge = np.maximum(s.edge_distance, round_up(bolt.least_edge, s.size_step))
        outer_gage = spacing * layout.four_wide
        width = np.maximum(section.bf + s.width_allowance, code["gage"] + 2 * outer_gage + 2 * edge)
        return code | {
            "configuration": frame.repeated(name, zero.size), "depth": section.d, "flange": section.tf,
            "width": round_up(width, s.size_step), "pfo": code["pfi"] * (not layout.flush),
            "ps": code["pfi"] * (layout.stiffener == "below"), "de": edge * (not layout.flush),
            "outer_gage": outer_gage, "projection": zero + s.projection * (layout.flush or not s.reversing),
            "reversing": zero + s.reversing, "shear_rows": zero + (not s.reversing), "shear_pitch": zero,
            "spacing": spacing, "stiffener": zero + NONE, "stiffener_weld": zero + NONE, "cost": zero,
        }  # fmt: skip

    def _configuration(self, name: str) -> None:
        rules, prices, code = self.rules, self.shop.prices, self._layouts(name)
        limits = beam_side.fit_limits(self.joint(code), rules)
        fits = all_pass(limits)
        if not self.unbuildable and not np.isin(code["beam"], code["beam"][fits]).all():
            self.unbuildable = {
                b: r for b, r in nearest_misses(limits, code["beam"]).items() if b not in code["beam"][fits]
            }
        code = frame.take(code, fits if self.stocked is None else fits & self.stocked.may_hold(self.joint(code).detail))
        if CONFIGURATIONS[name].stiffener and frame.size(code):
            options = {"stiffener": self.pieces["plate"], "stiffener_weld": self.pieces["weld"]}
            code = self._add(
                code, options, lambda j, _: (beam_side.stiffener_limits(j, rules), costs.stiffeners(j).cost(prices))
            )
            code["ps"] = self._centred(code) if name == "4FS-between" else code["ps"]
        if not frame.size(code):
            return
        self._reach(1, code["beam"])
        code = self._strong_enough(code)
        self._reach(2, code["beam"], slice(None), code["level"])
        code = frame.take(code, code["floor"] + code["cost"] <= self._bound(code))
        code = self._add(
            code,
            {"flange_weld": self.welds},
            lambda j, f: (beam_side.flange_weld_limits(j, f, rules), costs.flange_welds(j).cost(prices)),
        )
        self._reach(3, code["beam"], slice(None), code["level"])
        pairs = frame.take(code, code["floor"] + code["cost"] <= self._bound(code))
        row, span = runs(np.full(frame.size(pairs), self.shape[3]))
        code = frame.take(pairs, row) | {"span": span, "pair": row}
        code["shear"] = self.loads.shear[code["beam"], code["level"], span]
        code = self._add(
            code,
            {"web_weld": self.welds},
            lambda j, f: (beam_side.web_weld_limits(j, f, rules), costs.web_welds(j).cost(prices)),
        )
        self._reach(4, code["beam"], slice(None), code["level"], code["span"])
        for support in range(len(self.columns)) if frame.size(code) else ():
            self._on_support(code, pairs, support)

    def _reach(self, stage: int, *where: Real) -> None:
        self.stage[where] = np.maximum(self.stage[where], stage)

    def _bound(self, code: Frame) -> Array:
        """The dearest of the best costs so far among each row's supports and spans."""
        return np.asarray(self.best.reshape(self.shape).max(axis=(1, 3))[code["beam"], code["level"]] + 1e-5)

    def _strong_enough(self, code: Frame) -> Frame:
        """A row for each layout and level at which plate and bolts pass. `floor` is their least cost."""
        joint = self.joint(frame.take(code, (slice(None), None)))
        forces = Forces(self.loads.moment[code["beam"]], 0.0, self.loads.axial)
        strength = self.rules.method.strength(joint, self.rules)
        row, level = np.nonzero(all_pass(beam_side.plate_limits(joint, forces, strength, self.rules)))
        floor = costs.plate_cost(joint, self.shop.prices)[row, 0]
        return frame.take(code, row) | {"level": level, "moment": forces.moment[row, level], "floor": floor}

    def _on_support(self, code: Frame, pairs: Frame, support: int) -> None:
        column = self.columns[support]
        code = code | {"case": np.ravel_multi_index((code["beam"], support, code["level"], code["span"]), self.shape)}
        keep = code["floor"] + code["cost"] <= self.best[code["case"]] + 1e-5
        if column is not None:
            keep &= all_pass(column_side.fit_limits(self.joint(pairs, column), self.rules))[code["pair"]]
        code = frame.take(code, keep)
        self._reach(5, code["beam"], support, code["level"], code["span"])
        added = _Reinforcing(self, pairs, column)
        for rows in [0] if self.settings.reversing else range(1, self.settings.max_shear_rows + 1):
            code = frame.take(code, code["floor"] + code["cost"] <= self.best[code["case"]] + 1e-5)
            if not frame.size(code):
                return
            trial = code | {
                "shear_rows": np.full(frame.size(code), float(rows)),
                "shear_pitch": code["spacing"] * (rows > 1),
            }
            joint = self.joint(trial, column)
            trial["cost"] = trial["cost"] + costs.plate_cost(joint, self.shop.prices)
            trial = frame.take(trial, all_pass(beam_side.shear_limits(joint, self.forces(trial), self.rules)))
            if self.stocked is not None:
                trial = frame.take(trial, self.stocked.holds(trial))
            self._reach(6, trial["beam"], support, trial["level"], trial["span"])
            order = np.lexsort((trial["cost"], trial["case"]))
            early = runs(np.diff(firsts(trial["case"][order]), append=order.size))[1] < FIRST_TRIES
            for at in (order[early], order[~early]):
                self._finish(frame.take(trial, at[trial["cost"][at] <= self.best[trial["case"][at]] + 1e-5]), added)

    def _finish(self, code: Frame, added: "_Reinforcing") -> None:
        parts = added.of(code["pair"])
        cost = np.round(code["cost"] + parts.pop("cost"), 5)
        if not self.every_kit:
            np.minimum.at(self.best, code["case"], cost)
        keep = np.isfinite(cost) & (cost <= self.best[code["case"]])
        if keep.any():
            self.found.append(
                {name: (code | parts | {"cost": cost})[name][keep] for name in (*MOMENT_CODE, "case", "cost")}
            )


class _Reinforcing:
    """The cheapest column reinforcement for each layout and level, worked out when it is first asked for."""

    def __init__(self, search: MomentSearch, pairs: Frame, column: Column | None) -> None:
        self.search, self.pairs, self.column = search, pairs, column
        count = frame.size(pairs)
        self.known = np.full(count, column is None)
        self.parts = {
            name: np.full(count, float(NONE)) for name in ("column_stiffener", "column_weld", "doubler", "doubler_weld")
        }
        self.parts |= {"column_stiffener_width": np.zeros(count), "cost": np.zeros(count)}

    def of(self, pair: Array) -> Frame:
        new = np.unique(pair[~self.known[pair]])
        if new.size:
            self._reinforce(new)
            self.known[new] = True
        return frame.take(self.parts, pair)

    def _reinforce(self, at: Array) -> None:
        search, rules, prices = self.search, self.search.rules, self.search.shop.prices
        code = frame.take(self.pairs, at)
        joint, forces = search.joint(code, self.column), search.forces(code)

        def stiffeners(j: MomentJoint, f: Forces) -> tuple[list[Limit], Real]:
            force = column_side.shortfall(column_side.unstiffened_limits(j, f, rules))
            return column_side.stiffener_limits(j, f, force, rules), costs.column_stiffeners(j).cost(prices)

        def doubler(j: MomentJoint, f: Forces) -> tuple[list[Limit], Real]:
            return column_side.panel_limits(j, f, rules), costs.doubler(j).cost(prices)

        weak = ~all_pass(column_side.unstiffened_limits(joint, forces, rules))
        code["column_stiffener_width"] = column_side.standard_stiffener_width(joint) * weak
        self.parts["column_stiffener_width"][at] = code["column_stiffener_width"]
        thin = ~all_pass(column_side.panel_limits(joint, forces, rules))
        for needed, part, names, deciding in (
            (
                weak,
                stiffeners,
                ("column_stiffener", "column_weld"),
                ("beam", "level", "plate", "bolt", "gage", "pfi", "pb"),
            ),
            (thin, doubler, ("doubler", "doubler_weld"), ("beam", "level")),
        ):
            rows = frame.take(code, needed)
            first, kind = frame.distinct({name: rows[name] for name in deciding})
            options = dict(zip(names, search.pieces.values(), strict=True))
            chosen, cost = search.cheapest(frame.take(rows, first), options, part, self.column)
            self.parts["cost"][at[needed]] += cost[kind]
            for name in names:
                self.parts[name][at[needed]] = chosen[name][kind]

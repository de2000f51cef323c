"""The least-cost search for moment end plates.

Every configuration, plate, bolt, gage and pitch is enumerated, since a larger bolt can lower the strength. Welds,
stiffeners, doubler and cap plate each depend only on those, so each is the cheapest that passes its own limits. The
one exception is a larger flange weld, which spreads its force and may spare the column's stiffeners. A candidate is
dropped as soon as its cost so far exceeds the best found for its case.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from endplate.arrays import Array, Real, firsts, runs
from endplate.beam.member import Beam
from endplate.moment import beam_side, cap_plate, column_side, costs
from endplate.moment.configurations import CONFIGURATIONS
from endplate.moment.joint import Column, Forces, MomentDetail, MomentJoint
from endplate.shop.shop import Shop
from endplate.standards.limits import Limit, all_pass
from endplate.sweep import frame
from endplate.sweep.details import GROOVE, MOMENT_CODE, NONE, Shelf
from endplate.sweep.frame import Frame
from endplate.sweep.moment_fit import edge_distance, fit_columns, plate_width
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
    "the column fails even with its reinforcement; a heavier column, or a groove_weld price, would help",
)
OVERLOADED = "the beam is overloaded by this moment with the axial force"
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
        each = beams.take((slice(None), None))
        self.beam_holds = each.axial_limit(loads.moment, loads.axial, self.rules.standard).passes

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
        return np.asarray(np.where(self.beam_holds[:, None, :, None], reasons, OVERLOADED).ravel())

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

    def flange_welds(self, joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
        return beam_side.flange_weld_limits(joint, forces, self.rules), costs.flange_welds(joint).cost(self.shop.prices)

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
        edge, outer_gage = edge_distance(bolt, s), spacing * layout.four_wide
        width = plate_width(section.bf, code["gage"] + 2 * outer_gage, bolt, s)
        return code | {
            "configuration": frame.repeated(name, zero.size), "depth": section.d, "flange": section.tf,
            "width": width, "pfo": code["pfi"] * (not layout.flush),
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
        code = self._add(code, {"flange_weld": self.welds}, self.flange_welds)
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
        strong = all_pass(beam_side.plate_limits(joint, forces, strength, self.rules))
        row, level = np.nonzero(strong & self.beam_holds[code["beam"]])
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
            code = frame.take(code | parts | {"cost": cost}, keep)
            code |= fit_columns(self.joint(code, added.column), self.shop)
            self.found.append({name: code[name] for name in (*MOMENT_CODE, "case", "cost")})


class _Reinforcing:
    """The cheapest column reinforcement for each layout and level, worked out when it is first asked for."""

    LAYOUT = ("beam", "level", "plate", "bolt", "gage", "pfi", "pb")

    def __init__(self, search: MomentSearch, pairs: Frame, column: Column | None) -> None:
        self.search, self.pairs, self.column = search, pairs, column
        self.rules, self.prices = search.rules, search.shop.prices
        count = frame.size(pairs)
        self.known = np.full(count, column is None)
        items = ("column_stiffener", "column_weld", "doubler", "doubler_weld", "cap", "cap_weld", "cap_web_weld")
        self.parts = {name: np.full(count, float(NONE)) for name in items}
        self.parts |= {name: np.zeros(count) for name in ("column_stiffener_width", "cap_width", "cost")}
        self.parts["flange_weld"] = pairs["flange_weld"].copy()

    def of(self, pair: Array) -> Frame:
        new = np.unique(pair[~self.known[pair]])
        if new.size:
            self._add_cap(new)
            self._add_doubler(new)
            self._add_stiffeners(new)
            self.known[new] = True
        return frame.take(self.parts, pair)

    def _code(self, at: Array) -> Frame:
        return frame.take(self.pairs, at) | {name: self.parts[name][at] for name in ("cap", "cap_width")}

    def _cheapest(self, code: Frame, deciding: Sequence[str], options: Frame, part: Part) -> Frame:
        """The cheapest option for each row, with its `cost`. Rows that agree in `deciding` are worked out once."""
        first, kind = frame.distinct({name: code[name] for name in deciding})
        chosen, cost = self.search.cheapest(frame.take(code, first), options, part, self.column)
        return frame.take(chosen | {"cost": cost}, kind)

    def _keep(self, at: Array, chosen: Frame) -> None:
        self.parts["cost"][at] += chosen.pop("cost")
        for name, values in chosen.items():
            self.parts[name][at] = values

    def _add_cap(self, at: Array) -> None:
        if self.column is None or self.column.position != "cap":
            return

        def cap(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            cost = sum(piece.cost(self.prices) for piece in costs.cap(joint))
            return cap_plate.cap_limits(joint, forces, self.rules), cost

        self.parts["cap_width"][at], welds = self.column.section.bf, self.search.welds.tolist()
        options = frame.grid(cap=range(len(self.search.shop.stock.plates)), cap_weld=welds, cap_web_weld=welds)
        self._keep(at, self._cheapest(self._code(at), ("beam", "level", "bolt", "gage", "pfi", "pb"), options, cap))

    def _add_doubler(self, at: Array) -> None:
        def doubler(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            return column_side.panel_limits(joint, forces, self.rules), costs.doubler(joint).cost(self.prices)

        code, pieces = self._code(at), self.search.pieces
        thin = ~all_pass(doubler(self.search.joint(code, self.column), self.search.forces(code))[0])
        options = {"doubler": pieces["plate"], "doubler_weld": pieces["weld"]}
        self._keep(at[thin], self._cheapest(frame.take(code, thin), ("beam", "level"), options, doubler))

    def _bare(self, code: Frame) -> Frame:
        """Whether each row's column is `weak` without stiffeners, and its `shortfall`."""
        bare = column_side.unstiffened(self.search.joint(code, self.column), self.search.forces(code), self.rules)
        return {"weak": ~all_pass(bare.limits), "shortfall": bare.shortfall}

    def _with_larger_welds(self, code: Frame) -> Frame:
        """These rows, then each again with any other flange weld that eases the column. `cost` is the weld's extra."""
        search, count = self.search, frame.size(code)
        own = search.flange_welds(search.joint(code), search.forces(code))[1]
        row, weld = runs(np.full(count, search.welds.size))
        other = frame.take(code, row) | {"flange_weld": search.welds[weld], "row": row}
        limits, cost = search.flange_welds(search.joint(other), search.forces(other))
        other |= self._bare(other) | {"cost": cost - own[row]}
        eases = all_pass(limits) & (~other["weak"] | (other["shortfall"] < code["shortfall"][row]))
        return frame.concat([code | {"row": np.arange(count), "cost": np.zeros(count)}, frame.take(other, eases)])

    def _add_stiffeners(self, at: Array) -> None:
        def stiffeners(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            force = column_side.unstiffened(joint, forces, self.rules).shortfall
            limits = column_side.stiffener_limits(joint, forces, force, self.rules)
            return limits, costs.column_stiffeners(joint).cost(self.prices)

        code, pieces = self._code(at), self.search.pieces
        code |= self._bare(code)
        if not code["weak"].any():
            return
        at, code = at[code["weak"]], self._with_larger_welds(frame.take(code, code["weak"]))
        width = column_side.standard_stiffener_width(self.search.joint(code, self.column))
        code["column_stiffener_width"] = np.where(code["weak"], width, 0.0)
        options = {"column_stiffener": pieces["plate"], "column_weld": pieces["weld"]}
        chosen = self._cheapest(code, (*self.LAYOUT, "shortfall", "weak"), options, stiffeners)
        chosen = {
            name: np.where(code["weak"], values, 0 if name == "cost" else NONE) for name, values in chosen.items()
        }
        chosen |= {name: code[name] for name in ("flange_weld", "column_stiffener_width")}
        chosen["cost"] = chosen["cost"] + code["cost"]
        order = np.lexsort((np.round(chosen["cost"], 6), code["row"]))
        self._keep(at, frame.take(chosen, order[firsts(code["row"][order])]))

"""The least-cost search for moment end plates.

Every configuration, plate, bolt, gage and pitch is enumerated, since a larger bolt can lower the strength. Welds,
stiffeners, doubler and cap plate each depend only on those, so each is the cheapest that passes its own limits. The
one exception is a larger flange weld, which spreads its force and may spare the column's stiffeners. A candidate is
dropped as soon as its cost so far exceeds the best found for its case.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.moment.code import MOMENT_CODE
from endplate.connections.moment.fit import edge_distance, fit_columns, habits, on_layout_step, plate_width
from endplate.connections.moment.mechanics import beam_side, column_side, costs
from endplate.connections.moment.mechanics.configurations import CONFIGURATIONS
from endplate.connections.moment.mechanics.joint import Column, MomentDetail, cut_section
from endplate.connections.moment.methods.ranges import range_limits
from endplate.connections.moment.part_chooser import LoadGrid, PartChooser
from endplate.connections.moment.reinforcing import Reinforcing
from endplate.connections.moment.settings import MomentSettings
from endplate.connections.reasons import nearest_misses
from endplate.connections.stock_list import NONE, StockList
from endplate.core import frame
from endplate.core.arrays import Array, Real, firsts, runs
from endplate.core.frame import Frame
from endplate.core.limits import all_pass
from endplate.inputs.shop import Shop

FIRST_TRIES = 3
"""How many of a case's cheapest candidates are finished first, to set a bound for the rest."""
TIE_ORDER = ("plate", "bolt", "gage", "pfi", "pb", "shear_rows")
FURTHEST = (
    "no detail fits",
    "no plate and bolts are strong enough; thicker plates, larger bolts or more configurations would help",
    "no flange weld is strong enough or clears the bolts; larger welds, or a groove_weld price, would help",
    "the web beyond the tension zone cannot carry the shear; larger welds, or a groove_weld price, would help",
    "the bolts that are needed do not fit the column's flange; another gage or a larger column would help",
    "the compression-side bolts cannot carry the shear or do not fit; larger bolts or a deeper beam would help",
    "the column fails even with its reinforcement; a heavier column, or a groove_weld price, would help",
)
OVERLOADED = "the beam is overloaded by this moment with the axial force"


@dataclass(frozen=True)
class Stocked:
    """A standard stock. `holds` is exact but slow, so layouts are first sifted by the `outlines` of its plates."""

    holds: Callable[[Frame], Array]
    outlines: Array

    def may_hold(self, detail: MomentDetail) -> Array:
        """Whether a weighted sum of the sizes in `plate_outline` is that of some stocked plate."""
        weights, top = np.array([97, 31, 7, 1, 3, 13, 19]), detail.depth + detail.extension
        first = top - detail.row_heights[0]
        last = np.where(detail.reversing, detail.length - first, top - detail.flange - detail.pfi)
        sizes = detail.plate.thickness, detail.bolt.hole, detail.width, detail.length, first, detail.gage / 2, last
        known, own = np.sort(self.outlines.reshape(-1, weights.size) @ weights), np.column_stack(sizes) @ weights
        slack = 1e-3 * weights.sum()
        return np.asarray(np.searchsorted(known, own - slack) < np.searchsorted(known, own + slack))


class MomentSearch:
    """Cases are numbered by beam, support, level and span.

    With `every_pairing`, nothing is dropped for its cost. With `plates_only`, the results have no welds or pieces.
    """

    furthest: ClassVar[tuple[str, ...]] = FURTHEST
    """A case's reason, by the last stage that any of its candidates reached."""

    def __init__(
        self,
        shop: Shop,
        settings: MomentSettings,
        beams: Beam,
        loads: LoadGrid,
        columns: list[Column | None],
        *,
        reversing: bool,
        stocked: Stocked | None = None,
        every_pairing: bool = False,
        plates_only: bool = False,
    ) -> None:
        self.shop, self.beams, self.loads, self.columns = shop, beams, loads, columns
        self.reversing, self.stocked, self.every_pairing = reversing, stocked, every_pairing
        self.settings, self.rules, self.stock_list = settings, settings.rules(shop.standard), StockList(shop.stock)
        self.plates_only, self.kept = plates_only, MOMENT_CODE.pairing if plates_only else MOMENT_CODE.columns
        self.layouts = settings.layouts(shop.standard)
        self.chooser = PartChooser(shop, self.rules, beams, loads)
        count, levels, spans = loads.shear.shape
        self.shape = (count, len(columns), levels, spans)
        self.best = np.full(np.prod(self.shape), np.inf)
        self.stage = np.zeros(self.shape, np.int8)
        self.unbuildable: dict[int, str] = {}
        self.found: list[Frame] = []
        each, given = beams.take((slice(None), None)), loads.at(slice(None), slice(None), 0.0)
        axial = np.maximum(given.tension, given.compression)
        self.beam_holds = each.axial_limit(given.greatest_moment, axial, self.rules.standard).passes

    def run(self) -> Frame:
        """Every finished candidate: `case`, `cost` and code, by case, then cost, then the order of ties."""
        names = sorted(self.layouts, key=lambda name: (CONFIGURATIONS[name].bolts, name))
        for rank, name in enumerate(names):
            start = len(self.found)
            self._configuration(name)
            for part in self.found[start:]:
                part["rank"] = np.full(frame.size(part), rank)
        if not self.found:
            return {name: np.empty(0) for name in (*self.kept, "cost")} | {
                "case": np.empty(0, np.intp),
                "configuration": frame.texts([]),
            }
        found = frame.concat(self.found)
        ties = [found[name] for name in reversed(TIE_ORDER)]
        return frame.take(found, np.lexsort([*ties, found.pop("rank"), found["cost"], found["case"]]))

    def reasons(self) -> Array:
        """For each case, the furthest that any candidate got."""
        reasons = frame.texts(self.furthest)[self.stage]
        for beam, reason in self.unbuildable.items():
            reasons[beam][self.stage[beam] == 0] = reason
        if self.settings.seismic:
            for beam, support, level in np.ndindex(self.shape[:3]):
                own, given, layouts = self.beams.take(beam), self.loads.at(beam, level, 0.0), self.layouts
                if refusal := self.rules.method.refusal(
                    own, self.columns[support], given, layouts, self.rules.standard
                ):
                    reasons[beam, support, level] = refusal
        return np.asarray(np.where(self.beam_holds[:, None, :, None], reasons, OVERLOADED).ravel())

    def _layouts(self, name: str) -> Frame:
        s, layout, stock = self.settings, CONFIGURATIONS[name], self.shop.stock
        plates = [index for index, plate in enumerate(stock.plates) if plate in self.shop.stock_for(s).plates]
        code = frame.grid(
            beam=range(self.shape[0]),
            plate=plates,
            bolt=range(len(stock.bolts)),
            **habits(name, s),
        )
        slope = np.broadcast_to(self.loads.slope, self.shape[0])[code["beam"]]
        section, bolt = cut_section(self.beams.section.take(code["beam"]), slope), self.stock_list.bolt(code["bolt"])
        zero, pitches = np.zeros(frame.size(code)), np.array(s.pitches)
        wide_enough = np.searchsorted(pitches, self.rules.standard.least_pitch(bolt).value - 1e-6)
        spacing = pitches[np.minimum(wide_enough, pitches.size - 1)]
        outer_gage = spacing if layout.four_wide else zero
        width = plate_width(name, section.bf, code["gage"] + 2 * outer_gage, bolt, s)
        projects = layout.flush or not self.reversing
        code |= {
            "configuration": frame.repeated(name, zero.size),
            "depth": section.d,
            "flange": section.tf,
            "width": width,
            "pfo": zero if layout.flush else code["pfi"],
            "ps": code["pfi"] if layout.stiffener == "below" else zero,
            "de": zero if layout.flush else edge_distance(bolt, s),
            "outer_gage": outer_gage,
            "projection": zero + s.projection if projects else zero,
            "reversing": np.full(zero.size, float(self.reversing)),
            "shear_rows": np.full(zero.size, 0.0 if self.reversing else 1.0),
            "shear_pitch": zero,
            "spacing": spacing,
            "stiffener": zero + NONE,
            "stiffener_weld": zero + NONE,
            "cost": zero,
            "slope": slope + zero,
            "cut_step": zero + (s.layout_step or 0.0),
            "seismic": zero + bool(s.seismic),
        }
        return on_layout_step(code, s.layout_step, projects=projects) if s.layout_step else code

    def _buildable(self, name: str) -> Frame:
        """The layouts that fit their beams, and that the standard stock may hold."""
        rules, code = self.rules, self._layouts(name)
        limits = beam_side.fit_limits(self.chooser.joint(code), rules)
        limits += range_limits(self.chooser.joint(code), rules) if self.settings.tested_range_only else []
        fits = all_pass(limits)
        if not self.unbuildable and not np.isin(code["beam"], code["beam"][fits]).all():
            self.unbuildable = {
                b: r for b, r in nearest_misses(limits, code["beam"]).items() if b not in code["beam"][fits]
            }
        return frame.take(
            code, fits if self.stocked is None else fits & self.stocked.may_hold(self.chooser.joint(code).detail)
        )

    def _configuration(self, name: str) -> None:
        rules, prices, code = self.rules, self.shop.prices, self._buildable(name)
        if CONFIGURATIONS[name].stiffener and frame.size(code):
            options = {"stiffener": self.chooser.plates, "stiffener_weld": self.chooser.welds}
            code = self.chooser.add(
                code, options, lambda j, _: (beam_side.stiffener_limits(j, rules), costs.stiffeners(j).cost(prices))
            )
            code["ps"] = self.chooser.centred(code) if name == "4FS-between" else code["ps"]
        if not frame.size(code):
            return
        self._reach(1, code["beam"])
        code = self._strong_enough(code)
        self._reach(2, code["beam"], slice(None), code["level"])
        code = frame.take(code, code["floor"] + code["cost"] <= self._bound(code))
        code = self.chooser.add(code, {"flange_weld": self.chooser.welds}, self.chooser.flange_welds)
        self._reach(3, code["beam"], slice(None), code["level"])
        pairs = frame.take(code, code["floor"] + code["cost"] <= self._bound(code))
        row, span = runs(np.full(frame.size(pairs), self.shape[3]))
        code = frame.take(pairs, row) | {"span": span, "pair": row}
        code["shear"] = self.loads.shear[code["beam"], code["level"], span]
        code = self.chooser.add(
            code,
            {"web_weld": self.chooser.welds},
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
        shear = self.loads.shear.max(axis=2)[code["beam"]]
        grid = frame.take(code, (slice(None), None)) | {"level": np.arange(self.shape[2]), "shear": shear}
        joint, forces = self.chooser.loaded(grid)
        limits = beam_side.plate_limits(joint, forces, self.rules.method.strength(joint, self.rules), self.rules)
        limits += self.rules.method.member_limits(joint, forces, self.rules) if forces.in_beam else []
        row, level = np.nonzero(all_pass(limits) & self.beam_holds[code["beam"]])
        floor = costs.plate_cost(joint, self.shop.prices)[row, 0]
        return frame.take(code, row) | {"level": level, "shear": shear[row, level], "floor": floor}

    def _on_support(self, code: Frame, pairs: Frame, support: int) -> None:
        column = self.columns[support]
        code = code | {"case": np.ravel_multi_index((code["beam"], support, code["level"], code["span"]), self.shape)}
        keep = code["floor"] + code["cost"] <= self.best[code["case"]] + 1e-5
        if column is not None:
            joint, forces = self.chooser.loaded(pairs, column)
            fits = column_side.fit_limits(joint, self.rules) + self.rules.method.frame_limits(joint, forces)
            keep &= all_pass(fits)[code["pair"]]
        code = frame.take(code, keep)
        self._reach(5, code["beam"], support, code["level"], code["span"])
        added = Reinforcing(self.chooser, pairs, column)
        for trial in self._with_shear_rows(code):
            trial = frame.take(trial, all_pass(beam_side.shear_limits(*self.chooser.loaded(trial, column), self.rules)))
            self._reach(6, trial["beam"], support, trial["level"], trial["span"])
            for some in self._cheapest_first(trial):
                parts = added.of(some["pair"])
                self._keep(some | parts | {"cost": some["cost"] + parts["cost"]}, column)

    def _with_shear_rows(self, code: Frame) -> Iterator[Frame]:
        """For each number of shear rows, the candidates that may still be cheapest, with the plate in their cost."""
        for rows in [0] if self.reversing else range(1, self.settings.max_shear_rows + 1):
            code = frame.take(code, code["floor"] + code["cost"] <= self.best[code["case"]] + 1e-5)
            if not frame.size(code):
                return
            trial = code | {
                "shear_rows": np.full(frame.size(code), float(rows)),
                "shear_pitch": code["spacing"] if rows > 1 else np.zeros(frame.size(code)),
            }
            trial["cost"] = trial["cost"] + costs.plate_cost(self.chooser.joint(trial), self.shop.prices)
            if self.stocked is not None:
                trial = frame.take(trial, self.stocked.holds(trial))
            if frame.size(trial):
                yield trial

    def _cheapest_first(self, code: Frame) -> Iterator[Frame]:
        """Each case's few cheapest candidates, and then those of the rest that they have not beaten."""
        order = np.lexsort((code["cost"], code["case"]))
        early = runs(np.diff(firsts(code["case"][order]), append=order.size))[1] < FIRST_TRIES
        for at in (order[early], order[~early]):
            if (left := at[code["cost"][at] <= self.best[code["case"][at]] + 1e-5]).size:
                yield frame.take(code, left)

    def _keep(self, code: Frame, column: Column | None) -> None:
        """Record finished candidates."""
        cost = np.round(code["cost"], 5)
        if not self.every_pairing:
            np.minimum.at(self.best, code["case"], cost)
        keep: Real = np.isfinite(cost) & (cost <= self.best[code["case"]])
        if not keep.any():
            return
        code = code | {"cost": cost}
        if not self.plates_only:
            code, keep = frame.take(code, keep), slice(None)
            code |= fit_columns(self.chooser.joint(code, column), self.shop.twins, self.settings)
        self.found.append({name: code[name][keep] for name in (*self.kept, "case", "cost")})

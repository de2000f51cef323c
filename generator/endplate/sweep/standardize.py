"""A table's standard stock: the few plates that serve it best, and what that costs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from endplate.arrays import Array
from endplate.errors import InputError, located, suggest
from endplate.shop.settings import Standardize, StockLimits
from endplate.standards.materials import Section
from endplate.sweep import frame
from endplate.sweep.engine import Engine, Kit
from endplate.sweep.frame import Frame
from endplate.sweep.marks import mark_of
from endplate.sweep.previous import History
from endplate.sweep.usage import case_weights

GAP = 1e-4
LOOSE_GAP = 3e-3
"""For the Stock sheet's curve, and for a table with more than MANY_KITS."""
MOST_GAP = 0.01
MANY_KITS = 5000
CURVE_LIMITS = (5, 10, 20, 40, 80, 160, 320, 640)


@dataclass(frozen=True)
class CurvePoint:
    plates: int
    covered: float
    """The share of the weight of the cases that have a design without limits."""
    premium: float
    """Over the cheapest details for the covered cases, set-up costs aside."""


@dataclass(frozen=True)
class Stocking:
    kits: tuple[Kit, ...]
    chosen: CurvePoint
    left_out: int
    gap: float
    coverage_gap: float
    needed: dict[str, int]
    """Where cases are left out: the limits that must rise to cover all, with their least values."""
    kept_previous: bool
    kept_plates: tuple[str, ...]
    curve: tuple[CurvePoint, ...]


def _limits(spec: StockLimits) -> dict[str, int]:
    return {key: most for key in ("max_plates", "max_thicknesses", "max_bolt_types") if (most := getattr(spec, key))}


def _keep(engine: Engine, spec: Standardize) -> list[str]:
    """The `keep` marks that belong to this table."""
    return [mark for mark in spec.keep if mark[0] == engine.name[0].upper()]


def gather_options(
    engine: Engine, sections: Sequence[Section], protected: frozenset[str]
) -> tuple[Frame, dict[str, str]]:
    """Every kit's cost for each case of these shapes, and the plates of the `keep` marks found among them.

    Plates that only one shape can use are far too many to pass on, so the dominated ones are dropped here.
    """
    beams, spec = engine.beams(sections), engine.shop.standardize
    assert spec is not None
    cases = engine.cases(beams)
    found = engine.options(beams, cases)
    if not engine.shares_plates and frame.size(found):
        found = frame.take(found, _undominated(engine, cases, found, _limits(spec.limits(engine.name)), protected))
    kits = engine.kits(found)
    wanted = set(_keep(engine, spec))
    marks = engine.label(found, mark_of).tolist() if wanted else []
    plates = {mark: kit[0] for mark, kit in zip(marks, kits.tolist(), strict=False) if mark in wanted}
    thickness = engine.shelf.plate(found["plate"]).thickness
    return {"case": found["case"], "cost": found["cost"], "kit": kits, "thickness": thickness}, plates


def _undominated(
    engine: Engine, cases: Frame, found: Frame, limits: dict[str, int], protected: frozenset[str]
) -> Array:
    from endplate.sweep.stock_options import undominated

    kind, beam = frame.distinct({name: found[name] for name in engine.kit_code})[1], cases["beam"][found["case"]]
    family = found["plate"] * ("max_thicknesses" in limits) * len(engine.stock.bolts)
    family = family + found["bolt"] * ("max_bolt_types" in limits)
    keep = np.zeros(kind.size, bool)
    for index in np.unique(beam).tolist():
        at = np.flatnonzero(beam == index)
        rows, row = np.unique(found["case"][at], return_inverse=True)
        _, first, column = np.unique(kind[at], return_index=True, return_inverse=True)
        costs = np.full((rows.size, first.size), np.inf)
        costs[row, column] = found["cost"][at]
        fixed = np.zeros(first.size, bool)
        if protected:
            fixed = np.array([plate in protected for plate, _ in engine.kits(frame.take(found, at[first])).tolist()])
        keep[at] = undominated(costs, family[at[first]], fixed)[column]
    return keep


def kept_plates(engine: Engine, spec: Standardize, known: dict[str, str]) -> set[str]:
    marks = _keep(engine, spec)
    for mark in marks:
        if mark not in known:
            raise InputError(
                f"keep: {mark} is not a mark of these tables, nor one that was issued in this output folder"
                + suggest(mark, known).replace("choose from", "known:")
            )
    return {known[mark] for mark in marks}


def choose_stock(engine: Engine, found: Frame, plates: dict[str, str], history: History) -> Stocking | None:
    """The best set for the options `found`, whose cases are numbered over all the shop's shapes."""
    from endplate.sweep.stock_options import Kits, Options
    from endplate.sweep.stock_solver import StockProblem, gap_between

    spec = engine.shop.standardize
    assert spec is not None
    if not frame.size(found):
        return None
    limits, setup = _limits(spec.limits(engine.name)), spec.limits(engine.name).setup_cost
    codes, labels = frame.encode(found["kit"])
    names, kit = sorted(labels), np.argsort(sorted(range(len(labels)), key=labels.__getitem__))[codes]
    designed, case = np.unique(found["case"], return_inverse=True)
    weight = case_weights(engine, engine.cases(engine.beams(engine.shop.sections)))[designed]
    order = np.lexsort((kit, found["cost"], case))
    order = order[np.sort(np.unique((case * len(names) + kit)[order], return_index=True)[1])]  # a kit's cheapest use
    options = Options(case[order], kit[order], found["cost"][order], weight)
    thickness = np.zeros(len(names))
    thickness[kit] = found["thickness"]
    plate, plate_names = frame.encode(frame.texts(name[0] for name in names))
    with located("[standardize]"):
        kept = kept_plates(engine, spec, dict(history.plates) | plates)
        bolt = frame.encode(frame.texts(name[1] for name in names))[0]
        kits = Kits(plate, frame.encode(thickness)[0], bolt, np.array([name in kept for name in plate_names]))
        problem = StockProblem(options, kits)
        small = len(names) <= MANY_KITS
        solution = (
            problem.solve(limits, setup, GAP) if small else problem.solve_large(limits, setup, LOOSE_GAP, MOST_GAP)
        )

    def point(chosen: Array) -> CurvePoint:
        costs, least = options.costs(chosen), options.cost[options.starts]
        share = weight * np.isfinite(costs)
        base = float(share @ least)
        premium = float(share @ np.nan_to_num(costs, posinf=0)) / base - 1 if base else 0.0
        return CurvePoint(
            np.unique(plate[options.used(chosen)]).size, float(share.sum() / weight.sum()), max(premium, 0.0)
        )

    chosen, gap = solution.chosen, solution.gap
    earlier = np.array([name in history.kits.get(engine.name, ()) for name in names])
    stays = bool(spec.switch_threshold) and problem.allows(earlier, limits) and problem.covers_as(earlier, chosen)
    stays = stays and problem.value(earlier, setup) <= solution.cost * (1 + spec.switch_threshold / 100)
    if stays:
        chosen, gap = earlier, gap_between(problem.value(earlier, setup), solution.cost * (1 - gap))
    else:
        chosen = problem.with_free_kits(chosen, limits)
    left_out = int(np.isinf(options.costs(chosen)).sum())
    alike = problem.like(chosen, limits)
    free = point(alike.solve({}, 0.0, LOOSE_GAP, ties=1).chosen)
    ladder = CURVE_LIMITS if free.plates > 10 else range(1, 10)
    curve = [
        point(alike.solve({"max_plates": most}, 0.0, LOOSE_GAP, ties=1).chosen)
        for most in ladder
        if kits.kept.sum() <= most < free.plates
    ]
    return Stocking(
        kits=tuple(name for name, used in zip(names, chosen.tolist(), strict=True) if used),
        chosen=point(chosen),
        left_out=left_out,
        gap=gap,
        coverage_gap=solution.coverage_gap,
        needed=problem.needed(limits) if left_out else {},
        kept_previous=stays,
        kept_plates=tuple(sorted(kept)),
        curve=(*curve, free),
    )

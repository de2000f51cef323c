"""A table's standard stock: the few plates that serve it best, and what that costs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from endplate.connections.table import DesignTable, Pairing
from endplate.core import frame
from endplate.core.arrays import Array
from endplate.core.frame import Frame
from endplate.errors import InputError, located, suggest
from endplate.inputs.settings import Standardize, StockLimits
from endplate.standards.materials import Section
from endplate.stock.history import History
from endplate.stock.usage import case_weights

GAP = 1e-4
LOOSE_GAP = 3e-3
"""For the Stock sheet's curve, and for a table with more than MANY_PAIRINGS."""
MOST_GAP = 0.01
MANY_PAIRINGS = 5000
CURVE_LIMITS = (5, 10, 20, 40, 80, 160, 320, 640)


@dataclass(frozen=True)
class CurvePoint:
    """What a stock of so many plates covers and costs."""

    plates: int
    covered: float
    """The share of the weight of the cases that have a design without limits."""
    premium: float
    """Over the cheapest details for the covered cases, set-up costs aside."""


@dataclass(frozen=True)
class StandardStock:
    """The chosen pairings of plate and bolt, and the evidence for the choice."""

    pairings: tuple[Pairing, ...]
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


def _keep(table: DesignTable, spec: Standardize) -> list[str]:
    """The `keep` marks that belong to this table."""
    return [mark for mark in spec.keep if table.detailer.owns(mark)]


def gather_options(
    table: DesignTable, sections: Sequence[Section], protected: frozenset[str]
) -> tuple[Frame, dict[str, str], Array | None]:
    """Every pairing's cost for each case of these shapes; the plates of the `keep` marks; and any cases' reasons.

    Plates that only one shape can use are far too many to pass on, so the dominated ones are dropped here.
    """
    beams, spec = table.beams(sections), table.shop.standardize
    assert spec is not None
    cases = table.cases(beams)
    found, reasons = table.explained_options(beams, cases)
    if not table.shares_plates and frame.size(found):
        found = frame.take(found, _undominated(table, cases, found, _limits(spec.limits(table.name)), protected))
    pairings = table.pairings(found)
    wanted = set(_keep(table, spec))
    marks = table.label(found, table.detailer.mark).tolist() if wanted else []
    plates = {mark: pairing[0] for mark, pairing in zip(marks, pairings.tolist(), strict=False) if mark in wanted}
    thickness = table.stock_list.plate(found["plate"]).thickness
    return {"case": found["case"], "cost": found["cost"], "pairing": pairings, "thickness": thickness}, plates, reasons


def _undominated(
    table: DesignTable, cases: Frame, found: Frame, limits: dict[str, int], protected: frozenset[str]
) -> Array:
    from endplate.stock.options import undominated

    kind, beam = frame.distinct({name: found[name] for name in table.code.pairing})[1], cases["beam"][found["case"]]
    family = np.zeros(kind.size)
    if "max_thicknesses" in limits:
        family += found["plate"] * len(table.stock.bolts)
    if "max_bolt_types" in limits:
        family += found["bolt"]
    keep = np.zeros(kind.size, bool)
    for index in np.unique(beam).tolist():
        at = np.flatnonzero(beam == index)
        rows, row = np.unique(found["case"][at], return_inverse=True)
        _, first, column = np.unique(kind[at], return_index=True, return_inverse=True)
        costs = np.full((rows.size, first.size), np.inf)
        costs[row, column] = found["cost"][at]
        fixed = np.zeros(first.size, bool)
        if protected:
            fixed = np.array([plate in protected for plate, _ in table.pairings(frame.take(found, at[first])).tolist()])
        keep[at] = undominated(costs, family[at[first]], fixed)[column]
    return keep


def kept_plates(table: DesignTable, spec: Standardize, known: dict[str, str]) -> set[str]:
    """The punched plates of the table's `keep` marks. Raises InputError for a mark that is not `known`."""
    marks = _keep(table, spec)
    for mark in marks:
        if mark not in known:
            raise InputError(
                f"keep: {mark} is not a mark of these tables, nor one that was issued in this output folder"
                + suggest(mark, known).replace("choose from", "known:")
            )
    return {known[mark] for mark in marks}


def choose_stock(table: DesignTable, found: Frame, plates: dict[str, str], history: History) -> StandardStock | None:
    """The best set for the options `found`, whose cases are numbered over all the shop's shapes."""
    from endplate.stock.options import Options, Pairings
    from endplate.stock.solver import StockProblem, gap_between

    spec = table.shop.standardize
    assert spec is not None
    if not frame.size(found):
        return None
    limits, setup = _limits(spec.limits(table.name)), spec.limits(table.name).setup_cost
    codes, labels = frame.encode(found["pairing"])
    names, pairing = sorted(labels), np.argsort(sorted(range(len(labels)), key=labels.__getitem__))[codes]
    designed, case = np.unique(found["case"], return_inverse=True)
    weight = case_weights(table, table.cases(table.beams(table.shop.sections)))[designed]
    order = np.lexsort((pairing, found["cost"], case))
    order = order[
        np.sort(np.unique((case * len(names) + pairing)[order], return_index=True)[1])
    ]  # a pairing's cheapest use
    options = Options(case=case[order], pairing=pairing[order], cost=found["cost"][order], weight=weight)
    thickness = np.zeros(len(names))
    thickness[pairing] = found["thickness"]
    plate, plate_names = frame.encode(frame.texts(name[0] for name in names))
    with located("[standardize]"):
        kept = kept_plates(table, spec, dict(history.plates) | plates)
        bolt = frame.encode(frame.texts(name[1] for name in names))[0]
        pairings = Pairings(
            plate=plate,
            thickness=frame.encode(thickness)[0],
            bolt=bolt,
            kept=np.array([name in kept for name in plate_names]),
        )
        problem = StockProblem(options, pairings)
        small = len(names) <= MANY_PAIRINGS
        solution = (
            problem.solve(limits, setup, GAP) if small else problem.solve_large(limits, setup, LOOSE_GAP, MOST_GAP)
        )

    def point(chosen: Array) -> CurvePoint:
        costs, least = options.costs(chosen), options.cost[options.starts]
        share = np.where(np.isfinite(costs), weight, 0.0)
        base = float(share @ least)
        premium = float(share @ np.nan_to_num(costs, posinf=0)) / base - 1 if base else 0.0
        return CurvePoint(
            np.unique(plate[options.used(chosen)]).size, float(share.sum() / weight.sum()), max(premium, 0.0)
        )

    chosen, gap = solution.chosen, solution.gap
    earlier = np.array([name in history.pairings.get(table.name, ()) for name in names])
    stays = bool(spec.switch_threshold) and problem.allows(earlier, limits) and problem.covers_as(earlier, chosen)
    stays = stays and problem.value(earlier, setup) <= solution.cost * (1 + spec.switch_threshold / 100)
    if stays:
        chosen, gap = earlier, gap_between(problem.value(earlier, setup), solution.cost * (1 - gap))
    else:
        chosen = problem.with_free_pairings(chosen, limits)
    left_out = int(np.isinf(options.costs(chosen)).sum())
    alike = problem.like(chosen, limits)
    free = point(alike.solve({}, 0.0, LOOSE_GAP, ties=1).chosen)
    ladder = CURVE_LIMITS if free.plates > 10 else range(1, 10)
    curve = [
        point(alike.solve({"max_plates": most}, 0.0, LOOSE_GAP, ties=1).chosen)
        for most in ladder
        if pairings.kept.sum() <= most < free.plates
    ]
    return StandardStock(
        pairings=tuple(name for name, used in zip(names, chosen.tolist(), strict=True) if used),
        chosen=point(chosen),
        left_out=left_out,
        gap=gap,
        coverage_gap=solution.coverage_gap,
        needed=problem.needed(limits) if left_out else {},
        kept_previous=stays,
        kept_plates=tuple(sorted(kept)),
        curve=(*curve, free),
    )

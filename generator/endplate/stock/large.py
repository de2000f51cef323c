"""Choosing among very many pairings, as a moment table has.

Limits on thicknesses and bolt types slow the solver most, so their sets are tried one at a time, the most promising
first. If too many remain that could do better, the whole problem is solved at once instead.
"""

from dataclasses import dataclass, replace

import numpy as np

from endplate.core.arrays import Array
from endplate.stock.families import family_sets
from endplate.stock.options import FAMILIES, Options
from endplate.stock.solver import Solution, StockProblem, gap_between

MOST_TRIED = 16
"""Sets of thicknesses and bolt types."""
FLOOR_AFTER = 3
"""Sets that are priced before the bound with no limit on thicknesses or bolts is worth its time."""


@dataclass(frozen=True, kw_only=True)
class LargeProblem:
    """Each set is solved to within `gap`. The search ends once no other could gain more than `enough`."""

    problem: StockProblem
    limits: dict[str, int]
    setup: float
    gap: float
    enough: float

    @property
    def families(self) -> dict[str, int]:
        """The limits on thicknesses and bolt types."""
        return {key: most for key, most in self.limits.items() if key in FAMILIES}

    @property
    def plates(self) -> dict[str, int]:
        """The limit on plates, if there is one."""
        return {key: most for key, most in self.limits.items() if key not in FAMILIES}

    def solve(self) -> Solution:
        """The cover is that of the thicknesses and bolt types alone, unless the limit on plates loses cases."""
        problem, limits = self.problem, self.limits
        if not self.families or not (self.plates or self.setup):
            return problem.solve(limits, self.setup, self.gap, ties=1)
        if found := self._cheapest(problem.solve(self.families).chosen):
            return found
        start, coverage_gap = self._widest() or next(problem.widest_covers(limits, self.enough))
        if not (found := self._cheapest(start)):
            chosen, cost, bound = problem.cheapest(start, limits, self.setup, self.gap)
            found = Solution(chosen=chosen, cost=cost, gap=gap_between(cost, bound), coverage_gap=0.0)
        return replace(found, coverage_gap=coverage_gap)

    def _within(self, options: Options, allowed: Array) -> StockProblem:
        return StockProblem(options.only(allowed[options.pairing]), self.problem.pairings)

    def _widest(self) -> tuple[Array, float] | None:
        """A set that covers the greatest weight, and the share more that another might."""
        reach, most = self.problem.reach, self.plates.get("max_plates", self.problem.count)
        sets = family_sets(reach, self.problem.pairings, self.families)
        ranked = sorted(((each.greatest_cover(most), each) for each in sets), key=lambda pair: -pair[0])
        best, weight, bound = None, 0.0, ranked[MOST_TRIED][0] if len(ranked) > MOST_TRIED else 0.0
        for ceiling, each in ranked[:MOST_TRIED]:
            if ceiling <= weight * (1 + 1e-9):
                break
            chosen, short = next(self._within(reach, each.allowed).widest_covers(self.plates))
            covered = float(reach.weight @ np.isfinite(reach.costs(chosen)))
            bound = max(bound, covered * (1 + short))
            if covered > weight:
                best, weight = chosen, covered
        if best is None or bound > weight * (1 + self.enough):
            return None
        return best, bound / weight - 1 if bound > weight * (1 + 1e-9) else 0.0

    def _cheapest(self, cover: Array) -> Solution | None:
        """The cheapest set for the cases of `cover`; None if none is found or proved soon enough."""
        problem, plates = self.problem, self.plates
        options = problem.options.only(np.isfinite(problem.options.costs(cover))[problem.options.case])
        sets, most = family_sets(options, problem.pairings, self.families), plates.get("max_plates", problem.count)
        sets = sorted((each for each in sets if each.least_plates <= most), key=lambda each: each.least_cost)
        tried: list[tuple[Array, float, float]] = []
        floor = 0.0
        for count, each in enumerate(sets[:MOST_TRIED], 1):
            part = self._within(options, each.allowed)
            if (start := part.full_cover(plates)) is not None:
                tried.append(part.cheapest(start, plates, self.setup, self.gap))
            elif not (tried or problem.allows(cover, self.limits)):
                return None
            if not tried:
                continue
            (chosen, cost, _), rest = min(tried, key=lambda found: found[1]), sets[count:]
            others = rest[0].least_cost if rest else np.inf
            if not floor and cost * (1 - self.enough) > others and (len(tried) == FLOOR_AFTER or count == MOST_TRIED):
                floor = StockProblem(options, problem.pairings).cheapest(chosen, plates, self.setup, self.gap)[2]
            bound = min(max(floor, others), *(found[2] for found in tried))
            if cost * (1 - self.enough) <= bound:
                return Solution(chosen=chosen, cost=cost, gap=gap_between(cost, bound), coverage_gap=0.0)
        return None

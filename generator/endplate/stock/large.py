"""Choosing among very many pairings, as a table has when each plate fits one shape.

Limits on thicknesses and bolt types slow the solver most, so their sets are tried one at a time, the most promising
first. If too many remain that could do better, the whole problem is solved at once instead.
"""

from dataclasses import dataclass, replace
from heapq import heappop, heappush

import numpy as np

from endplate.core.arrays import Array
from endplate.stock.families import family_sets
from endplate.stock.options import FAMILIES, Options
from endplate.stock.relaxation import relax
from endplate.stock.solver import Solution, StockProblem, gap_between

MOST_TRIED = 16
"""Sets of thicknesses and bolt types."""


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
        return StockProblem(options.only(allowed[options.pairing]), self.problem.pairings, large=True)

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
        queue = sorted((each.least_cost, False, at) for at, each in enumerate(sets) if each.least_plates <= most)
        chosen, cost, bounds, prices = cover, np.inf, list[float](), None
        while queue and queue[0][0] < cost * (1 - self.enough):
            bound, relaxed, at = heappop(queue)
            allowed = sets[at].allowed
            if cost < np.inf and not relaxed:
                some, stop = options.only(allowed[options.pairing]), cost * (1 - self.gap)
                found = relax(some, problem.pairings, most, self.setup, cost, stop=stop, prices=prices)
                heappush(queue, (max(bound, found.bound), True, at))
                prices = found.prices
            elif len(bounds) == MOST_TRIED:
                return None
            elif (start := (part := self._within(options, allowed)).full_cover(plates)) is not None:
                own, own_cost, bound = part.cheapest(start, plates, self.setup, self.gap)
                chosen, cost = (own, own_cost) if own_cost < cost else (chosen, cost)
                bounds.append(bound)
            elif cost < np.inf or problem.allows(cover, self.limits):
                bounds.append(np.inf)
            else:
                return None
        if cost == np.inf:
            return None
        gap = gap_between(cost, min(bounds + [each[0] for each in queue]))
        return Solution(chosen=chosen, cost=cost, gap=gap, coverage_gap=0.0)

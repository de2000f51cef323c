"""Choosing the few kits (a punched plate with its bolt) that serve the cases at least cost.

It is a p-median problem with side limits. Written out whole it has a variable for every case and kit, far too many
to solve. So HiGHS solves a small master problem in the kits alone, and Benders cuts teach it what the cases then
cost. The master's bound is a proof. No time limit is used, so the same input gives the same set.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse.csgraph import connected_components

from endplate.arrays import Array, firsts
from endplate.errors import InputError

LIMITS = {"max_plates": "plate", "max_thicknesses": "thickness", "max_bolt_types": "bolt"}
NODE_LIMIT = 2000
ROUND_LIMIT = 40
TIE_LIMIT = 6


@dataclass(frozen=True)
class Options:
    """The kits that pass for each case and their costs, by case and then by cost. Every case has at least one."""

    case: Array
    kit: Array
    cost: Array
    weight: Array
    """For each case."""

    @cached_property
    def starts(self) -> Array:
        return firsts(self.case)

    def costs(self, chosen: Array) -> Array:
        """Each case's least cost among the chosen kits; infinite where none passes."""
        return np.asarray(np.minimum.reduceat(np.where(chosen[self.kit], self.cost, np.inf), self.starts))

    def only(self, entries: Array) -> "Options":
        kept, case = np.unique(self.case[entries], return_inverse=True)
        return Options(case, self.kit[entries], self.cost[entries], self.weight[kept])

    def merged(self, *, by_cost: bool = True) -> "Options":
        """Cases with the same kits (and costs) as one, their weights summed. They are matched by a 64-bit hash."""
        mixed = self.kit.astype(np.uint64) + np.uint64(1)
        if by_cost:
            mixed += np.round(self.cost * 1e6).astype(np.uint64) << np.uint64(20)
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 0x9E3779B97F4A7C15)):
            mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
        mixed ^= mixed >> np.uint64(29)
        _, first, kind = np.unique(np.add.reduceat(mixed, self.starts), return_index=True, return_inverse=True)
        weight = np.zeros(self.weight.size)
        weight[first] = np.bincount(kind, self.weight)
        return replace(self, weight=weight).only(np.isin(self.case, first))

    def incidence(self, kits: int) -> Any:
        return sparse.csr_array((np.ones(self.kit.size), (self.case, self.kit)), shape=(self.weight.size, kits))


@dataclass(frozen=True)
class Kits:
    """For each kit, the index of its plate, thickness and bolt type."""

    plate: Array
    thickness: Array
    bolt: Array
    kept: Array
    """For each plate, whether it is stocked already: it is in the set, and costs nothing to set up."""


@dataclass(frozen=True)
class Solution:
    chosen: Array
    cost: float
    """Weighted cost of the covered cases, with set-up costs."""
    gap: float
    """No set that covers the same cases costs less than this share below `cost`."""
    coverage_gap: float
    """No set covers more than this share above the weight covered."""


def undominated(costs: Array, family: Array, fixed: Array) -> Array:
    """The columns of costs[case, kit] that no other of their family matches or beats on every case."""
    alive = np.asarray(np.isfinite(costs).any(axis=0))
    rank = np.lexsort((np.where(np.isfinite(costs), costs, 0).sum(axis=0), np.isinf(costs).sum(axis=0)))
    for best in rank.tolist():
        if not alive[best]:
            continue
        beaten = np.flatnonzero(alive & ~fixed & (family == family[best]))
        stride = max(costs.shape[0] // 32, 1)
        for offset in range(stride):  # a spread of cases first, which clears most kits at once
            beaten = beaten[(costs[offset::stride][:, beaten] >= costs[offset::stride, best, None]).all(axis=0)]
            if not np.any(beaten != best):
                break
        alive[beaten[beaten != best]] = False
    return np.asarray(alive | fixed)


def _value(options: Options, kits: Kits, chosen: Array, setup: float) -> float:
    """Weighted cost of the covered cases, and the set-up of the plates that are not kept."""
    new = ~kits.kept[np.unique(kits.plate[chosen])]
    return float(options.weight @ np.nan_to_num(options.costs(chosen), posinf=0) + setup * new.sum())


class _Master:
    """Binary kits, plates, thicknesses and bolt types under the limits, then `extra` continuous variables."""

    def __init__(self, kits: Kits, limits: dict[str, int], extra: int) -> None:
        self.count = at = kits.plate.size
        self.spans: dict[str, slice] = {}
        for name in LIMITS.values():
            self.spans[name] = slice(at, at := at + int(getattr(kits, name).max()) + 1)
        self.extra, self.width = slice(at, at + extra), at + extra
        self.low, self.high = np.zeros(self.width), np.ones(self.width)
        self.low[self.spans["plate"]] = kits.kept
        self.rows: list[tuple[Any, Array]] = []
        self._needs(np.arange(self.count), self.spans["plate"].start + kits.plate)
        if "max_thicknesses" in limits:
            self._needs(self.spans["plate"].start + kits.plate, self.spans["thickness"].start + kits.thickness)
        if "max_bolt_types" in limits:
            self._needs(np.arange(self.count), self.spans["bolt"].start + kits.bolt)
        for key, most in limits.items():
            self.require(sparse.csr_array(-self.counting(LIMITS[key])[None]), np.array([-most]))

    def counting(self, name: str) -> Array:
        row = np.zeros(self.width)
        row[self.spans[name]] = 1
        return row

    def _needs(self, these: Array, those: Array) -> None:
        rows, ones = np.arange(these.size), np.ones(these.size)
        entries = np.concatenate([ones, -ones]), (np.tile(rows, 2), np.concatenate([those, these]))
        self.require(sparse.csr_array(entries, shape=(rows.size, self.width)), np.zeros(rows.size))

    def require(self, matrix: Any, least: Array, extra: Any = None) -> None:
        """matrix @ x >= least. A matrix over the kits alone is padded, with `extra` on the continuous variables."""
        if matrix.shape[1] < self.width:
            tail = [] if extra is None else [extra]
            gap = self.width - self.count - (0 if extra is None else extra.shape[1])
            matrix = sparse.hstack([matrix, sparse.csr_array((matrix.shape[0], gap)), *tail])
        self.rows.append((matrix, least))

    def solve(self, objective: Array, *, whole: bool, gap: float = 0.0, within: Array | None = None) -> Any:
        high = self.high.copy()
        if within is not None:
            high[: self.count] = within
        matrix, least = sparse.vstack([row for row, _ in self.rows]), np.concatenate([side for _, side in self.rows])
        return milp(
            objective,
            constraints=LinearConstraint(matrix, least, np.inf),
            integrality=(np.arange(self.width) < self.extra.start) * whole,
            bounds=Bounds(self.low, high),
            options={"mip_rel_gap": gap, "node_limit": NODE_LIMIT},
        )


class StockProblem:
    def __init__(self, options: Options, kits: Kits) -> None:
        self.options, self.kits, self.count = options.merged(), kits, kits.plate.size
        self.reach = self.options.merged(by_cost=False)

    def allows(self, chosen: Array, limits: dict[str, int]) -> bool:
        """Whether a set, with the kept plates, is within the limits."""
        kits = self.kits
        held = chosen | kits.kept[kits.plate]
        counts = {"plate": kits.plate[held], "thickness": kits.thickness[held], "bolt": kits.bolt[chosen]}
        return all(np.unique(counts[LIMITS[key]]).size <= most for key, most in limits.items())

    def covers_as(self, chosen: Array, other: Array) -> bool:
        return bool(np.all(np.isfinite(self.options.costs(chosen)) | np.isinf(self.options.costs(other))))

    def value(self, chosen: Array, setup: float) -> float:
        return _value(self.options, self.kits, chosen, setup)

    def with_free_kits(self, chosen: Array, limits: dict[str, int]) -> Array:
        """The set, and every other kit of its plates and of the kept ones that the bolt limit allows."""
        kits = self.kits
        free = np.isin(kits.plate, kits.plate[chosen]) | kits.kept[kits.plate]
        return np.asarray(free & np.isin(kits.bolt, kits.bolt[chosen]) if "max_bolt_types" in limits else free)

    def _families(self, limits: dict[str, int]) -> tuple[Array, Array]:
        """Kits that may stand in for one another under these limits, and those that must not be dropped."""
        kits = self.kits
        family = kits.thickness * ("max_thicknesses" in limits) * (kits.bolt.max() + 1)
        shared = np.bincount(kits.plate)[kits.plate] > 1
        return family + kits.bolt * ("max_bolt_types" in limits), shared | kits.kept[kits.plate]

    def _useful(self, options: Options, limits: dict[str, int], *, by_cost: bool) -> Array:
        """The kits that are not dominated, block by block of cases that share kits."""
        family, fixed = self._families(limits)
        link = options.incidence(self.count)
        _, block = connected_components(sparse.block_array([[None, link], [link.T, None]]), directed=False)
        useful, entry_block = fixed.copy(), block[options.case]
        order = np.argsort(entry_block, kind="stable")
        for at in np.split(order, firsts(entry_block[order])[1:]):
            (cases, row), (kits, column) = (np.unique(v[at], return_inverse=True) for v in (options.case, options.kit))
            costs = np.full((cases.size, kits.size), np.inf)
            costs[row, column] = options.cost[at] if by_cost else 0
            useful[kits] = undominated(costs, family[kits], fixed[kits])
        return useful

    def _covering(self, limits: dict[str, int], *, counted: dict[str, int]) -> Options:
        useful = self._useful(self.reach, limits | counted, by_cost=False)
        return self.reach.only(useful[self.reach.kit]).merged(by_cost=False)

    def least_limit(self, key: str, limits: dict[str, int]) -> int:
        """The least value of one limit that covers every case: under the other limits if they allow, else alone."""
        others = {name: most for name, most in limits.items() if name != key}
        reach, master = self._covering(others, counted={key: 0}), _Master(self.kits, others, 0)
        master.require(reach.incidence(self.count), np.ones(reach.weight.size))
        result = master.solve(master.counting(LIMITS[key]), whole=True)
        return round(result.fun) if result.x is not None else self.least_limit(key, {})

    def widest_covers(self, limits: dict[str, int]) -> Iterator[tuple[Array, float]]:
        """Sets of kits that cover the greatest weight, each covering other cases than the last, and the proven gap."""
        reach = self._covering(limits, counted={})
        cases, link = reach.weight.size, reach.incidence(self.count)
        within = np.isin(np.arange(self.count), reach.kit)
        master = _Master(self.kits, limits, 0)
        master.require(link, np.ones(cases))
        result = master.solve(np.zeros(master.width), whole=True, within=within)
        if result.x is not None:
            yield result.x[: self.count] > 0.5, 0.0
            return
        master = _Master(self.kits, limits, cases)
        master.require(link, np.zeros(cases), -sparse.eye_array(cases))
        objective = np.zeros(master.width)
        objective[master.extra] = -reach.weight / reach.weight.mean()
        result = first = master.solve(objective, whole=True, within=within)
        if first.x is None:
            raise InputError("the kept marks alone exceed the limits")
        while result.x is not None and result.fun <= first.fun + 1e-6:
            chosen = result.x[: self.count] > 0.5
            yield chosen, float(first.mip_gap or 0.0)
            other = np.zeros(master.width)
            other[master.extra] = np.isinf(reach.costs(chosen))
            master.require(sparse.csr_array(other[None]), np.ones(1))
            result = master.solve(objective, whole=True, within=within)

    def _cheapest(self, start: Array, limits: dict[str, int], setup: float, gap: float) -> tuple[Array, float, float]:
        covered = np.isfinite(self.options.costs(start))
        if not covered.any():
            return start, 0.0, 0.0
        options = self.options.only(covered[self.options.case])
        useful = self._useful(options, limits, by_cost=True) | start
        return _Benders(options.only(useful[options.kit]), self.kits, limits, setup).run(start, gap)

    def solve(self, limits: dict[str, int], setup: float = 0.0, gap: float = 0.0, ties: int = TIE_LIMIT) -> Solution:
        """Cover the greatest weight, at least cost to within `gap`. Up to `ties` equal covers are compared."""
        covers = list(islice(self.widest_covers(limits), ties))
        found = [self._cheapest(start, limits, setup, gap) for start, _ in covers]
        best, cost, _ = min(found, key=lambda each: each[1])
        bound = min(each[2] for each in found)
        return Solution(best, cost, max(1 - bound / cost, 0.0) if cost else 0.0, covers[0][1])


class _Benders:
    """Cases are grouped by their cheapest kit, with one cost variable and at most one new cut a round for each."""

    def __init__(self, options: Options, kits: Kits, limits: dict[str, int], setup: float) -> None:
        self.options, self.kits, self.setup, self.count = options, kits, setup, kits.plate.size
        self.group = np.unique(options.kit[options.starts], return_inverse=True)[1]
        floor = np.bincount(self.group, options.weight * options.cost[options.starts])
        self.scale = max(floor.mean(), setup, 1e-9)  # keeps the solver's tolerances meaningful
        self.master = master = _Master(kits, limits, floor.size)
        master.low[master.extra], master.high[master.extra] = floor / self.scale, np.inf
        master.high[: self.count] = np.isin(np.arange(self.count), options.kit)
        self.objective = np.zeros(master.width)
        self.objective[master.extra], self.objective[master.spans["plate"]] = 1, setup / self.scale * ~kits.kept
        self.link = options.incidence(self.count)

    def value(self, chosen: Array) -> float:
        covers = np.isfinite(self.options.costs(chosen)).all()
        return _value(self.options, self.kits, chosen, self.setup) if covers else np.inf

    def cut(self, x: Array) -> tuple[bool, float]:
        """Add what `x` violates. Returns whether there was any, and the cost that its kits really give."""
        o, y, master = self.options, x[: self.count], self.master
        total = np.cumsum(y[o.kit])
        served = total - np.append(0, total)[o.starts][o.case]
        critical = np.minimum.reduceat(np.where(served >= 1 - 1e-6, o.cost, np.inf), o.starts)
        short = np.isinf(critical)
        critical[short] = np.maximum.reduceat(o.cost, o.starts)[short]
        saving = np.maximum(critical[o.case] - o.cost, 0) * o.weight[o.case] / self.scale
        some, groups = saving > 0, self.group.max() + 1
        slopes = sparse.csr_array((saving[some], (self.group[o.case[some]], o.kit[some])), shape=(groups, self.count))
        level = np.bincount(self.group, o.weight * critical / self.scale)
        true = level - slopes @ y
        broken = np.flatnonzero(true > x[master.extra] + 1e-6 * np.maximum(true, 1))
        master.require(slopes[broken], level[broken], sparse.eye_array(groups, format="csr")[broken])
        bare = np.flatnonzero(short)
        bare = bare[np.lexsort((np.diff(self.link.indptr)[bare], self.group[bare]))]
        bare = bare[firsts(self.group[bare])]
        master.require(self.link[bare], np.ones(bare.size))
        setups = self.objective[master.spans["plate"]] @ x[master.spans["plate"]]
        return bool(broken.size or bare.size), np.inf if short.any() else float((true.sum() + setups) * self.scale)

    def _rounds(self, **how: Any) -> Iterator[tuple[Any, float]]:
        for _ in range(ROUND_LIMIT):
            result = self.master.solve(self.objective, **how)
            if result.x is None:
                return
            more, true = self.cut(result.x)
            yield result, true
            if not more:
                return

    def run(self, start: Array, gap: float) -> tuple[Array, float, float]:
        """The best set, its cost and the bound: relaxed first, then whole among the kits that used, then whole."""
        best, cost, bound, latest = start, self.value(start), 0.0, start
        for result, true in self._rounds(whole=False):
            bound, latest = result.fun * self.scale, result.x[: self.count] > 1e-6
            if true <= bound * (1 + gap / 5):
                break
        for within in (start | latest, None):
            if cost * (1 - gap) <= bound * (1 + 1e-9):
                break
            for result, true in self._rounds(whole=True, gap=gap / 2, within=within):
                chosen = result.x[: self.count] > 0.5
                if (value := self.value(chosen)) < cost:
                    best, cost = chosen, value
                if within is None:
                    bound = max(bound, result.mip_dual_bound * self.scale)
                elif true * (1 - gap / 2) <= result.fun * self.scale:
                    break
                if cost * (1 - gap) <= bound * (1 + 1e-9):
                    break
        return best, cost, bound

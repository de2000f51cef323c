"""The quick bounds for large tables, against every set of plates of a small one."""

from itertools import combinations

import numpy as np
import pytest

from endplate.stock.families import family_sets
from endplate.stock.options import Options, Pairings, undominated
from endplate.stock.relaxation import relax

PLATE = np.array([0, 0, 1, 2, 3, 4, 4, 5, 6, 7])


def problem(seed):
    """Two blocks of six cases, each with four plates of its own."""
    rng = np.random.default_rng(seed)
    own = (np.arange(12)[:, None] < 6) == (PLATE < 4)
    costs = np.where(own & (rng.random(own.shape) < 0.65), rng.uniform(10, 30, own.shape), np.inf)
    costs[np.arange(12), rng.integers(0, 5, 12) + 5 * (np.arange(12) >= 6)] = 25
    case, pairing = np.nonzero(np.isfinite(costs))
    order = np.lexsort((costs[case, pairing], case))
    options = Options(case[order], pairing[order], costs[case, pairing][order], rng.uniform(1, 5, 12))
    kept = np.arange(8) == rng.integers(0, 16)
    return costs, options, Pairings(PLATE, rng.integers(0, 3, 8)[PLATE], rng.integers(0, 3, 10), kept)


def least_costs(costs, plates, allowed=True):
    return costs[:, np.isin(PLATE, plates) & allowed].min(axis=1, initial=np.inf)


@pytest.mark.parametrize("seed", range(20))
def test_the_relaxation_is_below_the_cheapest_set_and_near_it(seed):
    costs, options, pairings = problem(seed)
    most, setup, kept = 6 + seed % 2, 15 * (seed % 3), set(np.flatnonzero(pairings.kept))
    sets = [some for size in range(most + 1) for some in combinations(range(8), size) if kept <= set(some)]
    best = min(options.weight @ least_costs(costs, some) + setup * (len(some) - len(kept)) for some in sets)
    assert 0.95 * best <= relax(options, pairings, most, setup, 1.3 * best, stop=np.inf).bound <= best + 1e-9


@pytest.mark.parametrize("seed", range(20))
def test_no_set_of_plates_beats_the_bounds_of_its_thicknesses_and_bolts(seed):
    costs, options, pairings = problem(seed)
    found = family_sets(options, pairings, {"max_thicknesses": 2, "max_bolt_types": 2})
    assert found
    for each in found:
        allowed = each.allowed
        assert each.least_cost == pytest.approx(options.weight @ least_costs(costs, range(8), allowed))
        for size in range(1, 9):
            covers = [np.isfinite(least_costs(costs, some, allowed)) for some in combinations(range(8), size)]
            assert max(options.weight @ cover for cover in covers) <= each.greatest_cover(size) + 1e-9
            assert size >= each.least_plates or not any(cover.all() for cover in covers)


@pytest.mark.parametrize("cases", [3, 70, 1100])
def test_a_pairing_is_dropped_only_for_one_of_its_family_that_is_never_dearer(cases):
    rng = np.random.default_rng(cases)
    costs = rng.integers(1, 6, (60, 1)) + np.where(
        rng.random((60, cases)) < 1 / cases, rng.choice([3, np.inf], (60, cases)), 0
    )
    family, fixed = rng.integers(0, 4, 60), rng.random(60) < 0.1
    alive = undominated(costs, family, fixed)
    beats = (costs[:, None] <= costs).all(axis=2) & (family[:, None] == family) & ~np.eye(60, dtype=bool)
    assert alive[fixed].all()
    assert beats[alive][:, ~alive].any(axis=0).all()
    assert not beats[alive & ~fixed][:, alive & ~fixed].any()

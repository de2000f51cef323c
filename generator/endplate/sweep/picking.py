"""The cheapest of a table's marks for exact cases: look-ups and schedules."""

from collections.abc import Sequence

import numpy as np

from endplate.arrays import firsts, runs
from endplate.beam.member import Beam
from endplate.flexible.analysis import Demand
from endplate.flexible.joint import BeamEnd, Joint
from endplate.moment.joint import Column
from endplate.shop.database import Database
from endplate.sweep import frame
from endplate.sweep.details import MOMENT_FIT
from endplate.sweep.flexible_search import Pool, Search, listed_candidates
from endplate.sweep.flexible_table import FlexibleEngine
from endplate.sweep.frame import Frame
from endplate.sweep.moment_table import MomentEngine

ENDS_AT_ONCE = 100
NO_MARK = "none of the shop's marks passes"
TRY_DESIGN = "`endplate design` searches the whole catalog"


def pick_flexible(engine: FlexibleEngine, marks: Frame, ends: Sequence[BeamEnd], demands: Sequence[Demand]) -> Frame:
    """For each end under its demand: the table's result columns, the mark and its code, or a `reason`."""
    rules, index = engine.shop.flexible_rules, dict[BeamEnd, int]()
    owner = np.array([index.setdefault(end, len(index)) for end in ends])
    distinct, demand, order = BeamEnd.stack(list(index)), Demand.stack(demands), np.argsort(owner, kind="stable")
    reason, found, at = frame.repeated("", owner.size), [], []
    marks = {name: values for name, values in marks.items() if name != "cost"}
    for start in range(0, len(index), ENDS_AT_ONCE):
        some, rows = (
            distinct.take(slice(start, start + ENDS_AT_ONCE)),
            order[owner[order] // ENDS_AT_ONCE == start // ENDS_AT_ONCE],
        )
        pool = Pool.of(
            some, listed_candidates(some, marks, rules.min_plate_depth), engine.shelf, rules, engine.shop.prices
        )
        search = Search(pool, owner[rows] - start, demand.take(rows), rules)
        case, winner, _ = search.winners()
        lost = np.setdiff1d(np.arange(rows.size), case)
        reason[rows[lost]] = [f"{NO_MARK}: {why}" for why in search.reasons(lost, 0 * lost).tolist()]
        found.append({name: pool.code[name][winner] for name in marks})
        at.append(rows[case])
    code, rows = frame.concat(found), np.concatenate(at)
    code["mark"] = code["mark"].astype(object)
    results = engine.describe(Joint(distinct.take(owner[rows]), engine.detail(code)), demand.take(rows), code)
    return frame.spread(code | results, rows, owner.size) | {"reason": reason}


def pick_moment(
    engine: MomentEngine,
    marks: Frame,
    beams: Sequence[Beam],
    cases: Frame,
    columns: dict[str, Column | None],
    database: Database,
) -> Frame:
    """The same for beams under `moment`, `shear` and `axial` at a `support` named in `columns`."""
    stacked, count = Beam.stack(beams), len(beams)
    marks = frame.take(marks, np.lexsort((marks["mark"], marks["depth"])))
    first, last = (np.searchsorted(marks["depth"], stacked.section.d + slack) for slack in (-1e-6, 1e-6))
    case, offset = runs(last - first)
    code = frame.take(marks, first[case] + offset)
    splice = np.array([columns[name] is None for name in cases["support"].tolist()])
    capped = np.array([getattr(columns[name], "position", "") == "cap" for name in cases["support"].tolist()])
    reinforced = (code["column_stiffener"] >= 0) | (code["doubler"] >= 0)
    sized = code["beam_width"] > 0  # the first version's marks did not record what they were cut to fit
    suits = np.isclose(code["flange"], stacked.section.tf[case]) & ~(reinforced & splice[case])
    suits &= ((code["cap"] >= 0) == capped[case]) | ~sized
    case, code, sized = case[suits], frame.take(code, suits), sized[suits]
    results = code | engine.describe(stacked.take(case), frame.take(cases, case), code, columns, database)
    fits = np.all([np.isclose(results[name], code[name], rtol=0, atol=1e-4) for name in MOMENT_FIT], axis=0)
    results["passes"] &= fits | ~sized
    good = np.flatnonzero(results["passes"])
    good = good[np.lexsort((np.round(results["cost"][good], 6), case[good]))]
    best = good[firsts(case[good])]
    reason = frame.repeated(f"{NO_MARK} for this shape; {TRY_DESIGN}", count)
    reason[case[best]] = ""
    return frame.spread(frame.take(results, best), case[best], count) | {"reason": reason}

"""Print the tables of docs/simulation.md, in about ten minutes on two cores: python -m scripts.simulation_study"""

import os
import time
from dataclasses import replace

from endplate.simulation.deck import Deck
from endplate.simulation.grid import MESHES
from endplate.simulation.mesh import Mesh
from endplate.simulation.running import run_all
from scripts.validation_report import table
from tests.validation.comparison import checked, rows
from tests.validation.moment_studies import modelled_entry

#: each configuration, with thin and thick plates and small and large bolts; chosen before any was run
CASES = (
    "4E-16-8-600",
    "4E-20-12-400",
    "4E-20-12-600 (g = 140)",
    "4E-12-16-600",
    "4E-20-16-600",
    "4E-27-24-600",
    "4E-20-32-600",
    "4ES-20-12-600",
    "4ES-20-24-600",
    "MRE 1/2-24-8-600",
    "MRE 1/2-16-16-600",
    "MRE 1/2-20-32-600",
    "MRES-20-16-600",
    "MRES-20-28-600",
)
REFINED = "4E-20-16-600"
PAPER = {row["id"]: row for row in rows("dessouki_cases.csv")}


def deck(case, mesh="usual", *, shells=False):
    splice = checked("moment", modelled_entry(PAPER[case]), units="si").workings.plate.splice()
    return Deck(Mesh(replace(splice, shells=shells), MESHES[mesh]))


def cells(outcome, published):
    if outcome.response is None:
        return [outcome.error, "", ""]
    found = outcome.response
    strength = found.strength / 1e6
    return [f"{found.yield_moment / 1e6:.0f}", f"{found.peak.moment / 1e6:.0f}", f"{strength / published - 1:+.0%}"]


def main():
    decks = [deck(case, shells=shells) for case in CASES for shells in (True, False)]
    outcomes = iter(run_all(decks, os.cpu_count(), 900, lambda *_: None))
    lines = [
        (
            case,
            paper := PAPER[case]["Mn_FEA_kNm"],
            *cells(next(outcomes), float(paper)),
            *cells(next(outcomes), float(paper)),
        )
        for case in CASES
    ]
    sides = [f"{model}: {name}" for model in ("Shells", "Solid") for name in ("yield", "peak", "strength")]
    print(table(("Case", "Paper", *sides), lines), flush=True)
    lines = []
    for mesh in MESHES:
        start, model = time.perf_counter(), deck(REFINED, mesh)
        found = run_all([model], 1, 3600, lambda *_: None)[0].response
        results = (f"{value / 1e6:,.0f}" for value in (found.yield_moment, found.peak.moment, found.stiffness))
        lines.append((mesh, f"{len(model.mesh.bricks):,}", *results, f"{time.perf_counter() - start:.0f} s"))
    print(table(("Mesh", "Bricks", "Yield", "Peak", "Stiffness (kNm/rad)", "Time"), lines))


if __name__ == "__main__":
    main()

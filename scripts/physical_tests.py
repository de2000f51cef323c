"""Hold the methods against Mak and Elkady's flush end-plate tests: python -m scripts.physical_tests SPECIMENS.csv

That file is under the GPL and is not in this repository. Only statistics and a plot are kept, for the validation page.
"""

import math
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean, mean, median, stdev

import numpy as np

from endplate import InputError
from endplate.connections.moment.mechanics.analysis import joint_resistance
from endplate.outputs.pictures import picture
from endplate.standards.aisc import AISC_LRFD, Aisc
from scripts.validation_report import PHYSICAL, PHYSICAL_PLOT, ROOT, table, write_pages
from tests.support.shops import read_csv
from tests.validation.comparison import checked

METHODS = {
    "`dg39`": ("aisc-360-22-lrfd", "dg39"),
    "`dg16`": ("aisc-360-22-lrfd", "dg16"),
    "`borgsmiller-1995`": ("aisc-360-22-lrfd", "borgsmiller-1995"),
    "Eurocode 3": ("en-1993-1-8", None),
    "Eurocode 3, UK": ("en-1993-1-8-uk", None),
}
SNUG = 0.175
"""Of its strength, for a bolt whose pretension was not recorded."""
#: why a design strength exceeds a test, by the start of the test's name
CAUSES = {
    "Bernuzzi 1996": "The plate's steel was below its grade: 321 MPa for 355. With 321 the ratio is 0.94.",
    "Thomson 2002 Specimen 2.3": "It did not break, and was still gaining when the test ended. The plate is also 54 mm "
    "wider than the flange, and the standard counts all of it; at the flange's width the ratio is 0.87 or less.",
    "Boorse 1999": "Its plate and weld cracked under cyclic load, which is not checked. Only method 2 for mode 1 "
    "exceeds it.",
    "Shi B 2007 SJ1": "It did not break, and was still gaining when the test ended. Its `pfi` is an estimate. Only "
    "method 2 for mode 1 exceeds it.",
}


class Unfactored(Aisc):
    def available(self, phi):
        return 1.0


@dataclass(frozen=True)
class Result:
    """One test under one method, in kNm and kNm/rad. NaN where the method gives nothing."""

    test: dict[str, str]
    nominal: float = math.nan
    design: float = math.nan
    stiffness: float = math.nan
    governs: str = ""

    @property
    def peak(self):
        return float(self.test["Mu_kNm"])


def _column(test, size, steel):
    """Stiffeners on one side only are left out. A large column shear stands for a panel that was not sheared."""
    column = {"d": size["dc"], "bf": size["bcf"], "tf": size["tcf"], "tw": size["tcw"], "r": size["rc"]}
    column |= {"steel": steel("column"), "axial_ratio": 0, "shear": 0 if test["panel_in_shear"] == "True" else 1e4}
    if test["stiffeners"] == "both":
        width = min((size["bcf"] - size["tcw"]) / 2, 14 * size["ts"] * math.sqrt(235 / steel("column")["fy"])) - 0.01
        column["stiffener"] = {"thickness": size["ts"], "width": width, "weld": "CJP", **steel("column")}
    return column


def entry(test, method, *, measured):
    """With groove welds throughout, since the welds' sizes were not recorded."""
    ending, size = "" if measured else "_spec", {}
    for name, value in test.items():
        if value.replace(".", "", 1).isdigit():
            size[name] = float(value)

    def steel(part):
        return {name: size[f"{part}_{name}{ending}"] for name in ("fy", "fu")}

    strength = size[f"bolt_fu{ending}"] * size["As"] / 1e3
    bolts = {"diameter": size["db"], "stress_area": size["As"], "pretension": size.get("pretension", SNUG * strength)}
    return {
        "method": method,
        "configuration": test["configuration"],
        "beam": {name: size[name] for name in ("d", "bf", "tf", "tw")},
        "steel": steel("beam"),
        "plate": {"thickness": size["tp"], "width": size["bp"], **steel("plate")},
        "bolts": bolts | ({"strength": strength} if measured else {"fu": size["bolt_fu_spec"]}),
        **{name: size.get(name) for name in ("gage", "pfi", "pb")},
        **dict.fromkeys(("flange_weld", "web_weld"), "CJP"),
        "column": _column(test, size, steel) if test["column"] else None,
        "moment": size["Mu_kNm"],
        "shear": 0,
    }


def _nominal(connection):
    """The whole joint's strength with no resistance factor or partial factor, kNm."""
    plate, standard = connection.workings.plate, connection.workings.standard
    standard = standard.with_factors({"gamma_m2": 1}) if standard.family == "en" else Unfactored(**vars(AISC_LRFD))
    return float(joint_resistance(plate.joint, plate.forces, replace(plate.rules, standard=standard))) / 1e6


def run(test, standard, method):
    try:
        measured, specified = (
            checked("moment", entry(test, method, measured=each), standard, "si") for each in (True, False)
        )
    except InputError as error:
        if "does not define configuration" not in str(error):
            raise
        return Result(test)
    made = [each for each in specified.checks if each.unit in ("kNm", "kN") and each.ratio]
    governs = specified.classes.get("limited_by") or max(made, key=lambda each: each.ratio).name
    with np.errstate(all="ignore"):
        nominal = _nominal(measured)
    plates = 2 if test["column"] or test["joint"] == "splice" else 1  # one plate on a rigid support turns half as far
    return Result(
        test,
        nominal or math.nan,
        specified.joint_resistance or math.nan,
        (measured.stiffness or math.nan) * 2 / plates,
        governs,
    )


def _spread(ratios):
    return f"{mean(ratios):.2f} ± {stdev(ratios):.2f}"


def strengths(results):
    lines = []
    for name, found in results.items():
        fresh = [each for each in found if each.nominal > 0 and each.test["calibration"] != "True"]
        broken = [each.nominal / each.peak for each in fresh if each.test["ruptured"] == "True"]
        designed = [each.design / each.peak for each in found if each.design > 0]
        over = sum(ratio > 1 for ratio in designed)
        nominal = f"{_spread([each.nominal / each.peak for each in fresh])} ({len(fresh)})"
        lines.append(
            (
                name,
                nominal,
                f"{_spread(broken)} ({len(broken)})",
                f"{_spread(designed)} ({len(designed)})",
                f"{max(designed):.2f}",
                over,
            )
        )
    return table(
        ("Method", "Nominal", "Nominal, tests that broke", "Design", "Greatest design", "Design above the test"), lines
    )


def stiffnesses(found):
    groups = {
        "All": lambda test: True,
        "On a column": lambda test: bool(test["column"]),
        "On a splice or a rigid support": lambda test: not test["column"],
    }
    lines = []
    for name, belongs in groups.items():
        ratios = [each.stiffness / float(each.test["Ke_kNm_per_rad"]) for each in found if belongs(each.test)]
        near = sum(0.5 <= ratio <= 2 for ratio in ratios) / len(ratios)
        lines.append(
            (
                name,
                len(ratios),
                f"{median(ratios):.2f}",
                f"{geometric_mean(ratios):.2f}",
                f"{near:.0%}",
                f"{min(ratios):.2f} to {max(ratios):.1f}",
            )
        )
    return table(("Tests", "Count", "Median", "Geometric mean", "Within a factor of 2", "Range"), lines)


def exceeded(results):
    over = {}
    for name, found in results.items():
        for each in (each for each in found if each.design > each.peak):
            over.setdefault(each.test["id"], []).append(f"{name}: {each.design / each.peak:.2f}, by {each.governs}")
    causes = {
        test: next((why for start, why in CAUSES.items() if test.startswith(start)), "Not found.") for test in over
    }
    lines = [(test, "; ".join(ratios), causes[test]) for test, ratios in over.items()]
    return table(("Test", "Design over tested", "Why"), lines) if lines else "No design strength exceeds a test."


def plot(results, stiff):
    from matplotlib.figure import Figure

    canvas = Figure(figsize=(10, 3.6), layout="constrained")
    *strength, last = canvas.subplots(1, 3)
    for axes, name in zip(strength, ("`dg39`", "Eurocode 3"), strict=True):
        for key, style in (("nominal", {"marker": "o", "fillstyle": "none"}), ("design", {"marker": "."})):
            points = [(each.peak, getattr(each, key)) for each in results[name]]
            axes.loglog(*zip(*points, strict=True), linestyle="", markersize=4, label=key, **style)
        axes.set(title=name.strip("`"), xlabel="Tested peak (kNm)", ylabel="Calculated (kNm)")
        axes.legend(fontsize=8)
    last.loglog([float(each.test["Ke_kNm_per_rad"]) for each in stiff], [each.stiffness for each in stiff], ".")
    last.set(title="Initial stiffness", xlabel="Tested (kNm/rad)", ylabel="Calculated (kNm/rad)")
    for axes, at in zip((*strength, last), (100, 100, 1e4), strict=True):
        axes.tick_params(which="minor", labelbottom=False, labelleft=False)
        axes.axline((at, at), (2 * at, 2 * at), color="#555", linewidth=0.8)
    return picture(canvas, "png", dpi=100)


def main(path):
    tests = read_csv(path)
    results = {name: [run(test, *keys) for test in tests] for name, keys in METHODS.items()}
    stiff = [each for each in results["Eurocode 3"] if each.test["rotation_of"] == "joint" and each.stiffness > 0]
    programmes = len({test["reference"] for test in tests})
    parts = [
        f"These are {len(tests)} tests of flush plates from {programmes} programmes, in Mak and Elkady (2021), "
        '"Experimental database on flush end-plate connections", *Journal of Structural Engineering* 147(7). '
        "The database is under the GPL, and is not in this repository. "
        "`python -m scripts.physical_tests SPECIMENS.csv` writes this section from it.",
        "Each figure is the whole joint's strength over the tested peak, as a mean, a standard deviation and a count. "
        "Nominal strengths take measured materials and no factors, and leave out the tests that the methods were "
        "built on. Design strengths take specified materials. A test that did not break gives only a lower bound.",
        strengths(results),
        "No weld is checked, and stiffeners at one flange only are left out. `dg16` has no six-bolt flush plate, "
        "`dessouki-2013` has no flush plate at all, and Eurocode 3 gives a class 4 beam no strength.",
        f"![Calculated against tested strength and stiffness]({PHYSICAL_PLOT})",
        exceeded(results),
        "This is the initial stiffness over the tested secant at a third of the peak, where the joint alone was "
        "measured. The estimate takes no account of pretension, and is well below the tests of splices. "
        "It is a guide to a joint's class, and can be several times out.",
        stiffnesses(stiff),
    ]
    PHYSICAL.write_text("\n\n".join(parts) + "\n", encoding="utf-8")
    (ROOT / "docs" / PHYSICAL_PLOT).write_bytes(plot(results, stiff))
    write_pages(ROOT / "docs")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))

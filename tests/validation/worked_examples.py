"""The worked examples of Borgsmiller (1995), Eatherton, Nguyen and Murray (2021) and Murray (2017).

They are set against the values recomputed without the sources' rounding and misprints.
"""

from dataclasses import replace
from math import sqrt

from endplate.moment.procedures import size_by_procedure
from endplate.shop.materials import make_bolt
from endplate.standards.aisc import AISC_LRFD
from tests.support.shops import by_name
from tests.validation.comparison import IN, KIP, KIP_IN, Comparison, checked, document, equation_of, term

EXAMPLES = document("worked_examples.json")["examples"]


def _compare(case, values, ours):
    computed = {value["name"]: value["computed"] for value in values}
    return [Comparison(case, name, computed[name], value, 0.002) for name, value in ours.items()]


def _entry(given, method, name, tp=1.0, db=0.75):
    return {
        "method": method, "configuration": name, "steel": "A992", "moment": given["Mu"] / 12, "gage": given["g"],
        "beam": {"d": given["h"], **{key: given[key] for key in ("bf", "tf", "tw")}}, "shear": given.get("Vu", 1),
        "plate": {"grade": "A572-50", "thickness": tp, "width": given["bf"]},
        "bolts": {"grade": "A325", "diameter": db},
        "flange_weld": {"electrode": "E70", "size": 0.25}, "web_weld": {"electrode": "E70", "size": 0.1875},
    } | {key: given.get(key) for key in ("pfi", "pfo", "pext", "pb")}  # fmt: skip


def _sized(case, given, method, name, procedure, step, printed):
    """Size the plate and bolts from a stock in steps of `step` in, then check those sizes."""
    workings = checked("moment", _entry(given, method, name) | {"procedure": procedure}).workings.plate
    plates = [replace(workings.joint.detail.plate, thickness=count * step * IN) for count in range(2, 24)]
    bolts = [make_bolt({"grade": "A325", "diameter": eighths / 8 * IN}, AISC_LRFD) for eighths in range(4, 13)]
    detail = size_by_procedure(workings.joint, given["Mu"] * KIP_IN, plates, bolts, workings.rules).detail
    tp, db = detail.plate.thickness / IN, detail.bolt.diameter / IN
    sizes = [
        Comparison(case, f"final {key}", printed[f"{key}_in"], size, 1e-9) for key, size in (("tp", tp), ("db", db))
    ]
    return sizes, checked("moment", _entry(given, method, name, tp, db) | {"procedure": procedure})


def _borgsmiller():
    found = []
    for key, name, labels in (
        ("borgsmiller_two_bolt_flush", "2F", ("Mnp (db=5/8)", "Mpl (tp=1/2)", "tp_required", "Qmax")),
        ("borgsmiller_mre_1_3", "MRE1/3", ("Mnp (db=3/4)", "Mpl (tp=13/16)", "tp_required (Mechanism I)", "Qmax_i")),
    ):
        for number, procedure in ((1, "thick"), (2, "thin")):
            case, part = f"Borgsmiller {name}, procedure {number}", EXAMPLES[key][f"procedure_{number}"]
            printed = part["result"]["printed"]
            sizes, result = _sized(case, EXAMPLES[key]["inputs"], "borgsmiller-1995", name, procedure, 1 / 16, printed)
            checks, nominal = by_name(result), result.nominal
            needed = printed["tp_in"] * sqrt(checks["plate yielding"].ratio / (0.9 if number == 1 else 1))
            if number == 1:
                ours = {labels[0]: 12 * nominal["bolts_no_prying"], labels[1]: 12 * nominal["plate"]}
                ours["db_required"] = printed["db_in"] * sqrt(checks["bolt rupture"].ratio)
            else:
                ours = {labels[3]: term(equation_of(result, "bolt rupture"), "Mq", "Qi") / KIP}
                ours["phi_r*Mq"] = 12 * checks["bolt rupture"].capacity
            found += sizes + _compare(case, part["values"], ours | {labels[2]: needed})
    return found


def _eatherton():
    example = EXAMPLES["eatherton_4es_comparison"]
    given = example["inputs"] | {"h": 24.1, "Mu": 12}
    entry = _entry(given, "dg39", "4ES") | {"plate": {"grade": "A572-50", "thickness": 1, "width": 9}}
    return [
        Comparison(
            "Eatherton 4ES", name, example["computed_only"][name],
            checked("moment", entry | {"alternates": alternates}).values["yield_line_in"], 0.002,
        )
        for name, alternates in (("Y_A", []), ("Y_B", ["4ES-alt1"]), ("Y_C", ["4ES-alt2"]))
    ]  # fmt: skip


def _murray_plate():
    """The example passes over 11/16 in, so its stock is in eighths."""
    example, case = EXAMPLES["murray_4e_thick_plate"], "Murray 4E"
    sizes, result = _sized(case, example["inputs"], "dg16", "4E", "thick", 1 / 8, example["result"]["printed"])
    checks = by_name(result)
    return sizes + _compare(case, example["values"], {
        "Y": result.values["yield_line_in"], "phi_t*Mnp": 12 * checks["bolt rupture"].capacity,
        "db_required": 0.75 * sqrt(checks["bolt rupture"].ratio),
        "extension shear demand Mu/h": checks["extension shear yielding"].demand,
        "extension shear yielding phi*Vn": checks["extension shear yielding"].capacity,
        "extension shear rupture phi*Vn": checks["extension shear rupture"].capacity,
        "compression-side bolts phi*Vn": checks["bolt shear, bearing and tearout"].capacity,
        "flange force Mu/(h-tf)": checks["flange weld"].demand, "flange weld D": 4 * checks["flange weld"].ratio,
        "web weld D, tension zone": 3 * checks["web weld in tension"].ratio,
        "web weld D, shear zone": 3 * checks["web weld in shear"].ratio,
    })  # fmt: skip


TEE = {"tee": "WT8X28.5", "steel": "A992", "length": 8, "gage": 4, "spacing": 5.5,
       "bolts": {"grade": "A325", "diameter": 0.75}}  # fmt: skip
HANGER, STUB = TEE | {"tension": 80, "support": "W24X94"}, TEE | {"moment": 100, "beam": "W18X35", "slip_bolts": 8}


def _murray_tees():
    hanger, stub = checked("tee", HANGER), by_name(checked("tee", STUB))
    checks = by_name(hanger)
    ours = {
        "bolt phi*rn": checks["bolt tension"].capacity / 4,
        "tee flange shear yielding": checks["tee flange shear yielding"].capacity,
        "tee flange shear rupture": checks["tee flange shear rupture"].capacity,
        "beam web local yielding": checks["support web local yielding"].capacity,
    }
    for label, part in (("tee", "tee"), ("beam", "support")):
        thick = equation_of(hanger, f"{part} flange bending with prying").terms["T"].terms["tc"]
        ours |= {
            f"{label} p": term(thick, "p") / IN,
            f"{label} tnp": term(thick) / IN * sqrt(checks["bolt tension"].ratio),
        }
    slip = {"Tu": stub["bolt tension"].demand, "phi*Mn slip": stub["slip at the beam's flanges"].capacity}
    found = _compare("Murray tee hanger", EXAMPLES["murray_tee_hanger"]["values"], ours)
    return found + _compare("Murray tee stub", EXAMPLES["murray_tee_stub"]["values"], slip)


def worked():
    return _borgsmiller() + _eatherton() + _murray_plate() + _murray_tees()

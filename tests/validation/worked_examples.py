"""The worked examples of Borgsmiller (1995), Eatherton, Nguyen and Murray (2021) and Murray (2017).

They are set against the values recomputed without the sources' rounding and misprints.
"""

from dataclasses import replace
from fractions import Fraction
from math import sqrt

from scipy.optimize import brentq

from endplate.connections.moment.methods.procedures import size_by_procedure
from endplate.connections.tee.mechanics import tributary
from endplate.core.equation import evaluate, parse
from endplate.inputs.grades import make_bolt
from endplate.standards.aisc import AISC_LRFD
from tests.support.shops import by_name
from tests.validation.comparison import IN, KIP, KIP_IN, Comparison, checked, document, equation_of, term, within

EXAMPLES = document("worked_examples.json")["examples"]
BORGSMILLER = {"borgsmiller_two_bolt_flush": "2F", "borgsmiller_mre_1_3": "MRE1/3"}
OTHERS = {
    "eatherton_4es_comparison": "Eatherton 4ES",
    "murray_4e_thick_plate": "Murray 4E",
    "murray_tee_hanger": "Murray tee hanger",
    "murray_tee_stub": "Murray tee stub",
}


def printed():
    """Each case's values, by name."""
    parts = {case: EXAMPLES[key] for key, case in OTHERS.items()}
    for key, name in BORGSMILLER.items():
        parts |= {f"Borgsmiller {name}, procedure {n}": EXAMPLES[key][f"procedure_{n}"] for n in (1, 2)}
    return {case: {value["name"]: value["computed"] for value in part["values"]} for case, part in parts.items()}


def _compare(case, ours):
    return [Comparison(case, name, value, ours[name], 0.002) for name, value in printed()[case].items() if name in ours]


def _entry(given, method, name, tp=1.0, db=0.75):
    return {
        "method": method,
        "configuration": name,
        "steel": "A992",
        "moment": given["Mu"] / 12,
        "gage": given["g"],
        "beam": {"d": given["h"], **{key: given[key] for key in ("bf", "tf", "tw")}},
        "shear": given.get("Vu", 1),
        "plate": {"grade": "A572-50", "thickness": tp, "width": given["bf"]},
        "bolts": {"grade": "A325", "diameter": db},
        "flange_weld": {"electrode": "E70", "size": 0.25},
        "web_weld": {"electrode": "E70", "size": 0.1875},
    } | {key: given.get(key) for key in ("pfi", "pfo", "pext", "pb")}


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


def _mechanisms(result, moment):
    """The thickness that each of the inner rows' two mechanisms needs for `moment` kip-in."""
    line = equation_of(result, "plate yielding").terms["Mpl"].terms["Y"]
    first, second = term(line, "Y1") / IN, term(line, "Y2") / IN
    outer = term(line) / IN - min(first, second)
    return {
        f"tp_required (Mechanism {name})": sqrt(moment / (50 * (outer + inner)))
        for name, inner in (("I", first), ("II", second))
    } | {"tp_required": sqrt(moment / (50 * term(line) / IN))}


def _thick_procedure(given, name, result):
    detail, nominal = result.workings.plate.joint.detail, result.nominal
    line = equation_of(result, "plate yielding").terms["Mpl"].terms["Y"]
    strength, used = within(equation_of(result, "bolt rupture"), "Pt") / KIP, by_name(result)["bolt rupture"].ratio
    ours = {
        "s": term(line, "s") / IN,
        "u (Mechanism I)": within(line, "u") / IN,
        "u (Mechanism II)": term(line, "s") / IN,
        "pt": given["h"] - term(line, "h1") / IN,
        "pt3": given["h"] - term(line, "hm") / IN,
        "pb13": term(line, "L") / IN,
        "Pt_required": strength * used,
        "Pt (db=3/4)": strength,
        "db_required": detail.bolt.diameter / IN * sqrt(used),
        f"Mnp (db={Fraction(detail.bolt.diameter / IN).limit_denominator()})": 12 * nominal["bolts_no_prying"],
        **{f"d{row}": arm / IN for row, arm in enumerate(detail.lever_arms, 1)},
    }
    for sixteenths in (7, 8, 11, 13):
        plate = checked("moment", _entry(given, "borgsmiller-1995", name, sixteenths / 16))
        ours[f"Mpl (tp={Fraction(sixteenths, 16)})"] = 12 * plate.nominal["plate"]
        ours[f"0.90*Mpl (tp={Fraction(sixteenths, 16)})"] = 12 * by_name(plate)["plate yielding"].capacity
    return ours | _mechanisms(result, given["Mu"] / 0.9 / 0.9)


def _thin_procedure(given, result):
    prying = equation_of(result, "bolt rupture").terms["Mq"]
    inner, outer, strength = prying.terms["Qi"], prying.terms.get("Qo", prying.terms["Qi"]), term(prying, "Pt")
    forces = {
        "Pt": strength,
        "F'": term(inner, "P"),
        "F'i": term(inner, "P"),
        "F'o": term(outer, "P"),
        "Qmax": term(inner),
        "Qmax_i": term(inner),
        "Qmax_o": term(outer),
        "Pt-Qmax": strength - term(inner),
        "Pt-Qmax_o": strength - term(outer),
    }
    lengths = {
        "a": term(inner, "a"),
        "ai": term(inner, "a"),
        "ao": term(outer, "a"),
        "w'": term(inner, "w"),
        "pext-pfo": result.workings.plate.joint.detail.de,
    }
    return {
        **{name: force / KIP for name, force in forces.items()},
        **{name: length / IN for name, length in lengths.items()},
        "phi_r*Mq": 12 * by_name(result)["bolt rupture"].capacity,
    } | _mechanisms(result, given["Mu"] / 0.9)


def _borgsmiller():
    found = []
    for key, name in BORGSMILLER.items():
        given = EXAMPLES[key]["inputs"]
        for number, procedure in ((1, "thick"), (2, "thin")):
            case, part = f"Borgsmiller {name}, procedure {number}", EXAMPLES[key][f"procedure_{number}"]
            sizes, result = _sized(case, given, "borgsmiller-1995", name, procedure, 1 / 16, part["result"]["printed"])
            ours = _thick_procedure(given, name, result) if number == 1 else _thin_procedure(given, result)
            found += sizes + _compare(case, ours)
    return found


def _eatherton():
    example = EXAMPLES["eatherton_4es_comparison"]
    given = example["inputs"] | {"h": 24.1, "Mu": 12}
    entry = _entry(given, "dg39", "4ES") | {"plate": {"grade": "A572-50", "thickness": 1, "width": 9}}

    def line(*alternates, **changes):
        plate = equation_of(checked("moment", entry | {"alternates": alternates} | changes), "plate yielding")
        return plate.terms["Mpl"].terms["Y"]

    lines = {"Y_A": line(), "Y_B": line("4ES-alt1"), "Y_C": line("4ES-alt2")}
    ours = {name: term(lines["Y_A"], name) / IN for name in ("h1", "h2", "s", "de")}
    ours["Y_B/Y_A"] = term(lines["Y_B"]) / term(lines["Y_A"])
    ours["de at which Y_A rises to Y_C"] = brentq(
        lambda de: term(line(pext=given["pfo"] + de)) - term(lines["Y_C"]), 4, 9, xtol=1e-3
    )
    return _compare("Eatherton 4ES", ours) + [
        Comparison("Eatherton 4ES", name, example["computed_only"][name], term(each) / IN, 0.002)
        for name, each in lines.items()
    ]


def _murray_plate():
    """The example passes over 11/16 in, so its stock is in eighths."""
    example, case = EXAMPLES["murray_4e_thick_plate"], "Murray 4E"
    sizes, result = _sized(case, example["inputs"], "dg16", "4E", "thick", 1 / 8, example["result"]["printed"])
    checks, joint = by_name(result), result.workings.plate.joint
    detail, bolts, web = (
        joint.detail,
        equation_of(result, "bolt shear, bearing and tearout"),
        joint.beam.section.web_depth,
    )
    zone = within(equation_of(result, "web weld in tension"), "L") / 2
    flange = next(limit for limit in result.workings.limits if limit.name == "flange weld").equations[0]
    full = 12 * checks["bolt rupture"].capacity
    return sizes + _compare(
        case,
        {
            **{f"d{row}": arm / IN for row, arm in enumerate(detail.lever_arms)},
            **{f"h{row}": height / IN for row, height in enumerate(detail.row_heights)},
            "sum_d": sum(detail.lever_arms) / IN,
            "s": within(equation_of(result, "plate yielding"), "s") / IN,
            "Pt": within(equation_of(result, "bolt rupture"), "Pt") / KIP,
            "tp_required": 0.75 * sqrt(1.11 * full / (12 * checks["plate yielding"].capacity)),
            "bearing per bolt, nominal": within(bolts, "Rb0") / 0.75 / KIP,
            "bolt shear per bolt, nominal": within(bolts, "Vb") / 0.75 / KIP,
            "minimum flange weld force": evaluate(parse(flange.text), {**flange.terms, "Tf": 0}) / KIP,
            "web tension per inch": checks["web weld in tension"].demand / (zone / IN),
            "hc": web / IN,
            "hc-pfi-2db": (web - zone) / IN,
            "hc/2": within(equation_of(result, "web weld in shear"), "L") / 2 / IN,
            "Y": result.values["yield_line_in"],
            "phi_t*Mnp": 12 * checks["bolt rupture"].capacity,
            "db_required": 0.75 * sqrt(checks["bolt rupture"].ratio),
            "extension shear demand Mu/h": checks["extension shear yielding"].demand,
            "extension shear yielding phi*Vn": checks["extension shear yielding"].capacity,
            "extension shear rupture phi*Vn": checks["extension shear rupture"].capacity,
            "compression-side bolts phi*Vn": checks["bolt shear, bearing and tearout"].capacity,
            "flange force Mu/(h-tf)": checks["flange weld"].demand,
            "flange weld D": 4 * checks["flange weld"].ratio,
            "web weld D, tension zone": 3 * checks["web weld in tension"].ratio,
            "web weld D, shear zone": 3 * checks["web weld in shear"].ratio,
        },
    )


TEE = {
    "tee": "WT8X28.5",
    "steel": "A992",
    "length": 8,
    "gage": 4,
    "spacing": 5.5,
    "bolts": {"grade": "A325", "diameter": 0.75},
}
HANGER, STUB = TEE | {"tension": 80, "support": "W24X94"}, TEE | {"moment": 100, "beam": "W18X35", "slip_bolts": 8}


def _murray_tees():
    hanger, stub = checked("tee", HANGER), by_name(checked("tee", STUB))
    checks = by_name(hanger)
    ours = {
        "bolt phi*rn": checks["bolt tension"].capacity / 4,
        "rut": checks["bolt tension"].demand / 4,
        "tee flange shear yielding": checks["tee flange shear yielding"].capacity,
        "tee flange shear rupture": checks["tee flange shear rupture"].capacity,
        "beam web local yielding": checks["support web local yielding"].capacity,
    }
    for label, part in (("tee", "tee"), ("beam", "support")):
        prying = equation_of(hanger, f"{part} flange bending with prying")
        b, a, db = (within(prying, name) / IN for name in ("b", "a", "db"))
        ours |= {
            f"{label} b": b,
            f"{label} a": a,
            f"{label} b'": b - db / 2,
            f"{label} a'": (b - db / 2) / within(prying, "rho"),
            f"{label} p": within(prying, "p") / IN,
            f"{label} tnp": within(prying, "tc") / IN * sqrt(checks["bolt tension"].ratio),
        }
    ours["tee 1.75b"] = term(tributary(ours["tee b"], 100, 100, 2)) / 2
    slip = {"Tu": stub["bolt tension"].demand, "phi*Mn slip": stub["slip at the beam's flanges"].capacity}
    slip["phi*rsc per bolt"] = 12 * slip["phi*Mn slip"] / (8 * 17.7)
    return _compare("Murray tee hanger", ours) + _compare("Murray tee stub", slip)


def worked():
    return _borgsmiller() + _eatherton() + _murray_plate() + _murray_tees()

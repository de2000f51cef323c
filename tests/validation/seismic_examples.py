"""AISC 358: Design Guide 39 Example 6.3-2, and the two-sided joint of the Seismic Design Manual's Example 4.3.6."""

from endplate.connections.moment.mechanics.hinges import Hinges, probable_moment
from endplate.standards.materials import Steel
from tests.support.shops import by_name
from tests.validation.comparison import IN, KIP, KIP_IN, KSI, Comparison, checked, document, equation_of, within

SEISMIC = {
    "seismic": "smf",
    "configuration": "4ES",
    "beam": "W24X62",
    "steel": "A992",
    "clear_span": "345 in",
    "gravity_shear": 31,
    "plate": {"grade": "A572-50", "thickness": 1.125, "width": 9},
    "bolts": {"grade": "A490", "diameter": 1.25},
    "gage": 5.5,
    "pfi": 2,
    "pext": 3.625,
    "flange_weld": "CJP",
    "web_weld": {"electrode": "E70", "size": 0.375},
    "stiffener": {"grade": "A572-50", "thickness": 0.5, "length": 6.5},
    "stiffener_weld": "CJP",
    "column": {"shape": "W14X159", "axial": 99.7, "shear": 69},
}


def _against(index, ours):
    example = document("seismic_examples.json")["examples"][index]
    return [Comparison(example["id"], name, printed, ours[name]) for name, printed in example["results"].items()]


def _guide():
    found = checked("moment", SEISMIC)
    checks, plate = by_name(found), equation_of(found, "plate yielding")
    flange, bolts = checks["column flange bending"], equation_of(found, "bolt shear, bearing and tearout")
    return {
        "Sh": found.values["hinge_distance_in"],
        "Vu": found.values["face_shear_kip"],
        "Mf": 12 * found.values["face_moment_kipft"],
        "Ffu": checks["column web crippling"].demand,
        "h0": within(plate, "h1") / IN,
        "h1": within(plate, "h2") / IN,
        "Yp": found.values["yield_line_in"],
        "ts_min": checks["stiffener as strong as the web"].demand,
        "beam_phiVn": checks["beam shear"].capacity,
        "bolt_shear": 4 * within(bolts, "Vb") / KIP,
        "tcf_req": 1.19 * flange.ratio**0.5,
        "R1_flange": flange.capacity,
        "R2_web_yield_one_w": checks["column web yielding, compression"].capacity,
        "R3_crippling_one_w": checks["column web crippling"].capacity,
        "panel_demand": checks["panel zone shear"].demand - 28 / 2,  # the guide deducts half the beam's axial force
        "panel_phiRn": checks["panel zone shear"].capacity,
        "panel_t_min": checks["least column web thickness"].demand,
        "sum_Mpc": 12 * checks["strong column"].capacity,
        "sum_Mbe": 12 * checks["strong column"].demand,
    }


def _manual():
    """Its beams have reduced sections, so their modulus and hinge distance go straight into the product's `Hinges`."""
    moment, load, span = (
        probable_moment(Steel("", 50 * KSI, 65 * KSI), 1.1, 137 * IN**3),
        0.109167 * KIP / IN,
        344.8 * IN,
    )
    hinges = Hinges(moment=moment, offset=14.5 * IN, clear_span=span, gravity_shear=load * span / 2, gravity_load=load)
    faces = [hinges.face_moment(sense).value / KIP_IN for sense in (1, -1)]
    beams = hinges.centre_moments(15.2 * IN, two_sided=True).value / KIP_IN
    plates = {"grade": "A572-50", "thickness": 0.75, "width": 5, "weld": "CJP"}
    column = {
        "shape": "W14X176",
        "axial": 249,
        "inflections": ["75 in", "84 in"],
        "two_sided": True,
        "stiffener": plates,
    }
    frame = by_name(checked("moment", SEISMIC | {"beam": "W24X76", "column": column}))
    sway = {
        "moment": faces[0] / 12,
        "opposite_moment": -faces[1] / 12,
        "shear": 70,
        "beam": "W24X76",
        "reversing": True,
    }
    sway |= dict.fromkeys(("seismic", "clear_span", "gravity_shear")) | {
        "column": {"shape": "W14X176", "shear": beams / 159}
    }
    return {
        "Mpr": moment.value / KIP_IN,
        "Lh": within(hinges.face_shear(), "Lh") / IN,
        "Vh_1": hinges.hinge_shear().value / KIP,
        "Vh_2": hinges.hinge_shear(-1).value / KIP,
        "Mf_1": faces[0],
        "Mf_2": faces[1],
        "Vu": hinges.face_shear().value / KIP,
        "sum_Mbe": beams,
        "sum_Mpc": 12 * frame["strong column"].capacity,
        "Vc": beams / (75 + 84),
        "panel_demand": by_name(checked("moment", SEISMIC | sway))["panel zone shear"].demand,
        "panel_t_min": frame["least column web thickness"].demand,
        "continuity_width_min": frame["least continuity plate width"].demand,
        "continuity_t_min": frame["least continuity plate thickness"].demand,
    }


def seismic():
    return _against(0, _guide()) + _against(1, _manual())

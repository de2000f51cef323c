"""N. M. Holtz's CSA S16-14 course examples, in kN and kNm."""

from dataclasses import replace
from math import cos, radians, sin

import numpy as np
from scipy.optimize import bisect

from endplate.beam.member import built_up
from endplate.inputs.grades import make_bolt, make_weld
from endplate.standards import STANDARDS
from tests.validation.comparison import against_print, published, term

CSA = STANDARDS["csa-s16-19"]
M20, M22 = (make_bolt({"grade": "A325M", "diameter": size}, CSA) for size in (20, 22))


def _block(gross, tension, ut):
    """endplate's Ut is 0.9, so the tension area is scaled to give the example's."""
    return term(CSA.block_shear(350, 450, gross, 0, tension * ut / 0.9))


def _greatest_inclined_load(degrees):
    def holds(load):
        left = term(CSA.bolt_shear_left(M22, load / 4 * sin(radians(degrees)), 0))
        return np.nan_to_num(left) - load / 4 * cos(radians(degrees))

    return bisect(holds, 1e3, 1e6)


def _forces():
    return {
        "Holtz-C10": {
            "bolt_Vr": 6 * term(CSA.bolt_shear(M20)),
            "bearing_Br": 6 * term(CSA.bearing(M20, 10, 450, 60)),
            "gross_yield": term(CSA.tension_yield(350, 1400)),
            "net_fracture": _block(0, 10 * (140 - 2 * CSA.net_hole(M20)), 1),
            "block_1": _block(3600, 360, 1),
            "block_2": _block(3600, 560, 0.9),
            "block_3": _block(1800, 640, 0.6),
            "tearout": term(CSA.group_tearout(350, 450, 7200)),
        },
        "Holtz-C30": {
            "Vf": max(10 * dead + 20 * live for dead, live in CSA.combinations) * 6000 / 2,
            "bolt_Vr": term(CSA.bolt_shear(M20)),
            "bearing_per_bolt_on_web": term(CSA.bearing(M20, 6.4, 450, 30)),
            "web_tearout": term(CSA.group_tearout(350, 450, 2 * 90 * 6.4)),
            "web_block": _block(90 * 6.4, 48 * 6.4, 0.9),
            "angle_tearout": term(CSA.group_tearout(350, 450, 2 * 90 * 9.53)),
            "angle_block": _block(90 * 9.53, 25 * 9.53, 0.6),
        },
        "Holtz-C40": {"transverse": term(CSA.fillet(make_weld({"size": 6, "xu": 490}, CSA), 80, 450, transverse=True))},
        "Holtz-C50": {
            "Vr": 4 * term(CSA.bolt_shear(M22)),
            "Tr": 4 * term(CSA.bolt_tension(M22)),
            "max_load": _greatest_inclined_load(40),
        },
    }


def _beam():
    """The class 2 limits are found as the slenderness at which the plastic moment is lost."""
    beam = replace(built_up("W410x60", 407, 178, 12.8, 7.7), zx=1.19e6)
    plastic = term(CSA.beam_moment(beam, 345))

    def kept(**changes):
        return 1 if term(CSA.beam_moment(replace(beam, **changes), 345)) == plastic else -1

    return {
        "Mr": plastic / 1e6,
        "flange_b_over_2t": beam.flange_slenderness,
        "h_over_w": term(CSA.greatest_web_slenderness(beam, 345)[0]),
        "class2_flange_limit": bisect(lambda width: kept(bf=width), 178, 400) / (2 * 12.8),
        "class2_web_limit": beam.web_depth / bisect(lambda thickness: kept(tw=thickness), 3, 7.7),
    }


def csa_provisions():
    ours = {name: {key: force / 1e3 for key, force in forces.items()} for name, forces in _forces().items()}
    ours["Holtz-F10a"] = _beam()
    return [each for example in published("Holtz") for each in against_print(example, ours[example["id"]])]

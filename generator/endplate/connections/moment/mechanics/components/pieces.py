"""The sizes and welds of a column's stiffeners and web plate under Eurocode 3.

No printed check of these was seen. They follow SCI P398 as it is recalled, on the safe side. Their forces do not
depend on how the rows share the moment, so that the search can choose them after the plate.
"""

import numpy as np

from endplate.connections.moment.mechanics.column_flange import column_of
from endplate.connections.moment.mechanics.column_side import doubler_weld_rules, stiffener_edges, stiffener_rules
from endplate.connections.moment.mechanics.components.webs import transformation
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.core.arrays import Real
from endplate.core.equation import Equation, equation
from endplate.core.limits import SHOP, Limit, limit, rule
from endplate.standards.eurocode import JOINTS, MEMBERS, Eurocode, epsilon

RECALLED = "SCI P398 step 6, recalled"


def greatest_flange_force(joint: MomentJoint, forces: Forces) -> Real:
    """The most that the rows can sum to, as if the lowest carried it all; or the opposite beam's force. N."""
    detail = joint.detail
    own = forces.flange_force(detail) * detail.arm / np.minimum(detail.lever_arms[-1], detail.arm)
    return np.maximum(own, np.abs(forces.opposite_force(joint)))


def _pair(joint: MomentJoint, forces: Forces, standard: Eurocode) -> Equation:
    """What a pair takes from the flange and passes to the web, N. Under sway, the two beams' forces add."""
    added, column = joint.detail.reinforcement, column_of(joint)
    plate, weld, (end, side) = added.stiffener, added.stiffener_weld, stiffener_edges(joint)
    return equation(
        "R = min(Tr, min(V_plate, V_web, V_weld)/K) if n_fillet > 0 else min(Tr, min(V_plate, V_web)/K)",
        RECALLED,
        Tr=standard.tension_yield(plate.fy, 2 * end * plate.thickness),
        V_plate=standard.shear_yield(plate.fy, 2 * side * plate.thickness),
        V_web=standard.shear_yield(column.steel.fy, 2 * side * column.section.tw),
        V_weld=standard.fillet(weld, 4 * side, np.minimum(plate.fu, column.steel.fu)),
        K=np.clip(transformation(joint, forces), 1, 2),
        n_fillet=~weld.groove,
    )


def _strut(joint: MomentJoint, standard: Eurocode, pair: Equation) -> Equation:
    """The pair with 15 ε tw of web on each side, or on one side at the column's top, on buckling curve c. N."""
    added, column = joint.detail.reinforcement, column_of(joint)
    section, fy, source = column.section, column.steel.fy, MEMBERS + "6.3.1.2"
    sizes = {"bs": added.stiffener_width, "ts": added.stiffener.thickness, "tw": section.tw}
    sides = 2 if column.position == "continuous" else 1
    web = equation("Aw = (n*15*eps*tw + ts)*tw", "EN 1993-1-5 9.1", n=sides, eps=epsilon(fy), **sizes)
    slender = equation(
        "lam = hw/(93.9*eps*sqrt(ts*(2*bs + tw)**3/(12*(2*bs*ts + Aw))))",
        source,
        hw=section.web_depth,
        eps=epsilon(np.maximum(fy, added.stiffener.fy)),
        Aw=web,
        **sizes,
    )
    curve = equation("phi = (1 + 0.49*(lam - 0.2) + lam**2)/2", source, lam=slender)
    return equation(
        "Rr = chi*(R + Aw*Fy/gamma_M0)*min(gamma_M0/gamma_M1, 1)",
        RECALLED,
        chi=equation("chi = min(1/(phi + sqrt(phi**2 - lam**2)), 1)", source, phi=curve, lam=slender),
        R=pair,
        Aw=web,
        Fy=fy,
        gamma_M0=standard.gamma_m0,
        gamma_M1=standard.gamma_m1,
    )


def _tie(joint: MomentJoint, standard: Eurocode, pair: Equation) -> Equation:
    """What the rows beside the pair may carry, N: it takes its share by distance, and all that the web cannot."""
    detail, column = joint.detail, column_of(joint)
    nearest = detail.pfi if detail.layout.flush else np.minimum(detail.pfi, detail.pfo)
    added = detail.reinforcement
    return equation(
        "Tr = min(R*(m + m2)/m, R + 1.73*K*g*tw*Fy/gamma_M0)",
        RECALLED,
        R=pair,
        m=(detail.gage - column.section.tw) / 2 - 0.8 * column.section.root,
        m2=nearest + (detail.flange - added.stiffener.thickness) / 2 - 0.8 * added.stiffener_weld.size,
        K=1.0 if column.position == "continuous" else 0.5,
        g=detail.gage,
        tw=column.section.tw,
        Fy=column.steel.fy,
        gamma_M0=standard.gamma_m0,
    )


def stiffener_limits(joint: MomentJoint, forces: Forces, standard: Eurocode) -> list[Limit]:
    """A pair at each beam flange, in N and mm. Their welds to the column's flanges develop them."""
    detail, column, force = joint.detail, column_of(joint), greatest_flange_force(joint, forces)
    added, pair = detail.reinforcement, _pair(joint, forces, standard)
    plate, weld = added.stiffener, added.stiffener_weld
    beside = (2 if detail.layout.flush else 4) * standard.bolt_tension(detail.bolt).value
    throat = standard.full_strength_throat(plate.thickness, plate.fy, np.minimum(plate.fu, column.steel.fu), weld)
    widest = np.minimum(detail.width, column.section.bf) - column.section.tw
    return [
        limit("column stiffeners in compression", "column", force, _strut(joint, standard, pair)),
        limit("column stiffeners in tension", "column", np.minimum(force, beside), _tie(joint, standard, pair)),
        rule("full-strength column stiffener weld", throat, weld.throat, applies=~weld.groove),
        rule(
            "least column stiffener thickness",
            standard.least_stiffener_thickness(added.stiffener_width, plate.fy),
            plate.thickness,
        ),
        rule("least column stiffener width", 0.75 * widest / 2, added.stiffener_width, RECALLED),
        *stiffener_rules(joint, standard),
    ]


def doubler_limits(joint: MomentJoint, standard: Eurocode) -> list[Limit]:
    """One web plate that matches the web, mm. The bevel's fillet has more than the throat that 6.2.6.1(12) asks."""
    detail, column = joint.detail, column_of(joint)
    plate, section, source = detail.reinforcement.doubler, column.section, JOINTS + "6.2.6.1"
    matching = equation("ts = tw*max(Fyc/Fys, 1)", source, tw=section.tw, Fyc=column.steel.fy, Fys=plate.fy)
    stocky = equation("ts = bs/(40*eps)", source, bs=section.web_depth, eps=epsilon(plate.fy))
    room = (detail.gage - section.tw) / 2 - plate.thickness
    return [
        rule("doubler as strong as the web", matching, plate.thickness),
        rule("doubler slenderness", stocky, plate.thickness),
        rule("bolt clear of the doubler", detail.bolt.fillet_clearance, room, SHOP, advice="a wider gage would help"),
        *doubler_weld_rules(joint, standard),
    ]

"""Limit states that do not depend on rotation: the standard's own shear checks, copes and tying."""

import numpy as np

from endplate.connections.flexible.mechanics.joint import FlexibleJoint, FlexibleRules
from endplate.core.arrays import Real
from endplate.core.constants import KIP
from endplate.core.equation import Equation, equation
from endplate.core.limits import Limit, limit
from endplate.standards.base import Standard
from endplate.standards.materials import Bolt
from endplate.standards.prying import MANUAL, tension_with_prying


def hole_strength(standard: Standard, bolt: Bolt, thickness: Real, fu: Real, end: Real, clear: Real) -> Equation:
    """Bearing, and tearout where the standard checks it hole by hole, N."""
    bearing, tearout = standard.bearing(bolt, thickness, fu, end), standard.tearout(clear, thickness, fu)
    return bearing if tearout is None else equation("R = min(Rb, Rt)", bearing.reference, Rb=bearing, Rt=tearout)


def _support_hole(joint: FlexibleJoint, standard: Standard, thickness: Real) -> Equation:
    detail = joint.detail
    return hole_strength(
        standard, detail.bolt, thickness, joint.end.support.fu, detail.end, detail.pitch - detail.bolt.hole
    )


def support_strength(joint: FlexibleJoint, standard: Standard) -> Real:
    """What one hole in the support offers this beam, N per mm of thickness. The support has no edge nearby."""
    return _support_hole(joint, standard, 1.0).value * joint.end.support.share


def support_limits(joint: FlexibleJoint, standard: Standard, shear: Real) -> list[Limit]:
    """Bearing and tearout in the support where its thickness is known, N (the standard's own clauses)."""
    support = joint.end.support
    hole = _support_hole(joint, standard, support.thickness)
    group = equation("Vr = n*R*rho", hole.reference, n=2 * joint.detail.rows, R=hole, rho=support.share)
    return [limit("support bearing and tearout", "bolts", shear, group, applies=np.isfinite(support.thickness))]


def standard_limits(joint: FlexibleJoint, standard: Standard, shear: Real) -> list[Limit]:
    """Bolts, plate, welds and web in shear alone (AISC Manual Part 10), N. The top row tears out."""
    if not standard.shear_only_checks:
        return []
    detail, beam = joint.detail, joint.end.beam
    plate, bolt, rows, length = detail.plate, detail.bolt, detail.rows, detail.length
    t, fy, fu, hole, tw = plate.thickness, plate.fy, plate.fu, standard.net_hole(bolt), beam.section.tw
    one = standard.bolt_shear(bolt)
    top = hole_strength(standard, bolt, t, fu, detail.end, detail.end - bolt.hole / 2)
    inner = hole_strength(standard, bolt, t, fu, detail.end, detail.pitch - bolt.hole)
    group = equation(
        "Vr = 2*(min(Vb, R_top) + (n - 1)*min(Vb, R_inner))",
        f"{one.reference}; {top.reference}",
        Vb=one,
        R_top=top,
        R_inner=inner,
        n=rows,
    )
    block, welded = length - detail.end, length - 2 * detail.weld.size
    strengths = [
        ("bolt shear, bearing and tearout", "bolts", group),
        ("bolt line tearout", "bolts", standard.group_tearout(fy, fu, 4 * block * t)),
        ("plate shear yielding", "plate", standard.shear_yield(fy, 2 * length * t)),
        (
            "plate shear rupture",
            "plate",
            standard.shear_rupture(fy, fu, 2 * length * t, 2 * (length - rows * hole) * t),
        ),
        (
            "plate block shear",
            "plate",
            standard.block_shear(
                fy, fu, 2 * block * t, 2 * (block - (rows - 0.5) * hole) * t, 2 * (detail.edge - hole / 2) * t
            ),
        ),
        ("weld metal", "weld", standard.fillet(joint.square_weld, 2 * welded, joint.welded_fu)),
        ("weld base metal", "weld", standard.shear_rupture(beam.steel.fy, beam.steel.fu, welded * tw, welded * tw)),
        ("web shear yielding", "web", standard.shear_yield(beam.steel.fy, length * tw)),
    ]
    return [limit(name, part, shear, strength) for name, part, strength in strengths if strength is not None]


def cope_limits(joint: FlexibleJoint, standard: Standard, shear: Real) -> list[Limit]:
    """The standard's cope limits, N. The reaction acts at the support's face, and the end moment gives no relief."""
    beam, cope = joint.end.beam, joint.end.cope
    if not np.any(cope.present):
        return []
    reactions = standard.cope_reactions(beam.section, beam.steel, cope, cope.length + joint.detail.plate.thickness)
    return [limit(name, "cope", shear, reaction, applies=cope.present) for name, reaction in reactions.items()]


def tying_resistance(joint: FlexibleJoint) -> Equation:
    """Nominal strength in tension along the beam, N: bolts with prying, welds and web (AISC 360-22 B3.9)."""
    detail, beam = joint.detail, joint.end.beam
    plate, bolt, weld, tw = detail.plate, detail.bolt, detail.weld, beam.section.tw
    strip = np.minimum(detail.pitch, detail.length / detail.rows)
    each = tension_with_prying(
        bolt.fnt * bolt.area, bolt, plate.thickness, (detail.gage - tw) / 2, detail.edge, strip, plate.fu, 1.0
    )
    return equation(
        "Tn = min(n*T, 1.5*0.6*Xu*sqrt(2)*fe*(L - 2*f), Fy*tw*L, Fu*tw*(L - 2*f))",
        f"AISC 360-22 B3.9; {MANUAL}",
        n=2 * detail.rows,
        T=each,
        Xu=weld.xu,
        f=weld.size,
        fe=joint.square_weld.size,
        L=detail.length,
        Fy=beam.steel.fy,
        Fu=beam.steel.fu,
        tw=tw,
    )


def integrity_limits(joint: FlexibleJoint, rules: FlexibleRules, shear: Real) -> list[Limit]:
    """The tying force of AISC 360-22 B3.9 in N, if the shop enforces it."""
    if not rules.structural_integrity:
        return []
    force = equation(
        "T = max(rho*V, T_min)", "AISC 360-22 B3.9", rho=2 / 3 * rules.standard.load_scale, V=shear, T_min=10 * KIP
    )
    advice = "a thicker plate or a narrower gage would help"
    return [limit("structural integrity", "tying", force, tying_resistance(joint), advice=advice)]

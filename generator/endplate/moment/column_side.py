"""Limit states on the column's side: flange bending, the web, the panel zone and their reinforcement.

One beam frames into the column. Stiffeners serve the flange and the web's local limits; a doubler serves the
panel zone only. The column's own shear is not deducted from the panel's.
"""

from dataclasses import replace

import numpy as np

from endplate.arrays import Real, round_up
from endplate.moment.beam_side import SHOP, fillet_limits
from endplate.moment.bolts import arm_terms
from endplate.moment.joint import Column, Forces, MomentJoint
from endplate.moment.method import MomentRules
from endplate.moment.yield_lines import COLUMN, DG4_COLUMN, DG4_PATTERN, yield_line
from endplate.standards.equation import Equation, equation
from endplate.standards.limits import DETAILING, Limit, limit, rule
from endplate.standards.materials import INCH

J10_8 = "AISC 360-22 J10.8"


def column_of(joint: MomentJoint) -> Column:
    assert joint.column is not None
    return joint.column


def fit_limits(joint: MomentJoint, rules: MomentRules) -> list[Limit]:
    section, detail, bolt = column_of(joint).section, joint.detail, joint.detail.bolt
    clear = np.maximum(section.k1 + bolt.fillet_clearance, section.tw / 2 + bolt.wrench_clearance)
    return [
        rule("edge distance in the column flange", rules.standard.least_edge(bolt),
             (section.bf - detail.bolt_spread) / 2, advice="a narrower gage or a wider column would help"),
        rule("bolt clear of the column's fillet", clear, detail.gage / 2, SHOP, advice="a wider gage would help"),
    ]  # fmt: skip


def _to_stiffener(joint: MomentJoint) -> tuple[Real, Real]:
    """From the rows on either side to the faces of a stiffener centred on the beam's flange, mm."""
    detail = joint.detail
    gained = (detail.flange - detail.reinforcement.stiffener.thickness) / 2
    return detail.pfo + gained, detail.pfi + gained


def flange_yield_line(joint: MomentJoint, rules: MomentRules, *, stiffened: bool) -> Equation:
    """Yc in mm. A free top never counts for more than a continuous column."""
    column, detail, layout = column_of(joint), joint.detail, joint.detail.layout
    pso, psi = _to_stiffener(joint)
    level = detail.pfi + detail.flange + detail.projection if layout.flush else detail.de
    top = np.where(np.isnan(column.top), level, column.top)
    width, cases = column.section.bf, layout.column
    if stiffened:  # the flange counts only as far as the stiffeners hold it (Design Guide 39 Example 5.3-2)
        width = np.minimum(width, 2 * detail.reinforcement.stiffener_width + column.section.tw + INCH)
    lengths = arm_terms(detail.lever_arms, "h") | {
        "c": detail.pb if layout.flush else detail.pfo + detail.flange + detail.pfi,
        "pb": detail.pb, "pso": pso, "psi": psi, "de": top, "pcp": psi if stiffened and layout.flush else top,
    }  # fmt: skip

    def line(name: str) -> Equation:
        return yield_line(COLUMN[name], width, detail.gage, **lengths)

    through = line(cases.stiffened if stiffened else cases.continuous)
    if DG4_COLUMN in rules.alternates and detail.configuration == "8ES" and not stiffened:
        through = yield_line(DG4_PATTERN, width, detail.gage, source="AISC Design Guide 4 ", **lengths)
    if column.position == "continuous":
        return through
    if column.position == "cap" and not stiffened:
        return line(cases.cap)
    free = line(cases.top_stiffened if stiffened else cases.top)
    return equation("Y = min(Y_top, Y_through)", free.reference, Y_top=free, Y_through=through)


def _flange_limit(joint: MomentJoint, forces: Forces, rules: MomentRules, *, stiffened: bool) -> Limit:
    column, detail = column_of(joint), joint.detail
    line, arm = flange_yield_line(joint, rules, stiffened=stiffened), detail.depth - detail.flange
    moment = rules.method.column_flange_moment(detail, forces, rules.standard)
    capacity = equation(
        "Rr = phi*Fy*tc**2*Y/h",
        line.reference, phi=rules.standard.available(0.9), Fy=column.steel.fy, tc=column.section.tf, Y=line, h=arm,
    )  # fmt: skip
    name = "column flange bending, stiffened" if stiffened else "column flange bending"
    return limit(name, "column", equation("T = M/h", moment.reference, M=moment, h=arm), capacity)


def unstiffened_limits(joint: MomentJoint, forces: Forces, rules: MomentRules) -> list[Limit]:
    """The flange and the web without stiffeners, each as a force at a beam flange."""
    standard, column, detail = rules.standard, column_of(joint), joint.detail
    section, fy, at_top = column.section, column.steel.fy, np.bool_(column.position != "continuous")
    pull, push = forces.flange_tension(detail), forces.flange_compression(detail)
    flange, spread = detail.flange, 2 * detail.plate.thickness
    push_depth = np.where(detail.reversing, 0, detail.depth - flange)
    near, very_near = at_top & (push_depth <= section.d), at_top & (push_depth < section.d / 2)
    bearing = rules.method.crippling_length(detail)
    return [
        _flange_limit(joint, forces, rules, stiffened=False),
        limit("column web yielding, tension", "column", pull,
              standard.column_web_yielding(section, fy, flange, spread, at_top)),
        limit("column web yielding, compression", "column", push,
              standard.column_web_yielding(section, fy, flange, spread, near)),
        limit("column web crippling", "column", push, standard.column_web_crippling(section, fy, bearing, very_near)),
        limit("column web buckling", "column", push, standard.column_web_buckling(section, fy, flange, very_near)),
    ]  # fmt: skip


def shortfall(unstiffened: list[Limit]) -> Real:
    """What the stiffeners must carry, N (Design Guide 4 Eq. 3.32)."""
    force = 0.0
    for item in unstiffened:
        force = np.maximum(force, item.demand - item.capacity)
    return force


def standard_stiffener_width(joint: MomentJoint) -> Real:
    """To the edge of the end plate, rounded up to 1 mm, but within the column's flange."""
    section = column_of(joint).section
    return np.minimum(round_up((joint.detail.width - section.tw) / 2, 1.0), np.floor((section.bf - section.tw) / 2))


def stiffener_edges(joint: MomentJoint) -> tuple[Real, Real]:
    """One stiffener's contact with a flange and with the web, its corners clipped clear of the fillets, mm."""
    section = column_of(joint).section
    return joint.detail.reinforcement.stiffener_width - (section.k1 - section.tw / 2), section.flat_depth


def stiffener_limits(joint: MomentJoint, forces: Forces, force: Real, rules: MomentRules) -> list[Limit]:
    """A pair of stiffeners that carries `force` N, and the flange as they hold it."""
    standard, detail, section = rules.standard, joint.detail, column_of(joint).section
    added = detail.reinforcement
    plate, weld, width = added.stiffener, added.stiffener_weld, added.stiffener_width
    ts, fillet, (end, side) = plate.thickness, ~weld.groove, stiffener_edges(joint)
    pso, psi = _to_stiffener(joint)
    room = psi if detail.layout.flush else np.minimum(pso, psi)
    radius = (2 * width + section.tw) * np.sqrt(
        ts * (2 * width + section.tw) / 12 / (2 * width * ts + 12 * section.tw**2)
    )
    slenderness = equation("lam = 0.75*h/r", "AISC 360-22 J4.4, J10.8", h=section.web_depth, r=radius)
    return [
        _flange_limit(joint, forces, rules, stiffened=True),
        limit("column stiffener yielding", "column", force, standard.tension_yield(plate.fy, 2 * end * ts)),
        limit("column stiffener shear", "column", force, standard.shear_yield(plate.fy, 2 * side * ts)),
        limit("column web shear at the stiffeners", "column", force,
              standard.shear_yield(column_of(joint).steel.fy, 2 * side * section.tw)),
        limit("column stiffener weld to the flange", "column", force,
              standard.fillet(weld, 4 * end, transverse=True), applies=fillet),
        limit("column stiffener weld to the web", "column", force, standard.fillet(weld, 4 * side), applies=fillet),
        limit("column stiffener slenderness", DETAILING, slenderness, 25.0),
        rule("least column stiffener thickness", np.maximum(detail.flange / 2, width / 16), ts, J10_8),
        rule("least column stiffener width", joint.beam.section.bf / 3, width + section.tw / 2, J10_8),
        rule("column stiffener within the flange", width, (section.bf - section.tw) / 2, "geometry"),
        rule("wrench clearance to the column stiffener", detail.bolt.wrench_clearance, room, SHOP),
        *fillet_limits("column stiffener weld", standard, weld, (ts, section.tf), detail.bolt, room),
    ]  # fmt: skip


def panel_limits(joint: MomentJoint, forces: Forces, rules: MomentRules) -> list[Limit]:
    """The panel zone, with a doubler where there is one. Its welds develop the doubler."""
    standard, column, detail = rules.standard, column_of(joint), joint.detail
    plate, weld, section = detail.reinforcement.doubler, detail.reinforcement.doubler_weld, column.section
    shear = np.maximum(forces.flange_tension(detail), forces.flange_compression(detail))
    web = standard.panel_zone(section, column.steel.fy, column.axial_ratio)
    if not np.any(plate.thickness):
        return [limit("panel zone shear", "column", shear, web)]
    doubled, fillet = plate.thickness > 0, (plate.thickness > 0) & ~weld.groove
    added = standard.panel_zone(replace(section, tw=plate.thickness), plate.fy, column.axial_ratio)
    both = equation(
        "Vr = V_web + V_doubler if t > 0 else V_web", web.reference, V_web=web, V_doubler=added, t=plate.thickness
    )
    stocky = equation(
        "t = h/(2.24*sqrt(E/Fy))", "AISC 360-22 G2.1, J10.9", h=section.flat_depth, E=standard.modulus, Fy=plate.fy
    )
    return [
        limit("panel zone shear", "column", shear, both),
        rule("doubler slenderness", stocky, plate.thickness, applies=doubled),
        limit("doubler weld", "column", added, standard.fillet(weld, section.d), applies=fillet),
        rule("least size of the doubler weld", standard.least_fillet(plate.thickness, section.tf), weld.size,
             applies=fillet),
    ]  # fmt: skip


def column_limits(joint: MomentJoint, forces: Forces, rules: MomentRules) -> list[Limit]:
    """Every column-side limit of joints with or without reinforcement."""
    stiffened = joint.detail.reinforcement.stiffener.thickness > 0
    plain = unstiffened_limits(joint, forces, rules)
    limits = [replace(item, applies=np.logical_not(stiffened)) for item in plain]
    if np.any(stiffened):
        held = stiffener_limits(joint, forces, shortfall(plain), rules)
        limits += [replace(item, applies=item.applies & stiffened) for item in held]
    return fit_limits(joint, rules) + limits + panel_limits(joint, forces, rules)

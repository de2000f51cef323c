"""The whole of a moment connection: every limit, and the cost."""

from endplate.arrays import Real
from endplate.moment import beam_side, column_side
from endplate.moment.joint import Forces, MomentJoint
from endplate.moment.method import MomentRules
from endplate.standards.limits import Limit
from endplate.standards.materials import Prices


def all_limits(joint: MomentJoint, forces: Forces, rules: MomentRules) -> list[Limit]:
    return [
        *beam_side.plate_limits(joint, forces, rules.method.strength(joint, rules), rules),
        *beam_side.shear_limits(joint, forces, rules),
        *beam_side.flange_weld_limits(joint, forces, rules),
        *beam_side.web_weld_limits(joint, forces, rules),
        *beam_side.stiffener_limits(joint, rules),
        *joint.beam.limits(forces.moment, forces.shear, rules.standard),
        *beam_side.fit_limits(joint, rules),
        *(column_side.column_limits(joint, forces, rules) if joint.column is not None else ()),
    ]


def reinforcement_cost(joint: MomentJoint, prices: Prices) -> Real:
    if joint.column is None:
        return 0.0
    return column_side.stiffener_cost(joint, prices) + column_side.doubler_cost(joint, prices)


def total_cost(joint: MomentJoint, prices: Prices) -> Real:
    """One beam end with all its bolts, and the column's reinforcement."""
    parts = (beam_side.plate_cost, beam_side.flange_weld_cost, beam_side.web_weld_cost, beam_side.stiffener_cost)
    return sum(part(joint, prices) for part in parts) + reinforcement_cost(joint, prices)

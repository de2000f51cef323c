"""The whole of a moment connection: every limit."""

from endplate.moment import beam_side, column_side
from endplate.moment.joint import Forces, MomentJoint
from endplate.moment.method import MomentRules
from endplate.standards.limits import Limit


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

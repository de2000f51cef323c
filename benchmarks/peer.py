"""Eurocode moment joints against metku, which is for development only: see docs/speed.md for how to install it."""

import math
import random
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from benchmarks.measure import Rows, timed
from endplate.connections.moment.mechanics.analysis import all_limits
from endplate.connections.moment.mechanics.components.classes import stiffnesses
from endplate.connections.moment.mechanics.components.limits import JOINT_MOMENT
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.methods.base import MomentRules
from endplate.connections.moment.methods.eurocode import COMPONENTS
from endplate.core.limits import all_pass
from endplate.standards.eurocode import EN_RECOMMENDED
from tests.support.random_joints import random_joint, stacked

COMPARED, TIMED = 200, 20_000


def joints(count):
    """metku gives no stiffness for a single row."""
    rng = random.Random(17)
    return [random_joint(rng, ("4F", "6F", "4E", "MRE1/2", "MRE1/3")) for _ in range(count)]


def ours(groups, count, *, triangular):
    """Every check of each joint, with its moment resistance and its stiffness in N and mm."""
    rules, found = MomentRules(EN_RECOMMENDED, replace(COMPONENTS, triangular=triangular)), np.zeros((3, count))
    for at, joint in groups:
        forces = Forces(np.full(len(at), 1e8), np.full(len(at), 1e5))
        limits, ((_, stiffness),) = all_limits(joint, forces, rules), stiffnesses(joint, forces, rules)
        moment = next(item.capacity for item in limits if item.name == JOINT_MOMENT)
        found[:, at] = moment, stiffness.value, all_pass(limits)
    return found


def metku_joint(joint):
    from metku.eurocodes.en1993.en1993_1_8 import en1993_1_8 as names
    from metku.sections.steel.ISection import HEA, HEB, IPE
    from metku.structures.steel.end_plate_joint import EndPlateJoint

    d, fy, outer = joint.detail, int(joint.beam.steel.fy), len(joint.detail.layout.outer)
    count, column, beam = len(d.layout.rows), *(s.name for s in (joint.column.section, joint.beam.section))

    def place(row, first, last):
        inside = first < row < last
        plate = names.OTHER_INNER_ROW if inside else names.OTHER_END_ROW
        plate = {outer: names.FIRST_ROW_BELOW_BEAM_TENSION_FLANGE}.get(row, plate)
        plate = names.ROW_OUTSIDE_BEAM_TENSION_FLANGE if row < outer else plate
        return {"flange": names.INNER_ROW if inside else names.END_ROW, "plate": plate}

    groups = [range(first, last + 1) for last in range(count) for first in reversed(range(last))]
    made = EndPlateJoint(
        {"HEA": HEA, "HEB": HEB}[column[:3]](int(column[3:]), fy=fy),
        IPE(int(beam[3:]), fy=fy),
        tp=d.plate.thickness,
        bp=d.width,
        mat_p=f"S{fy}",
        etop=d.extension,
        ebottom=d.projection,
        bolt=names.Bolt(int(d.bolt.diameter), float(d.bolt.grade)),
        y_bolts=[height - d.depth / 2 for height in d.row_heights],
        e_bolts=(d.width - d.gage) / 2,
        bolt_row_pos=[place(row, 0, count - 1) for row in range(count)],
        groups=[list(group) for group in groups],
        group_pos=[[place(row, group[0], group[-1]) for row in group] for group in groups],
        row_types=[names.TENSION_ROW] * count,
    )
    made.weld_f, made.weld_w = d.flange_weld.size / math.sqrt(2), d.web_weld.size / math.sqrt(2)
    return made


def theirs(made):
    return np.array([(joint.MjRd, joint.Sj_ini()) for joint in made]).T


def metku(_: Path) -> Rows:
    """Building the joints is not timed on either side."""
    if find_spec("metku") is None:
        yield "Eurocode joints against metku", "not run: metku is not installed", ""
        return
    many = joints(TIMED)
    made, groups = [metku_joint(joint) for joint in many[:COMPARED]], list(stacked(many))
    peer_seconds, peer = timed(lambda: theirs(made))
    seconds, designed = timed(lambda: ours(groups, TIMED, triangular=True))
    own = ours(groups, TIMED, triangular=False)[:2, :COMPARED]
    for name, error in zip(("Moment resistance", "Initial stiffness"), own / peer - 1, strict=True):
        spread = f"{(abs(error) <= 0.01).sum()} within 1%; from {error.min():+.2%} to {error.max():+.2%}"
        yield f"{name} against metku's, {COMPARED} joints, with no triangular limit", spread, ""
    lower = designed[0, :COMPARED] / own[0] - 1
    yield "What the triangular limit takes", f"{(lower < -1e-6).sum()} joints, by up to {-lower.min():.0%}", ""
    each, peer_each = seconds / TIMED, peer_seconds / COMPARED
    speed = f"{peer_each / each:.0f}× ({each * 1e6:.1f} µs against {peer_each * 1e3:.1f} ms a joint)"
    yield "Eurocode joints checked a second, against metku", speed, "100× or more"

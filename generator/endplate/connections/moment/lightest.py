"""The lightest column of a series that takes a plate with nothing added."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from endplate.beam.member import series
from endplate.connections.moment.mechanics.analysis import support_limits
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.mechanics.joint import Column, MomentJoint, Reinforcement
from endplate.connections.moment.methods.base import MomentRules
from endplate.core import frame
from endplate.core.arrays import Array
from endplate.core.limits import all_pass
from endplate.standards.materials import Section


def usual_series(beams: Sequence[Section]) -> tuple[str, ...]:
    """The series of columns that go with these beams: British, continental or American."""
    families = {series(beam.name)[:2] for beam in beams}
    if families & {"UB", "UC"}:
        return "UC203", "UC254", "UC305"
    return ("HEA", "HEB", "HEM") if families & {"IP", "HE"} else ("W10", "W12", "W14", "W250", "W310", "W360")


def by_series(sections: Iterable[Section]) -> dict[str, list[Section]]:
    """The sections of each series, shallowest series and lightest section first."""
    found: dict[str, list[Section]] = {}
    for section in sorted(sections, key=lambda each: (each.mass, each.name)):
        found.setdefault(series(section.name), []).append(section)
    return dict(sorted(found.items(), key=lambda item: item[1][0].d))


def lightest_bare(
    joint: MomentJoint, given: Forces, rules: MomentRules, like: Column, others: Sequence[Section], none: str
) -> Array:
    """For each joint, the name of the first of `others` that needs no stiffeners or doubler when placed `like` this."""
    each = slice(None), None
    detail = joint.detail.take(each)
    detail = replace(detail, reinforcement=Reinforcement(cap=detail.reinforcement.cap, cap_width=np.inf))
    sections = Section.stack(others)
    plain = MomentJoint(
        joint.beam.take(each),
        detail,
        replace(like, section=sections, steel=rules.standard.steel_at(like.steel, sections.tf)),
    )
    good = all_pass(support_limits(plain, rules.method.design_forces(plain, given.take(each)), rules))
    choices = frame.texts([*(other.name for other in others), none])
    return np.asarray(choices[np.where(good.any(axis=1), good.argmax(axis=1), -1)])

"""Turning one joint and its loads into a `Connection`, for checks, designs and look-ups alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from endplate.arrays import Array
from endplate.beam.curvature import Bending
from endplate.beam.member import Beam, peak_moment
from endplate.flexible.analysis import PARTS, Analysis, Demand, analyse, solve, top_gaps
from endplate.flexible.curve import State, rotation_limit
from endplate.flexible.detailing import detailing_limits, range_notes
from endplate.flexible.joint import Joint, Rules
from endplate.flexible.reduced import REPORT, least_support_thickness
from endplate.flexible.shear_only import standard_limits, tying_resistance
from endplate.moment import ranges
from endplate.moment.analysis import all_limits, joint_resistance
from endplate.moment.costs import fit_of
from endplate.moment.joint import Forces, MomentJoint
from endplate.moment.method import MomentRules
from endplate.publish.results import (
    Check,
    Connection,
    FlexibleWorkings,
    MomentWorkings,
    Workings,
    named,
    number,
    verdict_of,
)
from endplate.publish.wording import (
    FLEXIBLE_METHOD,
    NOT_CHECKED,
    describe,
    detail_parts,
    moment_statements,
    report_form,
)
from endplate.shop.shop import support_label
from endplate.shop.units import Units
from endplate.standards.limits import DETAILING, Limit, forbid, limit

LONGEST_SPAN = 30
"""Depths. With a reaction alone, the beam is taken to be no longer than this."""
Inputs = list[tuple[str, str]]


def applicable(limits: Sequence[Limit], *, loaded: bool) -> list[Limit]:
    """With no load, only the strengths that could be worked out."""
    found = [item for item in limits if np.all(item.applies)]
    return (
        found
        if loaded
        else [i for i in found if i.part != DETAILING and i.kind in ("force", "moment") and number(i.capacity)]
    )


def beam_inputs(beam: Beam, units: Units) -> Inputs:
    s, steel = beam.section, beam.steel
    sizes = ", ".join(f"{name} {units.show(getattr(s, name), 'length')}" for name in ("d", "bf", "tf", "tw", "kdet"))
    strengths = (
        "" if np.isnan(steel.fy) else f": Fy {units.show(steel.fy, 'stress')}, Fu {units.show(steel.fu, 'stress')}"
    )
    return [("Beam", f"{s.name}: {sizes}"), ("Steel", steel.grade + strengths)]


@dataclass(frozen=True)
class EndLoad:
    """One load on one flexible joint, and the joint's state under it."""

    shear: float
    state: Callable[[], State]
    beam_line: Callable[[Array], Array] | None = None
    beam_limits: Sequence[Limit] = ()
    inputs: Sequence[tuple[str, str]] = ()
    notes: Sequence[str] = ()


def symmetric_load(
    joint: Joint,
    rules: Rules,
    units: Units,
    shear: float,
    span: float | None,
    midspan: bool = False,
    rotation: float | None = None,
) -> EndLoad:
    """A reaction on a beam with like ends. With no span and no rotation, the beam is taken at full load."""
    beam, standard, notes = joint.end.beam.take(0), rules.standard, []
    inputs, kind = [("Reaction", units.show(shear, "force"))], "midspan" if midspan else "uniform"
    if span is None:
        longest = LONGEST_SPAN * beam.section.d
        length = float(beam.full_load_span(max(shear, 1.0), longest, midspan))
        if rotation is None and joint.end.support.rigid[0]:
            notes.append(
                f"No span was given: the rotation is that of a {kind} load at the beam's full moment, "
                f"on a span of at most {units.show(longest, 'span')}."
            )
    else:
        length = span
        inputs.append(("Span", f"{units.show(span, 'span')}, {kind} load, like ends"))
    inputs += [("Rotation", f"{rotation:g} rad, given")] if rotation else []
    peak = peak_moment(shear, length, midspan)
    demand = Demand.stack([Demand(shear, length, float(peak), midspan, 1.0, rotation or np.nan)])
    law = Bending.of(joint.end.beam)

    def beam_line(moments: Array) -> Array:
        each = np.zeros(moments.size, np.intp)
        return demand.take(each).response(law.take(each), standard.analysis_scale, moments)[0]

    limits = beam.limits(peak if span is not None and rotation is None else None, shear, standard)
    return EndLoad(shear, lambda: solve(joint, demand, standard.analysis_scale), beam_line, limits, inputs, notes)


def _worst(limits: Sequence[Limit]) -> Limit:
    def severity(item: Limit) -> tuple[bool, float]:
        return not np.all(item.passes), (number(item.demand) or 0.0) / (number(item.capacity) or 1.0)

    return max(limits, key=severity)


def _end_inputs(joint: Joint, units: Units) -> Inputs:
    end = joint.end
    support, cope = end.support, end.cope
    words = "rigid" if support.rigid else "flexible"
    words += f", {units.show(support.thickness, 'length')} thick" if np.isfinite(support.thickness) else ""
    words += f", Fu {units.show(support.fu, 'stress')}"
    words += f"; this beam has {support.share:.0%} of the force on the shared bolts" if support.share < 1 else ""
    sizes = ", ".join(f"{name} {units.show(getattr(cope, name), 'length')}" for name in ("top", "bottom", "length"))
    parts = [(f"{name} ({units.label('length')})", text) for name, text in detail_parts(joint.detail, units).items()]
    return [*beam_inputs(end.beam, units), ("Support", words), *[("Cope", sizes)] * bool(cope.present), *parts]


def _flexible_values(
    joint: Joint, analysis: Analysis, load: EndLoad, rules: Rules, units: Units
) -> dict[str, float | None]:
    state, standard, rigid = analysis.state, rules.standard, joint.end.support.rigid
    thickness = least_support_thickness(joint, analysis.rows, standard, np.array([load.shear]))
    carried = analysis.rows.total(analysis.rows.bolts.value) >= load.shear
    found = [
        *((part, analysis.resistance(part), "force") for part in PARTS),
        ("end_moment", state.moment / standard.load_scale, "moment"),
        (
            "rotation",
            np.where(rigid, state.rotation, load.beam_line(np.zeros(1)) if load.beam_line else np.nan),
            "angle",
        ),
        ("neutral_axis", np.where(rigid, state.axis, np.nan), "length"),
        ("top_gap", top_gaps(joint, state)[0], "length"),
        ("min_support_thickness", np.where(carried, thickness, np.nan), "length"),
        ("tying", tying_resistance(joint).value, "force"),
    ]
    return named(units, **{name: (value, kind) for name, value, kind in found})


def flexible_connection(mark: str, joint: Joint, rules: Rules, units: Units, loads: Sequence[EndLoad]) -> Connection:
    """`joint` holds one-element arrays. Each limit is shown under the load that is worst for it."""
    single, loaded = joint.take(0), bool(loads)
    cases = loads or [EndLoad(0.0, lambda: State.unstrained(1))]
    main, analysis, allowed, values, resistance = cases[0], None, None, {}, None
    if single.clear_span > 0 and single.below >= 0 and single.detail.pitch > single.detail.bolt.hole:
        limit_rotation = rotation_limit(joint)
        analyses = [analyse(joint, load.shear, load.state(), limit_rotation, rules) for load in cases]
        limits = [
            _worst(same)
            for same in zip(
                *([*a.limits, *load.beam_limits] for a, load in zip(analyses, cases, strict=True)), strict=True
            )
        ]
        analysis, main = max(
            zip(analyses, cases, strict=True), key=lambda pair: pair[1].shear / (number(pair[0].resistance()) or 1)
        )
        allowed, resistance = number(limit_rotation), number(units.out(analysis.resistance(), "force"))
        values = (
            _flexible_values(joint, analysis, main, rules, units) | {"rotation_limit_rad": allowed} if loaded else {}
        )
    else:
        limits = [
            *standard_limits(joint, rules.standard, max(load.shear for load in cases)),
            limit(
                "rotation and secondary forces", "rotation", np.nan, np.nan, REPORT + "chapters 3 to 6", kind="angle"
            ),
        ]
    limits = applicable(limits + detailing_limits(joint, rules), loaded=loaded or analysis is None)
    checks = tuple(Check.of(item, units, loaded=loaded or analysis is None) for item in limits)
    notes = [*main.notes, *(note.capitalize() + "." for note in range_notes(joint) if note)]
    if not loaded and single.end.support.rigid:
        notes.append("With no load, strengths are those at zero rotation.")
    if loaded and not np.isfinite(single.end.support.thickness):
        notes.append("No support thickness was given: it must be at least the one reported.")
    if rules.standard.load_scale > 1:
        notes.append("The analysis runs at 1.6 times the load; its forces are then divided by 1.5.")
    inputs = [
        ("Method", FLEXIBLE_METHOD),
        *_end_inputs(single, units),
        ("Report form", report_form(single.detail)),
        *main.inputs,
    ]
    workings = Workings(
        units, rules.standard, inputs, limits, FlexibleWorkings(joint, analysis, allowed, main.beam_line)
    )
    return Connection(
        mark, "flexible", verdict_of(checks), resistance, units.label("force"), describe(single.detail, units), checks,
        values, None, tuple(notes), NOT_CHECKED["flexible"], workings,
    )  # fmt: skip


def moment_connection(
    mark: str, joint: MomentJoint, forces: Forces | None, rules: MomentRules, units: Units
) -> Connection:
    """Its `resistance` is that of the plate and the tension bolts; `joint_resistance` takes in every part."""
    joint = replace(joint, detail=replace(joint.detail, fit=fit_of(joint)))
    method, loads, detail = rules.method, forces or Forces(0.0), joint.detail
    nominal, strength = method.nominal(joint, rules), method.strength(joint, rules)
    limits = applicable(all_limits(joint, loads, rules), loaded=forces is not None)
    checks = [Check.of(item, units, loaded=forces is not None) for item in limits]
    unknown = nominal.prying is not None and np.isnan(nominal.prying.value) and not strength.thick
    if unknown:
        advice = "the plate is too thin for its bolts, or fails in shear, so the prying force cannot be computed"
        limits.insert(
            0,
            forbid("prying outside the model", True, nominal.no_prying.reference, part="bolts", advice=advice),
        )
        checks.insert(0, Check.of(limits[0], units))
    moments = {
        "plate": nominal.plate.value,
        "bolts_prying": np.nan if nominal.prying is None else nominal.prying.value,
        "bolts_no_prying": nominal.no_prying.value,
        "predicted": method.predicted(nominal),
    }
    line = method.yield_line(joint, rules).value
    inputs = [
        ("Method", method.title),
        ("Configuration", f"{detail.configuration}, {detail.layout.title}"),
        *beam_inputs(joint.beam, units),
    ]
    inputs.append(("Support", support_label(joint.column) + (f", {joint.column.steel.grade}" if joint.column else "")))
    inputs += [
        (f"{name} ({units.label('length')})", text) for name, text in detail_parts(detail, units).items() if text
    ]
    if forces is not None:
        kinds = {"moment": "moment", "shear": "force", "axial": "force"}
        inputs += [
            (name.capitalize(), units.show(value, kind))
            for name, kind in kinds.items()
            if number(value := getattr(forces, name))
        ]
    flags = ranges.notes(MomentJoint.stack([replace(joint, column=None)]), strength, rules)
    notes = [
        f"The plate is designed as {'thick (no prying)' if strength.thick else 'thin (full prying)'}.",
        *moment_statements(rules),
    ]
    notes += [f"{note[0].upper()}{note[1:]}." for note in flags if note]
    scope = ["No column was given: this is a splice, or the column is not checked."] * (joint.column is None)
    return Connection(
        mark, "moment", verdict_of(checks), None if unknown else number(units.out(strength.moment, "moment")),
        units.label("moment"), describe(detail, units), tuple(checks),
        named(units, yield_line=(line, "length")),
        {name: number(units.out(value, "moment")) for name, value in moments.items()},
        tuple(notes), (*scope, *NOT_CHECKED["moment"]),
        Workings(units, rules.standard, inputs, limits, MomentWorkings(joint, loads, rules)),
        number(units.out(joint_resistance(joint, loads.axial, rules), "moment")),
    )  # fmt: skip

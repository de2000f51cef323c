"""Every limit state of one moment end plate, for checks, designs and look-ups alike."""

from dataclasses import replace

import numpy as np

from endplate.connections.check_result import (
    Check,
    Connection,
    Workings,
    applicable,
    number,
    under_headings,
    verdict_of,
)
from endplate.connections.kind import CheckJob
from endplate.connections.moment.detailer import MOMENT_DETAILER
from endplate.connections.moment.entry import MomentEntry
from endplate.connections.moment.mechanics.analysis import all_limits, joint_resistance
from endplate.connections.moment.mechanics.costs import fit_of
from endplate.connections.moment.mechanics.joint import Forces, MomentJoint
from endplate.connections.moment.methods.base import MomentRules
from endplate.connections.moment.methods.by_name import check_method
from endplate.connections.moment.methods.ranges import notes_on
from endplate.connections.moment.presentation import NOT_CHECKED, moment_statements
from endplate.connections.moment.settings import support_label
from endplate.connections.moment.workings import MomentWorkings
from endplate.connections.wording import beam_inputs, sentence
from endplate.core.limits import forbid
from endplate.core.units import Units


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
        (f"{name} ({units.label('length')})", text)
        for name, text in MOMENT_DETAILER.parts(detail, units).items()
        if text
    ]
    if forces is not None:
        kinds = {"moment": "moment", "shear": "force", "axial": "force"}
        inputs += [
            (name.capitalize(), units.show(value, kind))
            for name, kind in kinds.items()
            if number(value := getattr(forces, name))
        ]
    flags = notes_on(MomentJoint.stack([replace(joint, column=None)]), strength, rules)
    notes = [
        f"The plate is designed as {'thick (no prying)' if strength.thick else 'thin (full prying)'}.",
        *moment_statements(rules),
    ]
    notes += [sentence(note) for note in flags if note]
    scope = [] if joint.column else ["No column was given: this is a splice, or the column is not checked."]
    return Connection(
        mark=mark,
        kind="moment",
        ok=verdict_of(checks),
        resistance=None if unknown else number(units.out(strength.moment, "moment")),
        resistance_unit=units.label("moment"),
        description=MOMENT_DETAILER.describe(detail, units),
        checks=tuple(checks),
        values=under_headings(units, yield_line=(line, "length")),
        nominal={name: number(units.out(value, "moment")) for name, value in moments.items()},
        notes=tuple(notes),
        not_checked=(*scope, *NOT_CHECKED),
        workings=Workings(
            units=units,
            standard=rules.standard,
            inputs=inputs,
            limits=limits,
            plate=MomentWorkings(joint, loads, rules),
        ),
        joint_resistance=number(units.out(joint_resistance(joint, loads.axial, rules), "moment")),
    )


def check_moment(mark: str, entry: MomentEntry, job: CheckJob) -> Connection:
    """Check a [[moment]] entry."""
    rules = entry.rules(job.standard)
    check_method(rules, (entry.configuration,))
    joint = entry.joint(job.file.bolt(entry.bolts, job.standard), job.standard, job.database)
    shear = np.nan if entry.shear is None else entry.shear
    forces = None if entry.moment is None else Forces(moment=entry.moment, shear=shear, axial=entry.axial)
    return moment_connection(mark, joint, forces, rules, job.units)

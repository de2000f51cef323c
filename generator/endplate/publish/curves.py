"""A flexible plate's moment-rotation curve and a moment plate's bolt-force curve, as data and as pictures."""

from typing import Any

import numpy as np

from endplate.errors import InputError
from endplate.flexible.curve import bearing_rotation, state_at
from endplate.flexible.joint import Joint
from endplate.flexible.laws import MODELS, Laws
from endplate.moment.kennedy import STAGES, bolt_force_curve
from endplate.publish.pictures import figure
from endplate.publish.results import FlexibleWorkings, MomentWorkings
from endplate.shop.units import Units
from endplate.sweep import frame
from endplate.sweep.frame import Frame

POINTS = 61
COLOURS = ("#1f3a5f", "#d9822b", "#4c9a6a")


def moment_rotation(joint: Joint, units: Units) -> Frame:
    """Each model's nominal curve for one joint, from zero to the rotation at which the flange bears."""
    if not (joint.clear_span[0] > 0 and joint.below[0] >= 0):
        raise InputError("the plate cannot be built as given, so it has no curve; see `endplate check`")
    many, parts = joint.take(np.zeros(POINTS, np.intp)), []
    for model in MODELS:
        rotation = bearing_rotation(Laws.of(joint, model), joint) * np.linspace(0, 1, POINTS) ** 2
        moment = np.append(0, state_at(Laws.of(many, model), rotation).moment[1:])
        parts.append(
            {
                "model": frame.repeated(model, POINTS),
                "rotation_rad": rotation,
                units.column("moment", "moment"): units.out(moment, "moment"),
            }
        )
    return frame.concat(parts)


def moment_rotation_chart(workings: FlexibleWorkings, units: Units) -> Any:
    """The three models, with the beam line, the working point and the limit where they are known."""
    canvas, axes = figure()
    model, rotation, moment = moment_rotation(workings.joint, units).values()
    for name, colour, style in zip(MODELS, COLOURS, ("-", "--", ":"), strict=True):
        label = "proposed (used for design)" if name == "proposed" else name.title()
        axes.plot(rotation[model == name], moment[model == name], style, color=colour, label=label)
    axes.set(xlabel="End rotation (rad)", ylabel=f"End moment ({units.label('moment')})", ylim=(0, 1.1 * moment.max()))
    if workings.analysis is not None and workings.beam_line is not None and workings.joint.end.support.rigid[0]:
        state, moments = workings.analysis.state, np.linspace(0, 1.1 * moment.max(), POINTS)
        axes.plot(
            workings.beam_line(moments * units.factor("moment")), moments, color="#555", linewidth=1, label="beam line"
        )
        axes.plot(state.rotation, units.out(state.moment, "moment"), "o", color="black", label="working point")
        if workings.rotation_limit is not None:
            axes.axvline(workings.rotation_limit, color="#b00020", linestyle="-.", linewidth=1, label="rotation limit")
    axes.set_xlim(
        0, 1.1 * max(rotation.max(), np.nanmax(workings.analysis.state.rotation, initial=0) if workings.analysis else 0)
    )
    axes.legend(fontsize=8, loc="best")
    return canvas


def bolt_force_chart(workings: MomentWorkings, units: Units) -> Any | None:
    """Kennedy's three stages for a first inner bolt; None where there is no prying model."""
    joint, rules, bolt = workings.joint, workings.rules, workings.joint.detail.bolt
    moments = np.linspace(1e-4, 1, 400) * rules.method.nominal(joint, rules).no_prying.value
    found = bolt_force_curve(joint, rules, moments)
    if found is None:
        return None
    canvas, axes = figure()
    x, force, strength = (
        units.out(moments, "moment"),
        units.out(found[0], "force"),
        units.out(bolt.fnt * bolt.area, "force"),
    )
    axes.plot([0, x[-1]], [0, strength], ":", color="#777", label="without prying or pretension")
    for index, (stage, colour) in enumerate(zip(STAGES, COLOURS, strict=True)):
        if np.any(found[1] == index):
            axes.plot(x, np.where(found[1] == index, force, np.nan), color=colour, linewidth=2, label=f"{stage} plate")
    axes.axhline(strength, color="#b00020", linestyle="-.", linewidth=1, label="nominal bolt strength")
    if workings.forces.moment > 0:
        axes.axvline(
            units.out(workings.forces.equivalent_moment(joint.detail), "moment"),
            color="black",
            linewidth=1,
            label="design moment",
        )
    axes.set(
        xlabel=f"Moment ({units.label('moment')})",
        ylabel=f"Force in one bolt ({units.label('force')})",
        xlim=(0, None),
        ylim=(0, None),
    )
    axes.legend(fontsize=8, loc="lower right")
    return canvas

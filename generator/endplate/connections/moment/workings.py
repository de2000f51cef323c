"""What a moment plate's calculation sheet shows beyond its checks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from endplate.connections.check_result import PlateWorkings
from endplate.connections.drawing import COLOURS, Drawing, draw_assembly
from endplate.connections.moment.detailer import MOMENT_DETAILER
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.connections.moment.mechanics.kennedy import STAGES, bolt_force_curve
from endplate.connections.moment.methods.base import MomentRules
from endplate.core.equation import Equation
from endplate.core.limits import Limit
from endplate.core.units import Units


@dataclass(frozen=True)
class MomentWorkings(PlateWorkings):
    """One joint and its forces, in N and mm."""

    chart_title = "Bolt force against moment"

    joint: MomentJoint
    forces: Forces
    rules: MomentRules

    def drawing(self) -> Drawing:
        """The plate on its beam, and its added pieces."""
        return draw_assembly(MOMENT_DETAILER.face(self.joint.detail), self.joint.section)

    def explain(self, limit: Limit, units: Units) -> tuple[str, Sequence[Equation]]:
        """The first limit begins with how the design forces were found."""
        steps = self.rules.method.workings(self.joint, self.forces) if limit.name == "plate yielding" else {}
        return "", (*steps.values(), *limit.equations)

    def plot(self, axes: Any, units: Units) -> bool:
        """Kennedy's three stages for a first inner bolt; False where there is no prying model."""
        joint, rules, bolt = self.joint, self.rules, self.joint.detail.bolt
        moments = np.linspace(1e-4, 1, 400) * rules.method.nominal(joint, rules).no_prying.value
        found = bolt_force_curve(joint, rules, moments)
        if found is None:
            return False
        x, force, strength = (
            units.out(moments, "moment"),
            units.out(found[0], "force"),
            units.out(bolt.fnt * bolt.area, "force"),
        )
        axes.plot([0, x[-1]], [0, strength], ":", color="#777", label="without prying or pretension")
        for index, (stage, colour) in enumerate(zip(STAGES, COLOURS, strict=True)):
            if np.any(found[1] == index):
                axes.plot(
                    x, np.where(found[1] == index, force, np.nan), color=colour, linewidth=2, label=f"{stage} plate"
                )
        axes.axhline(strength, color="#b00020", linestyle="-.", linewidth=1, label="nominal bolt strength")
        if self.forces.moment > 0:
            axes.axvline(
                units.out(self.forces.equivalent_moment(joint.detail), "moment"),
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
        return True

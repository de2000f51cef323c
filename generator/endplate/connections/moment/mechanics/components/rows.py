"""The force in each bolt row, and the joint's moment resistance (6.2.7.2)."""

from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING

import numpy as np

from endplate.connections.moment.mechanics.column_flange import column_of
from endplate.connections.moment.mechanics.components import webs
from endplate.connections.moment.mechanics.components.flanges import Flange, column_flange, end_plate
from endplate.connections.moment.mechanics.components.webs import Strengthening
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.core import frame
from endplate.core.arrays import Array, Real
from endplate.core.equation import Equation, equation
from endplate.standards import t_stub
from endplate.standards.eurocode import JOINTS, Eurocode
from endplate.standards.iso_bolts import head_width

if TYPE_CHECKING:
    from endplate.connections.moment.methods.eurocode import ComponentMethod

ROWS = JOINTS + "6.2.7.2"
PLATE, BEAM_WEB = "end plate bending", "beam web in tension"
FLANGE, COLUMN_WEB = "column flange bending", "column web in tension"
BOLTS, TRIANGULAR, BEAM_FLANGE = "bolt rupture", "triangular limit", "beam flange in compression"


@dataclass(frozen=True)
class Bound:
    """What a component allows the rows from `first` down to the row in hand to carry together, N."""

    name: str
    first: int
    strength: Equation

    @classmethod
    def of(cls, name: str, first: int, last: int, strength: Equation) -> "Bound":
        """With the component and the rows in its symbol."""
        rows = "to".join(map(str, sorted({first + 1, last + 1})))
        return cls(name, first, replace(strength, symbol=f"T_{_SHORT[name]}_{rows}"))


@dataclass(frozen=True)
class Rows:
    """A joint's tension rows under the panel's `beta`, and an axial `compression` in N that takes from its caps.

    With `beam_side`, the column's components are left out.
    """

    joint: MomentJoint
    standard: Eurocode
    method: "ComponentMethod"
    added: Strengthening = field(default_factory=Strengthening)
    beta: Real = 1.0
    compression: Real = 0.0
    beam_side: bool = False

    @classmethod
    def under(
        cls, joint: MomentJoint, forces: Forces, standard: Eurocode, method: "ComponentMethod", added: Strengthening
    ) -> "Rows":
        """The rows as these forces load the column's web."""
        beta = webs.transformation(joint, forces) if joint.column else 0.0
        pressed = forces.compression if np.any(forces.compression) else 0.0
        return cls(joint=joint, standard=standard, method=method, added=added, beta=beta, compression=pressed)

    @cached_property
    def plate(self) -> Flange:
        """The end plate's T-stubs."""
        return end_plate(self.joint, chart=self.method.charted(self.standard))

    @cached_property
    def flange(self) -> Flange | None:
        """The column flange's, if it counts."""
        if self.joint.column is None or self.beam_side:
            return None
        return column_flange(self.joint, stiffened=self.added.stiffened, chart=self.method.charted(self.standard))

    @cached_property
    def bolt(self) -> Equation:
        """One bolt in tension, or punching through either ply, N."""
        bolt, plate, column = self.joint.detail.bolt, self.joint.detail.plate, self.joint.column
        terms: dict[str, Real] = {"Tb": self.standard.bolt_tension(bolt)}
        terms["Bp"] = self.standard.punching(bolt, plate.thickness, plate.fu)
        if column is not None and not self.beam_side:
            terms["Bpc"] = self.standard.punching(bolt, column.section.tf, column.steel.fu)
        return equation(f"B = min({', '.join(terms)})", JOINTS + "Table 3.4", **terms)

    def _t_stub(self, flange: Flange, first: int, last: int) -> tuple[Equation, Equation]:
        """The resistance of these rows together in N, and their length in mode 1."""
        row, (circular, other) = flange.rows[last], flange.lengths(first, last)
        least = equation("L = min(L_cp, L_nc)", t_stub.TABLE, L_cp=circular, L_nc=other)
        plastic = t_stub.plastic_moment(flange.thickness, flange.fy, self.standard.gamma_m0)
        bolts = equation("T3 = n*B", t_stub.TABLE, n=2 * (last - first + 1), B=self.bolt)
        washer = head_width(self.joint.detail.bolt) if self.method.spreads(self.standard) else None
        strength = equation(
            "T = min(T1, T2, T3)",
            t_stub.TABLE,
            T1=t_stub.mode_1(least, plastic, row.m, row.arm, washer),
            T2=t_stub.mode_2(other, plastic, row.m, row.arm, bolts),
            T3=bolts,
        )
        return strength, least

    @cached_property
    def _beam_web(self) -> Equation:
        """Per length, N/mm. Fillets that do not develop the web limit it."""
        joint, weld = self.joint, self.joint.detail.web_weld
        terms = {"tw": joint.section.tw, "Fy": joint.beam.steel.fy, "gamma_M0": self.standard.gamma_m0}
        welded = self.standard.fillet(weld, 2.0, joint.welded_fu, transverse=True).value
        return equation(
            "q = min(tw*Fy/gamma_M0, q_weld) if q_weld > 0 else tw*Fy/gamma_M0",
            JOINTS + "6.2.6.8",
            q_weld=welded,
            **terms,
        )

    def _column_web(self, length: Equation) -> Equation:
        column, doubled = column_of(self.joint), self.added.doubled
        thickness = column.section.tw * (webs.PULLED_DOUBLER if doubled else 1)
        area = webs.panel_area(self.joint, self.standard, doubled=doubled)
        return equation(
            "T = omega*L*t*Fy/gamma_M0",
            JOINTS + "6.2.6.3",
            omega=webs.shear_reduction(length, thickness, area, self.beta),
            L=length,
            t=thickness,
            Fy=column.steel.fy,
            gamma_M0=self.standard.gamma_m0,
        )

    def _bounds(self, last: int) -> list[Bound]:
        found, outer = [], len(self.joint.detail.layout.outer)
        for first in self.plate.groups_ending_at(last):
            strength, length = self._t_stub(self.plate, first, last)
            found.append(Bound.of(PLATE, first, last, strength))
            if last >= outer:
                found.append(
                    Bound.of(BEAM_WEB, first, last, equation("T = L*q", JOINTS + "6.2.6.8", L=length, q=self._beam_web))
                )
        for first in self.flange.groups_ending_at(last) if self.flange else ():
            assert self.flange is not None
            strength, length = self._t_stub(self.flange, first, last)
            found.append(Bound.of(FLANGE, first, last, strength))
            if first < last or self.flange.rows[last].alpha is None:  # else the stiffener takes the web's place
                found.append(Bound.of(COLUMN_WEB, first, last, self._column_web(length)))
        return found

    @cached_property
    def bounds(self) -> list[list[Bound]]:
        """For each row: every component, for the row alone and for each group that ends at it."""
        return [self._bounds(last) for last in range(len(self.plate.rows))]

    @cached_property
    def potentials(self) -> list[Equation]:
        """Each row's force before the caps, N, working down from the top.

        Below the highest row that carries more than 1.9 Ft, the forces fall in proportion to their lever arms.
        """
        found: list[Equation] = []
        brittle = 1.9 * self.standard.bolt_tension(self.joint.detail.bolt).value
        slope: Real = np.inf
        for last, bounds in enumerate(self.bounds):
            terms: dict[str, Real] = {f"T_{at + 1}": force for at, force in enumerate(found)}
            parts = []
            for bound in bounds:
                name = bound.strength.symbol
                terms[name] = bound.strength
                parts.append(name + "".join(f" - T_{at + 1}" for at in range(bound.first, last)))
            least, height = f"max(min({', '.join(parts)}), 0)", self.plate.rows[last].height
            text = f"min({least}, qx*h) if n_x > 0 else {least}" if last and np.isfinite(slope).any() else least
            found.append(equation(f"T_{last + 1} = {text}", ROWS, qx=slope, h=height, n_x=np.isfinite(slope), **terms))
            if self.method.triangular:
                slope = np.where(np.isinf(slope) & (found[-1].value > brittle), found[-1].value / height, slope)
        return found

    @cached_property
    def caps(self) -> dict[str, Equation]:
        """What each component allows the rows to sum to, N."""
        beam = self.joint.beam
        caps = {BEAM_FLANGE: webs.pushed_flange(self.joint, self.standard, beam.moment_resistance)}
        if self.flange is not None:
            caps |= webs.column_caps(self.joint, self.standard, self.beta, self.added)
        return caps

    @cached_property
    def cap(self) -> Equation:
        """The least of them, less the flange's half of any axial compression, N."""
        terms: dict[str, Real] = {f"R_{_SHORT[name]}": cap for name, cap in self.caps.items()}
        text = f"min({', '.join(terms)})" if len(terms) > 1 else next(iter(terms))
        text += " - P/2" * bool(np.any(self.compression))
        return equation(f"R = {text}", ROWS, P=self.compression, **terms)

    @cached_property
    def forces(self) -> list[Equation]:
        """Each row's force, N. The cap cuts them from the bottom."""
        found: list[Equation] = []
        for at, potential in enumerate(self.potentials):
            terms: dict[str, Real] = {f"Tr_{row + 1}": force for row, force in enumerate(found)}
            text = f"Tr = max(min(T_{at + 1}, {' - '.join(['R', *terms])}), 0)"
            terms[f"T_{at + 1}"] = potential
            found.append(equation(text, ROWS, R=self.cap, **terms))
        return found

    @cached_property
    def moment(self) -> Equation:
        """Mj,Rd, N mm."""
        terms: dict[str, Real] = {f"Tr_{at + 1}": force for at, force in enumerate(self.forces)}
        terms |= {f"h{at + 1}": row.height for at, row in enumerate(self.plate.rows)}
        return equation("Mj = " + " + ".join(f"Tr_{at}*h{at}" for at in range(1, len(terms) // 2 + 1)), ROWS, **terms)

    @property
    def lever(self) -> Real:
        """From the centre of compression to the resultant of the rows, mm."""
        return self.moment.value / np.maximum(sum(force.value for force in self.forces), 1e-9)

    @property
    def capped(self) -> Real:
        """Whether the cap cuts any row."""
        return sum(each.value for each in self.potentials) > self.cap.value

    def limited_by(self, last: int) -> Array:
        """The name of what limits a row's potential force. Its bolts are named where a T-stub is in mode 3."""
        own, names = self.potentials[last].value, frame.texts([TRIANGULAR])
        for bound in reversed(self.bounds[last]):
            left = bound.strength.value - sum(each.value for each in self.potentials[bound.first : last])
            names = np.where(left <= own + 1e-3, frame.texts([bound.name]), names)
        return np.where(own >= 2 * self.bolt.value - 1e-3, frame.texts([BOLTS]), names)

    @property
    def governs(self) -> Array:
        """The name of the cap where it cuts the rows, and else of what limits the first row inside the flange."""
        least = reduce(np.minimum, (cap.value for cap in self.caps.values()))
        names = self.limited_by(len(self.joint.detail.layout.outer))
        names = np.where(names == TRIANGULAR, frame.texts([BOLTS]), names)
        for name, cap in self.caps.items():
            names = np.where(self.capped & (cap.value <= least), frame.texts([name]), names)
        return names


_SHORT = {
    PLATE: "ep",
    BEAM_WEB: "wb",
    FLANGE: "fc",
    COLUMN_WEB: "wc",
    BEAM_FLANGE: "fb",
    "panel zone shear": "wp",
    "column web in compression": "wc",
}

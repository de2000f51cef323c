"""The method of Borgsmiller (1995): ten plates, two mechanisms, and a 90% threshold for prying."""

from dataclasses import dataclass

import numpy as np

from endplate.connections.moment.mechanics.bolts import THESIS
from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.connections.moment.mechanics.yield_lines import reach
from endplate.connections.moment.methods.base import MomentRules, Nominal, Strength, YieldLineMethod, factored
from endplate.core.arrays import Real
from endplate.core.constants import INCH, KIP, KSI
from endplate.core.equation import Equation, equation
from endplate.core.limits import Limit, forbid, rule

# h1 is the first inner row and hm the last, both from the outer face of the compression flange. Nothing is capped.
_CELL = "(b/2*(1/pf + 1/s) + 2/g*(pf + s))"
_PLAIN = "b/2*(h/pfo + 1/2)"
_STIFFENED = (
    "(b/2*(1 + h/pf + (h + pf)/s) + 2/g*(s + pf)*(h + pf) if s < de"
    " else b/2*(1 + h/pf + (h + pf)/(2*s)) + 2/g*(de + pf)*(h + pf))"
)
FORMS = {
    "2F": ("Eq. 2.7", f"h1*{_CELL}"),
    "4F": ("Eq. 2.11", "Y1"),
    "4FS-between": (
        "Eq. 2.15",
        "h1*(b/2*(1/pf + 1/ps) + 2/g*(pf + ps)) + hm*(b/2*(1/ps + 1/s) + 2/g*(ps + s))",
    ),
    "4FS-below": (
        "Eq. 2.19",
        "h1*(b/(2*pf) + 2/g*(pf + pb)) + b/4 + 1.25*hm*(b/2*(1/ps + 1/(2*(hm - ps))) + g/(10*ps) + 2/g*(pb/5 + ps))",
    ),
    "6F": ("Eqs. 2.22, 2.26", "min(Y1, Y2)"),
    "4E": ("Eq. 2.30", f"h1*{_CELL} + {_PLAIN}"),
    "4ES": ("Eqs. 2.35, 2.38", f"({_CELL} if s < de else b/2*(1/pf + 1/(2*s)) + 2/g*(pf + de))*(h1 + h + pf)"),
    "MRE1/2": ("Eqs. 2.41, 2.45", f"{_PLAIN} + min(Y1, Y2)"),
    "MRE1/3": ("Eqs. 2.49, 2.53", f"{_PLAIN} + min(Y1, Y2)"),
    "MRES1/3": ("Eqs. 2.58 to 2.69", f"{_STIFFENED} + min(Y1, Y2)"),
}
THRESHOLD = 0.9


@dataclass(frozen=True)
class Borgsmiller(YieldLineMethod):
    """The thesis's own yield lines and threshold for prying."""

    def width(self, joint: MomentJoint) -> Real:
        """The thesis takes the plate to be as wide as the flange."""
        return np.minimum(joint.detail.width, joint.beam.section.bf)

    def yield_line(self, joint: MomentJoint, rules: MomentRules) -> Equation:
        """Y by Eqs. 2.7 to 2.69, mm. Where two mechanisms can form, the lesser."""
        detail, width = joint.detail, self.width(joint)
        source, formula = FORMS[detail.configuration]
        first = detail.depth - detail.flange - detail.pfi
        spread = detail.inner_reach - detail.pfi
        terms = {
            "b": width,
            "g": detail.gage,
            "s": reach(width, detail.gage),
            "h": detail.depth,
            "tf": detail.flange,
            "h1": first,
            "hm": first - spread,
            "L": spread,
            "pf": detail.pfi,
            "pfo": detail.pfo,
            "pb": detail.pb,
            "ps": detail.ps,
            "de": detail.de,
        }
        u = equation("u = s*sqrt(hm/h1)", THESIS + "mechanism I", **terms)
        one = equation("Y1 = b/2*(h1/pf + hm/u) + 2/g*h1*(pf + L + u)", u.reference, u=u, **terms)
        two = equation(
            "Y2 = b/2*(h1/pf + hm/s) + 2/g*((h - tf)*(pf + L) + s*hm) + g/2", THESIS + "mechanism II", **terms
        )
        return equation(f"Y = {formula}", THESIS + source, Y1=one, Y2=two, **terms)

    def pretension(self, joint: MomentJoint, rules: MomentRules) -> Real:
        """The 1986 values: over 1 in, 70% of 105 ksi on the stress area, to the nearest kip."""
        bolt = joint.detail.bolt
        early = np.round(0.7 * 105 * KSI * bolt.stress_area / KIP) * KIP
        return np.where(bolt.diameter > INCH + 0.01, np.minimum(bolt.pretension, early), bolt.pretension)

    def predicted(self, nominal: Nominal) -> Real:
        """Eqs. 4.6 to 4.8."""
        assert nominal.prying is not None
        plate, full = nominal.plate.value, nominal.no_prying.value
        return np.where(full < THRESHOLD * plate, full, np.minimum(nominal.prying.value, plate))

    def strength(self, joint: MomentJoint, rules: MomentRules) -> Strength:
        """Chapter 5, N mm: no prying while the bolts are under 90% of the plate."""
        nominal = self.nominal(joint, rules)
        thick = (nominal.no_prying.value < THRESHOLD * nominal.plate.value) & (rules.procedure != "thin")
        return factored(nominal, thick, THESIS + "chapter 5", rules.standard)

    def scope_limits(self, joint: MomentJoint, rules: MomentRules) -> list[Limit]:
        """A325 bolts only (chapter 1), and pfo within pfi on a stiffened extension (chapter 2), mm."""
        detail, source = joint.detail, THESIS + "chapter 2"
        advice = "the method covers A325 bolts only"
        limits = [forbid("bolts stronger than A325", detail.bolt.a490_class, THESIS + "chapter 1", advice=advice)]
        if detail.layout.stiffener == "extension":
            limits.append(rule("outer pitch within the inner", detail.pfo, detail.pfi, source))
        return limits


BORGSMILLER = Borgsmiller(
    key="borgsmiller-1995",
    title="Borgsmiller (1995)",
    configurations=tuple(FORMS),
    note="The method is not always on the safe side: its predictions reach 1.39 times the tested strength. It has no "
    "rules for welds, shear or the column, which follow Design Guides 16 and 4.",
)

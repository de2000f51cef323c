"""What every standard provides. Strengths are available strengths: factored, or allowable under ASD."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

from endplate.core.arrays import Real
from endplate.core.constants import E
from endplate.core.equation import Equation, equation
from endplate.errors import InputError
from endplate.standards import copes
from endplate.standards.materials import Bolt, Cope, Section, Steel, Weld
from endplate.standards.thick_steel import EN_10025, Steps, at_thickness


@dataclass(frozen=True)
class Standard(ABC):
    """A design standard as a value. Its methods are its provisions, in N, mm and MPa."""

    key: str
    title: str
    family: str
    """Which columns of the material tables it reads: `aisc`, `csa` or `en`."""
    combinations: tuple[tuple[float, float], ...]
    """Dead and live load factors."""
    caveats: tuple[str, ...]
    """Provisions that were not checked against the standard's own text."""
    modulus: float = E
    load_scale: float = 1.0
    """A factored strength over this standard's available one: 1.5 under ASD."""
    analysis_scale: float = 1.0
    """A beam's rotation is found at this multiple of the load: 1.6 under ASD (AISC 360-22 Commentary B3.4)."""
    service_factor: float = 1.25
    """Table loads are divided by this for service values ("all dead")."""
    shear_only_checks: bool = True
    """Whether its own shear checks apply beside those of Kriviak and Kennedy."""
    weld_coefficient: float = 1.2
    """K of Kriviak and Kennedy's Eq. 6.9."""
    weld_gain: bool = False
    """Whether a little transverse force may raise a weld strip above its longitudinal strength."""
    allows_snug_tight: bool = False
    one_sided_gain: bool = True
    """Whether a fillet on one side only of a part in tension is stronger across its axis than along it."""
    column_end_zone: float = 0.5
    """Web crippling and buckling take their end forms within this many column depths of the column's end."""
    moment_note: str = ""
    """What must be said when a method for moments is used under this standard."""

    @property
    def steel_steps(self) -> Steps:
        """The strengths that it gives European steels."""
        return EN_10025

    def steel_at(self, steel: Steel, thickness: Real, *, plate: bool = False) -> Steel:
        """The steel of a plate, or of a shape whose flange is `thickness` mm thick."""
        return at_thickness(steel, thickness, plate=plate, steps=self.steel_steps)

    def with_factors(self, factors: Mapping[str, float]) -> "Standard":
        """The standard with a shop's own partial factors. Raises InputError if it has none to change."""
        if factors:
            raise InputError(f"{self.title} has no partial factors to change")
        return self

    @property
    def factor_words(self) -> str:
        """Its partial factors, where a shop may choose them."""
        return ""

    @property
    def load_name(self) -> str:
        """The level of the loads that it takes, in words."""
        return "factored" if self.load_scale == 1 else "service (ASD)"

    def available(self, phi: float) -> float:
        """What multiplies a nominal strength whose resistance factor is `phi`."""
        return phi

    @abstractmethod
    def beam_moment(self, section: Section, fy: Real) -> Equation:
        """Moment resistance of a laterally braced beam, N mm. NaN for a section the provisions do not cover."""

    @abstractmethod
    def greatest_web_slenderness(self, section: Section, fy: Real) -> tuple[Equation, Equation]:
        """A beam's h/tw, and the most that is allowed without web stiffeners."""

    @abstractmethod
    def beam_interaction(self, moment: Real, axial: Real, bending: Real, squash: Real) -> Equation:
        """The share of a cross-section that a moment (N mm) and axial force (N) use, given its strength in each."""

    @abstractmethod
    def beam_shear(self, section: Section, fy: Real) -> Equation:
        """Shear resistance of an unstiffened web, N."""

    @abstractmethod
    def bolt_shear(self, bolt: Bolt) -> Equation:
        """One bolt in single shear, N."""

    @abstractmethod
    def bolt_tension(self, bolt: Bolt) -> Equation:
        """One bolt in tension, N."""

    @abstractmethod
    def bolt_shear_left(self, bolt: Bolt, tension: Real, across: Real) -> Equation:
        """Vertical shear one bolt can add to a tension and a horizontal shear, N. NaN when those exhaust it."""

    @abstractmethod
    def bolt_tension_left(self, bolt: Bolt, shear: Real) -> Equation:
        """The tension that one bolt can add to a shear, N. NaN or zero when the shear exhausts it."""

    @abstractmethod
    def bearing(self, bolt: Bolt, thickness: Real, fu: Real, end: Real) -> Equation:
        """Bearing at one hole, N. `end` is the plate's end distance."""

    def tearout(self, clear: Real, thickness: Real, fu: Real) -> Equation | None:
        """Tearout at one hole with `clear` mm to the next hole or edge, N; None if the standard has no such check."""
        return None

    def group_tearout(self, fy: Real, fu: Real, area: Real) -> Equation | None:
        """Tearout of whole bolt lines on the gross shear `area`, N; None if the standard has no such check."""
        return None

    @abstractmethod
    def net_hole(self, bolt: Bolt) -> Real:
        """Width of a hole in a net area, mm."""

    @abstractmethod
    def shear_yield(self, fy: Real, gross: Real) -> Equation:
        """Shear yielding of an area in mm², N."""

    @abstractmethod
    def shear_rupture(self, fy: Real, fu: Real, gross: Real, net: Real) -> Equation:
        """Shear rupture of a section with these areas in mm², N."""

    @abstractmethod
    def block_shear(self, fy: Real, fu: Real, gross: Real, net: Real, tension: Real) -> Equation:
        """Block shear with gross and net shear areas and a net tension area in mm², N."""

    def tension_yield(self, fy: Real, gross: Real) -> Equation:
        """Yielding of an area in mm² in tension or compression, N."""
        clause = "AISC 360-22 J4.1(a)" if self.family == "aisc" else "CSA S16 13.2"
        return equation("Tr = phi*Fy*Ag", clause, phi=self.available(0.9), Fy=fy, Ag=gross)

    def tension_rupture(self, fu: Real, net: Real) -> Equation:
        """Rupture of an area in mm² in tension, N."""
        clause = "AISC 360-22 J4.1(b)" if self.family == "aisc" else "CSA S16 13.2"
        return equation("Tr = phi*Fu*Ae", clause, phi=self.available(0.75), Fu=fu, Ae=net)

    @abstractmethod
    def fillet(self, weld: Weld, length: Real, fu: Real, *, transverse: bool = False) -> Equation:
        """A fillet weld of total `length` mm between parts of which the weaker has the strength `fu`, N."""

    def prying_stress(self, steel: Steel) -> Real:
        """The stress at which a bolted flange forms its hinges, MPa (AISC Manual Part 9)."""
        return steel.fu

    @abstractmethod
    def least_fillet(self, first: Real, second: Real) -> Equation:
        """Least leg joining parts of these thicknesses, mm."""

    @abstractmethod
    def least_weld_length(self, weld: Weld) -> Equation:
        """mm."""

    @abstractmethod
    def least_pitch(self, bolt: Bolt) -> Equation:
        """mm."""

    def greatest_pitch(self, thickness: Real) -> Equation | None:
        """mm; None if the standard sets none."""
        return None

    @abstractmethod
    def least_edge(self, bolt: Bolt) -> Equation:
        """mm."""

    def least_end(self, bolt: Bolt, rows: Real) -> Equation:
        """Least end distance with `rows` bolts in the line of load, mm."""
        return self.least_edge(bolt)

    @abstractmethod
    def greatest_edge(self, thickness: Real) -> Equation:
        """mm."""

    def cope_moment(self, section: Section, steel: Steel, cope: Cope) -> Equation:
        """Moment resistance of the coped section, N mm (AISC Manual Part 9, which CSA practice borrows)."""
        return copes.manual_moment(section, steel.fy, cope, self.available(0.9), self.modulus)

    def greatest_cope(self, section: Section, steel: Steel, cope: Cope) -> tuple[Equation, Equation]:
        """The length and the depth of cope that its formulas cover, mm."""
        source = "AISC Manual Part 9"
        return equation("c = 2*d", source, d=section.d), equation("dc = d/2", source, d=section.d)

    def cope_reactions(self, section: Section, steel: Steel, cope: Cope, arm: Real) -> dict[str, Equation]:
        """The reaction each limit state of a cope allows, N. `arm` runs from the support to the cope's end."""
        area = (section.d - cope.top - cope.bottom) * section.tw
        moment = self.cope_moment(section, steel, cope)
        return {
            "cope flexure": equation("Vr = Mr/e", moment.reference, Mr=moment, e=arm),
            "cope shear yielding": self.shear_yield(steel.fy, area),
            "cope shear rupture": self.shear_rupture(steel.fy, steel.fu, area, area),
        }

    @abstractmethod
    def least_stiffener_thickness(self, width: Real, fy: Real) -> Equation:
        """Of a column stiffener that stands `width` mm out from the web, mm."""

    @abstractmethod
    def column_web_yielding(
        self, column: Section, fy: Real, flange: Real, legs: Real, spread: Real, at_end: Real
    ) -> Equation:
        """Under a beam flange `flange` mm thick, whose welds add `legs` and end plate `spread` mm of bearing, N."""

    @abstractmethod
    def column_web_crippling(self, column: Section, fy: Real, bearing: Real, at_end: Real) -> Equation:
        """Under a force spread over `bearing` mm, N."""

    @abstractmethod
    def column_web_buckling(self, column: Section, fy: Real, flange: Real, at_end: Real) -> Equation:
        """N."""

    @abstractmethod
    def panel_zone(self, column: Section, fy: Real, axial_ratio: Real) -> Equation:
        """Shear in the column's web with an axial force of `axial_ratio` times its squash load, N."""

"""The forces that a beam's plastic hinges put on its joint and its column (AISC 358-22 chapter 6; AISC 341 E3)."""

from dataclasses import dataclass

from endplate.core.arrays import Real
from endplate.core.equation import Equation, equation
from endplate.standards.materials import Steel

SOURCE = "AISC 358-22 chapter 6"
PROVISIONS = "AISC 341-22 "


def probable_moment(steel: Steel, ry: Real, modulus: Real) -> Equation:
    """Mpr in N mm, from the plastic modulus at the hinge in mm³."""
    peak = equation("Cpr = min(1.2, (Fy + Fu)/(2*Fy))", SOURCE, Fy=steel.fy, Fu=steel.fu)
    return equation("Mpr = Cpr*Cy*Fy*Zx", SOURCE, Cpr=peak, Cy=ry, Fy=steel.fy, Zx=modulus)


@dataclass(frozen=True, kw_only=True)
class Hinges:
    """A beam that has yielded `offset` mm from each column's face. Forces in N and mm.

    Gravity adds to the shear at one end, whose `sense` is 1, and takes from it at the other, whose `sense` is -1.
    """

    moment: Equation
    offset: Real
    clear_span: Real
    gravity_shear: Real
    """At the column's face."""
    gravity_load: Real = 0.0
    """A uniform load that makes up some of that shear, N/mm."""

    def _terms(self, sense: int) -> dict[str, Real]:
        apart = equation("Lh = Lc - 2*sh", SOURCE, Lc=self.clear_span, sh=self.offset)
        gravity = {"Vg": sense * self.gravity_shear, "q": sense * self.gravity_load}
        return {"Mpr": self.moment, "sh": self.offset, "Lh": apart, **gravity}

    def hinge_shear(self, sense: int = 1) -> Equation:
        """Vh, N."""
        return equation("Vh = 2*Mpr/Lh + Vg - q*sh", SOURCE, **self._terms(sense))

    def face_shear(self) -> Equation:
        """Vu, N."""
        return equation("Vu = 2*Mpr/Lh + Vg", SOURCE, **self._terms(1))

    def face_moment(self, sense: int = 1) -> Equation:
        """Mf, N mm."""
        return equation("Mf = Mpr + Vh*sh", SOURCE, Mpr=self.moment, Vh=self.hinge_shear(sense), sh=self.offset)

    def centre_moments(self, column_depth: Real, *, two_sided: Real) -> Equation:
        """The sum of the beams' moments at the column's centre line, N mm."""
        return equation(
            "Mbe = Mpr + Vh*(sh + dc/2) + n_other*(Mpr + Vo*(sh + dc/2))",
            PROVISIONS + "E3.4a",
            Mpr=self.moment,
            Vh=self.hinge_shear(),
            Vo=self.hinge_shear(-1),
            sh=self.offset,
            dc=column_depth,
            n_other=1.0 * two_sided,
        )


def column_moments(modulus: Real, fy: Real, axial_ratio: Real, reaches: Real) -> Equation:
    """The sum of the column's strengths at the beam's centre line, N mm.

    `reaches` counts one for each length of column, or H/(H - d/2) where its point of no moment is H from the joint.
    """
    return equation("Mpc = n*Zc*Fy*(1 - rho)", PROVISIONS + "E3.4a", n=reaches, Zc=modulus, Fy=fy, rho=axial_ratio)

"""What is modelled: one of a splice's two like plates, on its beam, with its tension bolts. In N, mm and MPa.

y runs up from the outer face of the compression flange, x across from the web, and z along the beam from the plane
of the splice.
"""

from dataclasses import dataclass

MODULUS, POISSON = 210_000.0, 0.3
STEEL_HARDENING, BOLT_HARDENING = 0.057, 0.025
"""The plastic strains at which the tensile strength is reached. The paper's curves were not seen: these are assumed."""


@dataclass(frozen=True)
class Material:
    """Von Mises steel that hardens in a straight line to `fu` at the plastic `strain`, and is flat after it."""

    fy: float
    fu: float
    strain: float = STEEL_HARDENING


@dataclass(frozen=True, kw_only=True)
class Stiffener:
    """A triangle, `leg` along the plate and `run` along the beam. `steel` is None where it is not known."""

    thickness: float
    leg: float
    run: float
    steel: Material | None
    top: float | None = None
    """y of the upper face of one on the web. None for one on the extension."""


@dataclass(frozen=True, kw_only=True)
class Splice:
    """A beam whose `steel` is not known stays elastic."""

    depth: float
    flange_width: float
    flange: float
    web: float
    steel: Material | None
    thickness: float
    width: float
    above: float
    below: float
    """The plate beyond the tension flange and beyond the compression flange."""
    plate_steel: Material
    rows: tuple[float, ...]
    """y of each row of two tension bolts, from the top."""
    gage: float
    diameter: float
    hole: float
    area: float
    """That on which the bolt breaks, which its shank is given."""
    bolt_steel: Material
    pretension: float
    stiffener: Stiffener | None = None
    shells: bool = False
    """Whether to imitate the paper's shells: thin walls on the beam's centre lines, which hold the plate less."""

    @property
    def arm(self) -> float:
        """Between the flanges' centres."""
        return self.depth - self.flange

    @property
    def bolt_strength(self) -> float:
        """Of one bolt."""
        return self.bolt_steel.fu * self.area

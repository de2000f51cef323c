"""A flexible end plate, and the beam end and support it joins."""

from dataclasses import dataclass, field

import numpy as np

from endplate.beam.member import Beam
from endplate.core.arrays import Real, Record
from endplate.standards.base import Standard
from endplate.standards.materials import Bolt, Cope, Plate, Prices, Weld


@dataclass(frozen=True)
class FlexibleDetail(Record):
    """A plate welded to both sides of the web, with two bolts a row."""

    plate: Plate
    bolt: Bolt
    weld: Weld
    rows: Real
    gage: Real
    pitch: Real
    end: Real
    """Hole to the plate's end."""
    edge: Real
    """Hole to the plate's side."""
    top: Real
    """Top of the beam to the first row."""

    @property
    def length(self) -> Real:
        """Down the beam's web, mm."""
        return (self.rows - 1) * self.pitch + 2 * self.end

    @property
    def width(self) -> Real:
        """Across the beam's web, mm."""
        return self.gage + 2 * self.edge

    @property
    def above(self) -> Real:
        """Top of the beam to the top of the plate."""
        return self.top - self.end

    def cost(self, prices: Prices) -> Real:
        """Of one end: the plate, its bolts and both welds."""
        bolts = 2 * self.rows
        plate = prices.of_plate(self.plate, self.length * self.width, bolts)
        return bolts * self.bolt.price + 2 * self.length * self.weld.price + plate


@dataclass(frozen=True)
class Support(Record):
    """What the plate is bolted to. An infinite dimension is one that sets no limit."""

    rigid: Real
    fu: Real
    thickness: Real = np.inf
    share: Real = 1.0
    """This beam's part of the bearing force, when a beam on the far side shares the bolts."""
    flange_width: Real = np.inf
    """These three describe a column flange: its width, the web behind it and that web's fillet (k1)."""
    web_thickness: Real = 0.0
    fillet: Real = 0.0
    flat_width: Real = np.inf
    """These two describe a column web: between its fillets and between its flanges."""
    clear_width: Real = np.inf
    flat_top: Real = 0.0
    """These two describe a girder's flat web, measured down from the top of the beam."""
    flat_bottom: Real = np.inf


@dataclass(frozen=True)
class BeamEnd(Record):
    """A beam's end, with its support and its cope."""

    beam: Beam
    support: Support
    cope: Cope = field(default_factory=Cope)

    @property
    def top_clearance(self) -> Real:
        """The least distance from the top of the beam to the plate."""
        return np.maximum(np.maximum(self.beam.section.kdet, self.cope.top), self.support.flat_top)


@dataclass(frozen=True)
class FlexibleJoint(Record):
    """A plate on a beam's end."""

    end: BeamEnd
    detail: FlexibleDetail

    @property
    def below(self) -> Real:
        """Bottom of the plate to the bottom of the beam."""
        return self.end.beam.section.d - self.detail.above - self.detail.length

    @property
    def welded_fu(self) -> Real:
        """The tensile strength of the weaker of plate and web."""
        return np.minimum(self.detail.plate.fu, self.end.beam.steel.fu)

    @property
    def clear_span(self) -> Real:
        """Toe of the weld to the edge of the hole (l)."""
        detail = self.detail
        return (detail.gage - self.end.beam.section.tw - detail.bolt.hole) / 2 - detail.weld.size


@dataclass(frozen=True)
class FlexibleRules:
    """The standard, and the limits that are the shop's own."""

    standard: Standard
    min_plate_depth: float = 0.5
    """As a fraction of the web's flat depth."""
    structural_integrity: bool = False

"""A moment end plate, the beam it is welded to and the column it may be bolted to."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.moment.mechanics.configurations import CONFIGURATIONS, Configuration
from endplate.core.arrays import Real, Record
from endplate.standards.materials import NO_PLATE, NO_WELD, Bolt, Plate, Section, Steel, Weld

Position = Literal["continuous", "top", "cap"]


@dataclass(frozen=True)
class Reinforcement(Record):
    """Column stiffeners (a pair at each beam flange, full depth), a web doubler and a cap plate.

    Zero thickness means none.
    """

    stiffener: Plate = NO_PLATE
    stiffener_width: Real = 0.0
    stiffener_weld: Weld = NO_WELD
    doubler: Plate = NO_PLATE
    doubler_weld: Weld = NO_WELD
    cap: Plate = NO_PLATE
    cap_width: Real = 0.0
    cap_weld: Weld = NO_WELD
    cap_web_weld: Weld = NO_WELD


@dataclass(frozen=True)
class Fit(Record):
    """The sizes that an assembly takes from its beam and column, mm. One that no piece needs is zero."""

    beam_width: Real = 0.0
    beam_web: Real = 0.0
    twinned: Real = False
    """Whether another beam of the same depth and flange thickness would be given the same end plate."""
    between_flanges: Real = 0.0
    """The column's clear depth: a stiffener's length and a doubler's width."""
    clip: Real = 0.0
    doubler_length: Real = 0.0
    cap_length: Real = 0.0
    cap_contact: Real = 0.0
    cap_height: Real = 0.0


@dataclass(frozen=True)
class MomentDetail(Record):
    """In an array of details the configuration is the same for all. A length that does not apply is zero."""

    configuration: str
    plate: Plate
    bolt: Bolt
    depth: Real
    """The beam's depth and flange thickness, which place the holes."""
    flange: Real
    width: Real
    gage: Real
    pfi: Real
    pfo: Real = 0.0
    pb: Real = 0.0
    """Pitch of rows on one side of a flange."""
    ps: Real = 0.0
    """To the face of a web stiffener from the row above it."""
    de: Real = 0.0
    """Outermost row to the plate's end."""
    outer_gage: Real = 0.0
    projection: Real = 0.0
    """Plate beyond a flange that has no bolts outside it."""
    reversing: Real = False
    """Symmetric about mid-depth, for moment in either sense."""
    shear_rows: Real = 1.0
    """Two-bolt rows inside the compression flange of a one-way plate."""
    shear_pitch: Real = 0.0
    flange_weld: Weld = NO_WELD
    web_weld: Weld = NO_WELD
    stiffener: Plate = NO_PLATE
    stiffener_weld: Weld = NO_WELD
    reinforcement: Reinforcement = Reinforcement()
    fit: Fit = Fit()

    @property
    def layout(self) -> Configuration:
        """Its configuration's rows and stiffener."""
        return CONFIGURATIONS[self.configuration]

    @property
    def extension(self) -> Real:
        """Plate beyond the tension flange (pext)."""
        outer = len(self.layout.outer)
        return self.pfo + (outer - 1) * self.pb + self.de if outer else self.projection

    @property
    def far_extension(self) -> Real:
        """Plate beyond the compression flange."""
        return np.where(self.reversing, self.extension, self.projection)

    @property
    def length(self) -> Real:
        """From top to bottom, mm."""
        return self.depth + self.extension + self.far_extension

    @property
    def row_heights(self) -> list[Real]:
        """Each tension row above the outer face of the compression flange, farthest first."""
        layout = self.layout
        outer = [self.depth + self.pfo + step * self.pb for step in reversed(range(len(layout.outer)))]
        return outer + [self.depth - self.flange - self.pfi - step * self.pb for step in range(len(layout.inner))]

    @property
    def lever_arms(self) -> list[Real]:
        """The same, from the centre of the compression flange."""
        return [height - self.flange / 2 for height in self.row_heights]

    @property
    def inner_reach(self) -> Real:
        """Inner face of the tension flange to the last inner row."""
        return self.pfi + (len(self.layout.inner) - 1) * self.pb

    @property
    def bolt_spread(self) -> Real:
        """Between the outermost bolt lines."""
        return self.gage + 2 * self.outer_gage

    @property
    def shear_bolts(self) -> Real:
        """The bolts at the compression flange, which carry the whole shear."""
        return np.where(self.reversing, self.layout.bolts, 2 * self.shear_rows)

    @property
    def bolts(self) -> Real:
        """How many there are in all."""
        return self.layout.bolts + self.shear_bolts

    @property
    def symmetric_holes(self) -> Real:
        """Whether the holes are the same at both flanges, as a one-way flush plate's may happen to be."""
        rows = len(self.layout.inner)
        mirrored = (self.shear_rows == rows) & ((rows == 1) | (np.abs(self.shear_pitch - self.pb) < 1e-3))
        return self.reversing | (mirrored & (self.layout.flush and not self.layout.four_wide))

    def holes(self) -> list[tuple[float, float]]:
        """One detail's holes as (down from the plate's top, across from its centre line)."""
        top = self.depth + self.extension
        rows = [(top - height, count) for height, count in zip(self.row_heights, self.layout.rows, strict=True)]
        if self.reversing:
            rows += [(self.length - down, count) for down, count in rows]
        else:
            first = top - self.flange - self.pfi
            rows += [(first - step * self.shear_pitch, 2) for step in range(int(self.shear_rows))]
        lines = (self.gage / 2, self.bolt_spread / 2)
        return sorted((float(y), float(s * x)) for y, count in rows for x in lines[: count // 2] for s in (-1, 1))


@dataclass(frozen=True)
class Column(Record):
    """The column whose flange the plate is bolted to."""

    section: Section
    steel: Steel
    position: Position = "continuous"
    axial_ratio: Real = 0.4
    """Axial force over squash load, at the LRFD level. Up to 0.4 it does not reduce the panel zone."""
    top: Real = np.nan
    """First row to the column's top or cap plate. NaN: level with the end plate's top."""


@dataclass(frozen=True)
class MomentJoint(Record):
    """A plate on a beam, at a splice or on a column."""

    beam: Beam
    detail: MomentDetail
    column: Column | None = None
    """None at a splice between two like beams."""


@dataclass(frozen=True)
class Forces(Record):
    """At the standard's own level (factored, or ASD), in N and mm. Axial tension is positive."""

    moment: Real
    shear: Real = 0.0
    axial: Real = 0.0

    def equivalent_moment(self, detail: MomentDetail) -> Real:
        """With axial tension added (Design Guide 39 Eq. 3-30). Compression gives no relief."""
        return self.moment + np.maximum(self.axial, 0) * (detail.depth - detail.flange) / 2

    def flange_tension(self, detail: MomentDetail) -> Real:
        """The equivalent moment over the distance between the flanges' centres, N."""
        return self.equivalent_moment(detail) / (detail.depth - detail.flange)

    def flange_compression(self, detail: MomentDetail) -> Real:
        """The moment's flange force, with half of any axial compression, N."""
        return self.moment / (detail.depth - detail.flange) + np.maximum(-self.axial, 0) / 2

    def far_moment(self, detail: MomentDetail) -> Real:
        """The equivalent moment on the far flange's bolts, when axial tension outweighs the moment; else zero."""
        return np.maximum(self.axial * (detail.depth - detail.flange) / 2 - self.moment, 0)

    def near_compression(self, detail: MomentDetail) -> Real:
        """The force in the tension flange, when axial compression outweighs the moment; else zero."""
        return np.maximum(-self.axial / 2 - self.moment / (detail.depth - detail.flange), 0)

"""What users write about flexible end plates: the shop file's [flexible], supports and copes."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from endplate.beam.member import Beam
from endplate.connections.flexible.mechanics.joint import BeamEnd, Support
from endplate.core.arrays import round_up
from endplate.core.constants import INCH
from endplate.errors import InputError
from endplate.inputs.database import Database
from endplate.inputs.document import Count, Distance, Force, Fraction, Length, Model, Name, Some, Word, measure
from endplate.inputs.settings import UNIQUE, Levels, Spacing, Spacings, TableSettings, inches
from endplate.inputs.specs import SteelName
from endplate.standards.materials import Cope, Section

SupportKind = Word[Literal["rigid", "flexible"]]
LoadType = Word[Literal["uniform", "midspan"]]
Rotation = Annotated[float, measure("angle", high=0.2)]
COPE_STEP = INCH / 8


class CopeSpec(Model):
    """Depths and length as given, or worked out from the girder that the beam frames into, tops level."""

    top: Distance = 0.0
    bottom: Distance = 0.0
    length: Distance = 0.0
    girder: Name = ""
    clearance: Distance = INCH / 2

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.girder and (self.top or self.bottom or self.length):
            raise InputError("give the girder or the cope's dimensions, not both")
        if bool(self.top or self.bottom) != bool(self.length):
            raise InputError("a cope needs its length and a top or bottom depth")
        return self

    def cope(self, section: Section, girder: Section | None) -> Cope:
        """From a girder: past its flange's tip by the clearance, and deep enough to clear both members' fillets."""
        if girder is None:
            return Cope(self.top, self.bottom, self.length)
        overlap = section.d - (girder.d - girder.kdet)
        bottom = 0.0 if overlap <= 0 else max(overlap, section.kdet)
        reach = (girder.bf - girder.tw) / (1 if girder.channel else 2) + self.clearance
        return Cope(*(float(round_up(size, COPE_STEP)) for size in (max(girder.kdet, section.kdet), bottom, reach)))


def check_cope(section: Section, cope: Cope) -> None:
    """Raise an InputError for a cope that cannot be cut in this section."""
    if cope.top + cope.bottom >= section.web_depth or max(cope.top, cope.bottom) >= section.d - section.kdet:
        raise InputError(f"the cope is deeper than the web of {section.name}")
    if 0 < cope.top < section.tf or 0 < cope.bottom < section.tf:
        raise InputError(f"the cope is shallower than the flange of {section.name}, so it does not remove it")


def girder_support(girder: Section, rigid: bool, fu: float) -> Support:
    """The web of a girder whose top is level with the beam's."""
    return Support(rigid, fu, girder.tw, flat_top=girder.kdet, flat_bottom=girder.d - girder.kdet)


def column_flange_support(column: Section, rigid: bool, fu: float) -> Support:
    """The flange of a column."""
    return Support(
        rigid=rigid, fu=fu, thickness=column.tf, flange_width=column.bf, web_thickness=column.tw, fillet=column.k1
    )


class EndSpec(Model):
    """What one end of a beam is bolted to."""

    support: SupportKind = "rigid"
    column_flange: Name = ""
    column_web: Name = ""
    girder: Name = ""
    support_thickness: Length | None = None
    support_steel: SteelName | None = None
    opposite_shear: Force = 0.0
    cope: CopeSpec | None = None

    @model_validator(mode="after")
    def _one_member(self) -> Self:
        members = (self.column_flange, self.column_web, self.girder or (self.cope and self.cope.girder))
        if sum(bool(item) for item in (*members, self.support_thickness)) > 1:
            raise InputError("give only one of column_flange, column_web, girder and support_thickness")
        if self.opposite_shear and self.column_flange:
            raise InputError("a column flange has no beam behind it to share its bolts")
        return self

    @property
    def words(self) -> str:
        """The support, for a person to read."""
        members = {"column flange": self.column_flange, "column web": self.column_web, "girder": self.girder}
        return ", ".join([self.support, *(f"{name} {kind}" for kind, name in members.items() if name)])

    def end(self, beam: Beam, shear: float, database: Database) -> BeamEnd:
        """Into a girder the beam is coped to suit, unless a cope is given."""
        rigid, fu = self.support == "rigid", (self.support_steel.steel() if self.support_steel else beam.steel).fu
        spec = self.cope or CopeSpec(girder=self.girder)
        if self.column_flange:
            support = column_flange_support(database.find(self.column_flange), rigid, fu)
        elif self.column_web:
            s = database.find(self.column_web)
            support = Support(rigid, fu, s.tw, flat_width=s.flat_depth, clear_width=s.web_depth)
        elif self.girder or spec.girder:
            support = girder_support(database.find(self.girder or spec.girder), rigid, fu)
        else:
            support = Support(rigid, fu, self.support_thickness or np.inf)
        cope = spec.cope(beam.section, database.find(spec.girder) if spec.girder else None)
        check_cope(beam.section, cope)
        share = shear / (shear + self.opposite_shear) if shear else 1.0
        return BeamEnd(beam, replace(support, share=share), cope)


class FlexibleSettings(TableSettings):
    """The shop file's [flexible], in N and mm."""

    load_levels: Levels = (50.0, 60.0, 70.0, 80.0, 90.0, 100.0)
    load_types: Annotated[Some[LoadType], UNIQUE] = ("uniform",)
    supports: Annotated[Some[SupportKind], UNIQUE] = ("rigid",)
    support_thickness: Annotated[float, measure("length", 2, 300)] | None = None
    support_steel: SteelName | None = None
    gages: Spacings = inches(3.5, 5.5)
    pitches: Spacings = inches(3)
    top_distances: Annotated[Some[Spacing], UNIQUE] = inches(3, 4.5, 6, 7.5)
    end_distance: Spacing = 1.25 * INCH
    edge_distance: Spacing = 1.25 * INCH
    min_plate_depth: Fraction = 0.5
    min_rows: Count = 2
    max_rows: Count | None = None
    cope: CopeSpec | None = None
    structural_integrity: bool = False
    objective: Word[Literal["cost", "end-moment"]] = "cost"
    alternatives: bool = False
    service_factor: Annotated[float, measure("number", 1, 3)] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.max_rows is not None and self.max_rows < self.min_rows:
            raise InputError("max_rows is below min_rows")
        if self.support_thickness and self.cope and self.cope.girder:
            raise InputError("the cope's girder is the support; leave support_thickness out")
        return self

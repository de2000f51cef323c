"""Pieces that shop files, beam files and check files share: steel, beams, copes, supports and columns."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from endplate.arrays import round_up
from endplate.beam.member import Beam, built_up
from endplate.errors import InputError
from endplate.flexible.joint import BeamEnd, Support
from endplate.moment.joint import Column
from endplate.shop.database import Database
from endplate.shop.document import Distance, Force, Fraction, Length, Model, Name, Stress, Word, measure, named
from endplate.shop.materials import make_steel
from endplate.shop.section_checks import check_section
from endplate.standards.materials import INCH, Cope, Section, Steel
from endplate.standards.thick_steel import at_thickness

SupportKind = Word[Literal["rigid", "flexible"]]
LoadType = Word[Literal["uniform", "midspan"]]
LineLoad = Annotated[float, measure("line_load", high=1e5, zero=True)]
Rotation = Annotated[float, measure("angle", high=0.2)]
COPE_STEP = INCH / 8


class SteelSpec(Model):
    grade: Name = ""
    fy: Stress | None = None
    fu: Stress | None = None

    @model_validator(mode="after")
    def _known(self) -> Self:
        self.steel()
        return self

    def steel(self) -> Steel:
        return make_steel(self.given())


SteelName = Annotated[SteelSpec, named("grade")]


class ShapeSpec(Model):
    """A shape's name, or the plates of a doubly symmetric welded section."""

    name: Name = ""
    d: Length | None = None
    bf: Length | None = None
    tf: Length | None = None
    tw: Length | None = None
    weld: Distance = 0.0

    @model_validator(mode="after")
    def _whole(self) -> Self:
        count = sum(size is not None for size in (self.d, self.bf, self.tf, self.tw))
        if count not in (0, 4) or not (count or self.name):
            raise InputError("give a shape's name, or all of d, bf, tf and tw")
        return self

    def section(self, database: Database) -> Section:
        if self.d is None or self.bf is None or self.tf is None or self.tw is None:
            return database.find(self.name)
        name = self.name or f"Welded {self.d:.5g}x{self.bf:.4g}x{self.tf:.3g}x{self.tw:.3g} mm"
        section = built_up(name, self.d, self.bf, self.tf, self.tw, self.weld)
        check_section(section)
        return section


ShapeName = Annotated[ShapeSpec, named("name")]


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
    if cope.top + cope.bottom >= section.web_depth or max(cope.top, cope.bottom) >= section.d - section.kdet:
        raise InputError(f"the cope is deeper than the web of {section.name}")
    if 0 < cope.top < section.tf or 0 < cope.bottom < section.tf:
        raise InputError(f"the cope is shallower than the flange of {section.name}, so it does not remove it")


def girder_support(girder: Section, rigid: bool, fu: float) -> Support:
    return Support(rigid, fu, girder.tw, flat_top=girder.kdet, flat_bottom=girder.d - girder.kdet)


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
        members = {"column flange": self.column_flange, "column web": self.column_web, "girder": self.girder}
        return ", ".join([self.support, *(f"{name} {kind}" for kind, name in members.items() if name)])

    def end(self, beam: Beam, shear: float, database: Database) -> BeamEnd:
        """Into a girder the beam is coped to suit, unless a cope is given."""
        rigid, fu = self.support == "rigid", (self.support_steel.steel() if self.support_steel else beam.steel).fu
        spec = self.cope or CopeSpec(girder=self.girder)
        if self.column_flange:
            s = database.find(self.column_flange)
            support = Support(rigid, fu, s.tf, flange_width=s.bf, web_thickness=s.tw, fillet=s.k1)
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


class ColumnSpec(Model):
    """`shape = "splice"` is a beam splice, with no column."""

    shape: Name
    position: Word[Literal["continuous", "top", "cap"]] = "continuous"
    steel: SteelName | None = None
    axial_ratio: Fraction = 0.4

    @property
    def splice(self) -> bool:
        return self.shape.casefold() == "splice"

    def column(self, database: Database, steel: Steel) -> Column | None:
        if self.splice:
            return None
        section = database.find(self.shape)
        if section.channel:
            raise InputError(f"{section.name} is a channel; the column checks cover I-shapes only")
        steel = at_thickness(self.steel.steel() if self.steel else steel, section.tf)
        return Column(section, steel, self.position, self.axial_ratio)


ColumnName = Annotated[ColumnSpec, named("shape")]

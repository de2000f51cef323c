"""Steel and shapes, as shop files, beam files and check files all give them."""

from typing import Annotated, Self

from pydantic import model_validator

from endplate.beam.member import built_up
from endplate.errors import InputError
from endplate.inputs.database import Database
from endplate.inputs.document import Distance, Length, Model, Name, Stress, measure, named
from endplate.inputs.grades import make_steel
from endplate.inputs.section_checks import check_section
from endplate.standards.materials import Section, Steel

LineLoad = Annotated[float, measure("line_load", high=1e5, zero=True)]


class SteelSpec(Model):
    """A grade, or strengths of its own."""

    grade: Name = ""
    fy: Stress | None = None
    fu: Stress | None = None

    @model_validator(mode="after")
    def _known(self) -> Self:
        self.steel()
        return self

    def steel(self) -> Steel:
        """The steel. Raises InputError if its strengths are not known."""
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
        """The named shape, or the welded section."""
        if self.d is None or self.bf is None or self.tf is None or self.tw is None:
            return database.find(self.name)
        name = self.name or f"Welded {self.d:.5g}x{self.bf:.4g}x{self.tf:.3g}x{self.tw:.3g} mm"
        section = built_up(name, self.d, self.bf, self.tf, self.tw, self.weld)
        check_section(section)
        return section


ShapeName = Annotated[ShapeSpec, named("name")]

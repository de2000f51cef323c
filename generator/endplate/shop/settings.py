"""The shop file's sections and keys. Defaults are in internal units, so they do not depend on `units`."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from endplate.errors import InputError, suggest
from endplate.moment.configurations import CONFIGURATIONS
from endplate.shop.document import (
    Count,
    Distance,
    Fraction,
    Length,
    Many,
    Model,
    Name,
    Ratio,
    SignedForce,
    Some,
    Span,
    StandardKey,
    UnitsKey,
    Word,
    measure,
)
from endplate.shop.specs import ColumnName, ColumnSpec, CopeSpec, LoadType, ShapeSpec, SteelName, SupportKind
from endplate.standards.materials import INCH


def _inches(*values: float) -> tuple[float, ...]:
    return tuple(round(value * INCH, 6) for value in values)


def _percent(value: float) -> float:
    if value <= 1:
        raise InputError(f"levels are per cent: write {value * 100:g}, not {value:g}")
    return value


def _mark(value: str) -> str:
    if not re.fullmatch(r"[FM]\d+-[\w-]+", value.upper()):
        raise InputError(f"{value!r} is not a mark; marks look like F4-K7M2QX or M6-K7M2-QX9A")
    return value.upper()


def _configuration(value: Any) -> Any:
    names = {name.casefold(): name for name in CONFIGURATIONS}
    if str(value).casefold().replace(" ", "") not in names:
        raise InputError(f"unknown configuration {value!r}{suggest(str(value), CONFIGURATIONS)}")
    return names[str(value).casefold().replace(" ", "")]


SORTED = AfterValidator(lambda values: tuple(sorted(set(values))))
UNIQUE = AfterValidator(lambda values: tuple(dict.fromkeys(values)))
Level = Annotated[float, measure("percent", high=100), AfterValidator(_percent)]
Levels = Annotated[Some[Level], SORTED]
Spacing = Annotated[float, measure("length", 10, 1000)]
Spacings = Annotated[Some[Spacing], SORTED]
Price = Annotated[float, measure("price", zero=True)]
ConfigurationName = Annotated[str, BeforeValidator(_configuration)]
MethodKey = Word[Literal["dg39", "dg16", "borgsmiller-1995", "dessouki-2013"]]
Procedure = Word[Literal["any", "thick", "thin"]]
TableName = Word[Literal["flexible", "moment"]]


class Sections(Model):
    database: str = "aisc"
    shapes: Many[Name] = ()
    exclude: Many[Name] = ()
    built_up: Many[ShapeSpec] = ()
    steel: SteelName


class Catalog(Model):
    plates: str
    bolts: str
    welds: str
    sheared_edges: bool = False


class Cost(Model):
    steel_density: Annotated[float, measure("density", 7000, 8500)] = 7850.0
    per_hole: Price = 0.0
    per_plate: Price = 0.0
    groove_weld: Annotated[float, measure("mass_price", zero=True)] | None = None
    example_prices: bool = False


class TableSettings(Model):
    """What both tables have."""

    spans: Annotated[Many[Span], SORTED] = ()
    span_to_depth: Annotated[Many[Annotated[float, measure("number", 1, 100)]], SORTED] = ()
    min_plate_thickness: Distance = 0.0
    max_plate_thickness: Length | None = None

    @model_validator(mode="after")
    def _one_kind_of_span(self) -> Self:
        if self.spans and self.span_to_depth:
            raise InputError("give spans or span_to_depth, not both")
        return self

    @property
    def span_steps(self) -> tuple[float, ...]:
        """Lengths, or multiples of the depth."""
        return self.spans or self.span_to_depth or (12.0, 18.0, 24.0, 30.0)

    def spans_of(self, depth: float) -> tuple[float, ...]:
        return self.spans or tuple(ratio * depth for ratio in self.span_steps)


class FlexibleSettings(TableSettings):
    load_levels: Levels = (50.0, 60.0, 70.0, 80.0, 90.0, 100.0)
    load_types: Annotated[Some[LoadType], UNIQUE] = ("uniform",)
    supports: Annotated[Some[SupportKind], UNIQUE] = ("rigid",)
    support_thickness: Annotated[float, measure("length", 2, 300)] | None = None
    support_steel: SteelName | None = None
    gages: Spacings = _inches(3.5, 5.5)
    pitches: Spacings = _inches(3)
    top_distances: Annotated[Some[Spacing], UNIQUE] = _inches(3, 4.5, 6, 7.5)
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


class MethodSettings(Model):
    method: MethodKey = "dg39"
    procedure: Procedure = "any"
    snug_tight: bool = False
    alternates: Many[Name] = ()
    thin_multiple_rows: bool = True
    reversing: bool = False
    axial: SignedForce = 0.0


class MomentSettings(TableSettings, MethodSettings):
    configurations: Annotated[Many[ConfigurationName], SORTED] = ()
    moment_levels: Levels = (25.0, 50.0, 75.0, 100.0)
    shear_factor: Ratio = 6.0
    supports: Annotated[Some[ColumnName], UNIQUE] = (ColumnSpec.model_construct(shape="splice"),)
    gages: Spacings = _inches(3.5, 5.5, 7.5)
    flange_distances: Spacings = _inches(1.5, 2, 2.5)
    pitches: Spacings = _inches(3, 4)
    edge_distance: Spacing = 1.25 * INCH
    projection: Distance = INCH
    width_allowance: Distance = INCH
    size_step: Length = INCH / 4
    max_shear_rows: Annotated[int, Field(ge=1, le=8)] = 3


class StockLimits(Model):
    max_plates: Count | None = None
    max_thicknesses: Count | None = None
    max_bolt_types: Count | None = None
    setup_cost: Price = 0.0


class Standardize(StockLimits):
    """The limits hold for each table apart. `flexible` and `moment` replace them for one table."""

    tables: Some[TableName] = ("flexible", "moment")
    flexible: StockLimits | None = None
    moment: StockLimits | None = None
    keep: Many[Annotated[Name, AfterValidator(_mark)]] = ()
    usage: str = ""
    switch_threshold: Annotated[float, measure("percent", high=100, zero=True)] = 0.0

    def limits(self, table: str) -> StockLimits:
        own: StockLimits | None = getattr(self, table)
        return own or self


class ShopFile(Model):
    format: int = 1
    name: Name = ""
    standard: StandardKey
    units: UnitsKey
    sections: Sections
    catalog: Catalog
    cost: Cost = Field(default_factory=Cost)
    flexible: FlexibleSettings | None = None
    moment: MomentSettings | None = None
    standardize: Standardize | None = None

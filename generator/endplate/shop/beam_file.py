"""The file that `endplate design` reads: one beam, its loads and its two ends."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from endplate.beam.span import Loading
from endplate.errors import InputError
from endplate.shop.document import Force, Many, Model, Moment, Name, SignedForce, Span, StandardKey, UnitsKey, measure
from endplate.shop.specs import ColumnName, EndSpec, LineLoad, Rotation, ShapeName, SteelName
from endplate.standards.base import Standard

Factor = Annotated[float, measure("number", high=10)]


class BeamSpec(Model):
    shape: ShapeName
    steel: SteelName | None = None
    span: Span | None = None


class PointLoad(Model):
    at: Annotated[float, measure("span", -1e9)]
    dead: Force = 0.0
    live: Force = 0.0


class Loads(Model):
    """Unfactored loads, the beam's own weight included; or a reaction alone, at the standard's level."""

    dead: LineLoad = 0.0
    live: LineLoad = 0.0
    points: Annotated[Many[PointLoad], Field(max_length=200)] = ()
    dead_factor: Factor | None = None
    live_factor: Factor | None = None
    reaction: Force | None = None
    rotation: Rotation | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        loaded = bool(self.dead or self.live or any(point.dead or point.live for point in self.points))
        if loaded == bool(self.reaction):
            raise InputError("give dead and live loads, or a reaction alone")
        if self.rotation is not None and not self.reaction:
            raise InputError("a rotation goes with a reaction alone")
        if (self.dead_factor is None) != (self.live_factor is None):
            raise InputError("give both dead_factor and live_factor, or neither")
        return self

    def loading(self, span: float, dead: float, live: float) -> Loading:
        points = tuple((point.at, dead * point.dead + live * point.live) for point in self.points)
        return Loading(span, dead * self.dead + live * self.live, points)

    def combinations(self, standard: Standard) -> list[tuple[float, float]]:
        """The factor pairs to design for. One that is below another on every load is left out."""
        if self.dead_factor is not None and self.live_factor is not None:
            return [(self.dead_factor, self.live_factor)]
        loads = [(self.dead, self.live), *((point.dead, point.live) for point in self.points)]

        def below(one: tuple[float, float], other: tuple[float, float]) -> bool:
            return all(one[0] * dead + one[1] * live <= other[0] * dead + other[1] * live for dead, live in loads)

        kept: list[tuple[float, float]] = []
        for pair in standard.combinations:
            if not any(below(pair, other) for other in kept):
                kept = [*(other for other in kept if not below(other, pair)), pair]
        return kept


class MomentEnd(Model):
    """Forces at the standard's level, for a moment plate chosen by the shop's [moment] settings."""

    moment: Moment
    shear: Force
    axial: SignedForce = 0.0
    support: ColumnName | None = None
    reversing: bool | None = None


class BeamFile(Model):
    format: int = 1
    name: Name = ""
    shop: str = ""
    standard: StandardKey | None = None
    units: UnitsKey
    beam: BeamSpec
    loads: Loads | None = None
    left: EndSpec = Field(default_factory=EndSpec)
    right: EndSpec | None = None
    moment: MomentEnd | None = None

    @model_validator(mode="after")
    def _one_job(self) -> Self:
        if (self.loads is None) == (self.moment is None):
            raise InputError("give [loads] for flexible end plates, or [moment] for a moment end plate")
        if self.loads is not None and not self.loads.reaction and self.beam.span is None:
            raise InputError("[beam] needs a span to carry its loads")
        return self

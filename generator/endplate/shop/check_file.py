"""The file that `endplate check` reads: connections whose every dimension is given."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from endplate.beam.member import Beam
from endplate.errors import InputError
from endplate.flexible.joint import FlexibleDetail
from endplate.moment.configurations import CONFIGURATIONS
from endplate.moment.joint import NO_PLATE, MomentDetail, MomentJoint, Reinforcement
from endplate.moment.tee import Tee
from endplate.moment.yield_lines import ALTERNATES, DG4_COLUMN
from endplate.shop.database import Database
from endplate.shop.document import (
    Count,
    Distance,
    Force,
    Fraction,
    Length,
    Many,
    Model,
    Moment,
    Name,
    Span,
    StandardKey,
    Stress,
    UnitsKey,
    measure,
    named,
)
from endplate.shop.materials import make_bolt, make_plate, make_weld
from endplate.shop.settings import ConfigurationName, MethodSettings
from endplate.shop.specs import ColumnSpec, EndSpec, LineLoad, LoadType, Rotation, ShapeName, ShapeSpec, SteelName
from endplate.standards.base import Standard
from endplate.standards.materials import GROOVE_WELD, INCH, Bolt, Plate, Section, Steel, Weld
from endplate.standards.thick_steel import at_thickness

NOT_GIVEN = math.nan
"""Stands for missing input, so that every check that needs it comes out as not made."""
Rows = Annotated[int, Field(ge=1, le=100)]


def _refuse_unused(entry: Model, what: str, usable: Mapping[str, object]) -> None:
    """A key that would be passed over is an error: whoever wrote it believes that it counts."""
    defaults = type(entry).model_fields
    if unused := [key for key, used in usable.items() if not used and getattr(entry, key) != defaults[key].default]:
        raise InputError(f"{what} cannot use {' or '.join(unused)}; remove {'it' if len(unused) == 1 else 'them'}")


def _whole_shape(shape: ShapeSpec | None) -> None:
    if shape is not None:
        _refuse_unused(shape, "a rolled shape", {"weld": shape.d})


class PlateSpec(Model):
    grade: Name = ""
    thickness: Length
    fy: Stress | None = None
    fu: Stress | None = None


class WidePlateSpec(PlateSpec):
    width: Length


class BoltSpec(Model):
    grade: Name = ""
    diameter: Length
    threads: Name = ""
    hole: Length | None = None
    fu: Stress | None = None
    fnt: Stress | None = None
    fnv: Stress | None = None
    pretension: Force | None = None
    stress_area: Annotated[float, measure("area")] | None = None
    wrench_clearance: Distance | None = None
    fillet_clearance: Distance | None = None


class WeldSpec(Model):
    """A fillet, or the word `CJP`."""

    electrode: Name = ""
    size: Length | None = None
    xu: Stress | None = None
    groove: bool = False

    @model_validator(mode="after")
    def _known(self) -> Self:
        self.weld()
        if self.groove:
            _refuse_unused(self, "a groove weld", dict.fromkeys(("size", "electrode", "xu"), False))
        return self

    def weld(self) -> Weld:
        if not self.groove and self.size is None:
            raise InputError("give the fillet's size")
        return GROOVE_WELD if self.groove else make_weld(self.given())


def _groove(value: Any) -> Any:
    return {"groove": True} if isinstance(value, str) and value.casefold() == "cjp" else value


AnyWeld = Annotated[WeldSpec, BeforeValidator(_groove)]


def _weld(spec: WeldSpec | None) -> Weld:
    return spec.weld() if spec else Weld("", NOT_GIVEN, NOT_GIVEN)


class FlexibleEntry(EndSpec):
    mark: Name = ""
    beam: ShapeName
    steel: SteelName
    shear: Force | None = None
    load: LineLoad | None = None
    span: Span | None = None
    load_type: LoadType = "uniform"
    rotation: Rotation | None = None
    plate: PlateSpec
    bolts: BoltSpec
    weld: WeldSpec
    rows: Rows
    gage: Length
    pitch: Length
    top_distance: Length
    end_distance: Length
    edge_distance: Length
    min_plate_depth: Fraction = 0.5
    structural_integrity: bool = False

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if self.load is not None and (self.shear is not None or self.span is None or self.load_type != "uniform"):
            raise InputError("a uniform load needs a span, and goes without shear")
        if self.weld.groove:
            raise InputError("a flexible end plate is fillet-welded")
        _whole_shape(self.beam)
        if self.cope:
            _refuse_unused(self.cope, "a cope that is given by its sizes", {"clearance": self.cope.girder})
        return self

    def detail(self, bolt: Bolt) -> FlexibleDetail:
        sizes = self.gage, self.pitch, self.end_distance, self.edge_distance, self.top_distance
        return FlexibleDetail(make_plate(self.plate.given()), bolt, self.weld.weld(), self.rows, *sizes)


class ColumnStiffenerSpec(WidePlateSpec):
    weld: AnyWeld | None = None


class DoublerSpec(PlateSpec):
    weld: AnyWeld | None = None


class CapSpec(PlateSpec):
    """As wide as the column's flange, and with one weld throughout, unless these are given."""

    width: Length | None = None
    weld: AnyWeld | None = None
    web_weld: AnyWeld | None = None


class CheckedColumn(ColumnSpec):
    top_distance: Length | None = None
    stiffener: ColumnStiffenerSpec | None = None
    doubler: DoublerSpec | None = None
    cap: CapSpec | None = None

    @model_validator(mode="after")
    def _all_used(self) -> Self:
        if self.splice:
            _refuse_unused(self, "a splice", {key: key == "shape" for key in type(self).model_fields})
        usable = {"top_distance": self.position != "continuous", "cap": self.position == "cap"}
        _refuse_unused(self, f'a column with position = "{self.position}"', usable)
        return self

    def reinforcement(self, section: Section) -> Reinforcement:
        parts: dict[str, Any] = {}
        if self.stiffener:
            parts |= {"stiffener": make_plate(self.stiffener.given()), "stiffener_width": self.stiffener.width}
            parts |= {"stiffener_weld": _weld(self.stiffener.weld)}
        if self.doubler:
            parts |= {"doubler": make_plate(self.doubler.given()), "doubler_weld": _weld(self.doubler.weld)}
        if self.cap:
            parts |= {"cap": make_plate(self.cap.given()), "cap_width": self.cap.width or section.bf}
            parts |= {"cap_weld": _weld(self.cap.weld), "cap_web_weld": _weld(self.cap.web_weld or self.cap.weld)}
        elif self.position == "cap":
            parts |= {"cap": Plate("(not given)", NOT_GIVEN, NOT_GIVEN, NOT_GIVEN), "cap_width": section.bf}
            parts |= {"cap_weld": _weld(None), "cap_web_weld": _weld(None)}
        return Reinforcement(**parts)


class MomentEntry(MethodSettings):
    mark: Name = ""
    configuration: ConfigurationName
    beam: ShapeName
    steel: SteelName | None = None
    moment: Moment | None = None
    shear: Force | None = None
    plate: WidePlateSpec
    bolts: BoltSpec
    gage: Length
    pfi: Length
    pfo: Length | None = None
    pext: Length | None = None
    de: Length | None = None
    pb: Length | None = None
    ps: Length | None = None
    outer_gage: Length | None = None
    projection: Distance = INCH
    shear_rows: Rows = 1
    shear_pitch: Length | None = None
    flange_weld: AnyWeld | None = None
    web_weld: AnyWeld | None = None
    stiffener: PlateSpec | None = None
    stiffener_weld: AnyWeld | None = None
    column: Annotated[CheckedColumn, named("shape")] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        layout = CONFIGURATIONS[self.configuration]
        needs = {
            "pb": layout.has_pitch and self.pb is None,
            "ps": layout.stiffener in ("between", "below") and self.ps is None,
            "pext or de (one of them)": bool(layout.outer) and (self.pext is None) == (self.de is None),
            "outer_gage": layout.four_wide and self.outer_gage is None,
            "shear_pitch": self.shear_rows > 1 and not self.reversing and not (self.shear_pitch or self.pb),
            "a moment, to go with the shear": self.moment is None and (self.shear is not None or bool(self.axial)),
        }
        if any(needs.values()):
            raise InputError(f"{layout.name} needs {' and '.join(name for name, missing in needs.items() if missing)}")
        usable = {
            **dict.fromkeys(("pfo", "pext", "de"), layout.outer),
            **dict.fromkeys(("stiffener", "stiffener_weld"), layout.stiffener),
            "pb": layout.has_pitch or (self.shear_rows > 1 and not self.shear_pitch),
            "ps": layout.stiffener in ("between", "below"),
            "outer_gage": layout.four_wide,
            "projection": layout.flush or not self.reversing,
            "shear_rows": not self.reversing,
            "shear_pitch": self.shear_rows > 1 and not self.reversing,
            "procedure": self.procedure != "thin" or layout.prying or self.method != "dg39",
        }
        _refuse_unused(self, f"a {'reversing' if self.reversing else 'one-way'} {layout.name} plate as given", usable)
        _whole_shape(self.beam)
        for name in self.alternates:
            if name in ALTERNATES and not (name.startswith(f"{layout.name}-") and (self.column or name != DG4_COLUMN)):
                raise InputError(f"this {layout.name} joint cannot use the yield line {name} in alternates; remove it")
        return self

    def _stiffener(self) -> Plate:
        """A stiffener between the rows that is not described is taken to lie midway."""
        kind = CONFIGURATIONS[self.configuration].stiffener
        if not kind:
            return NO_PLATE
        if self.stiffener:
            return make_plate(self.stiffener.given())
        midway = (self.pb or 0.0) - 2 * (self.ps or 0.0)
        return Plate("(not given)", max(midway, 0.0) if kind == "between" else 0.0, NOT_GIVEN, NOT_GIVEN)

    def joint(self, bolt: Bolt, standard: Standard, database: Database) -> MomentJoint:
        layout, section = CONFIGURATIONS[self.configuration], self.beam.section(database)
        steel = self.steel.steel() if self.steel else Steel("steel not given", NOT_GIVEN, NOT_GIVEN)
        pfo, pb = (self.pfo or self.pfi) * bool(layout.outer), (self.pb or 0.0) * layout.has_pitch
        de = (self.de or (self.pext or 0.0) - pfo - (len(layout.outer) - 1) * pb) if layout.outer else 0.0
        detail = MomentDetail(
            layout.name, make_plate(self.plate.given(), partial=True), bolt, section.d, section.tf, self.plate.width,
            self.gage, self.pfi, pfo, pb, self.ps or 0.0, de, (self.outer_gage or 0.0) * layout.four_wide,
            self.projection, self.reversing, self.shear_rows, self.shear_pitch or self.pb or 0.0,
            _weld(self.flange_weld), _weld(self.web_weld), self._stiffener(),
            _weld(self.stiffener_weld) if layout.stiffener else GROOVE_WELD,
        )  # fmt: skip
        for impossible, cause in (
            (layout.outer and de <= 0, "pext leaves no plate beyond the outer row"),
            (detail.bolt_spread + bolt.hole >= detail.width, "the holes do not lie within the plate's width"),
            (detail.inner_reach + detail.ps >= section.web_depth, "the inner rows do not fit between the flanges"),
            (
                layout.stiffener == "between" and detail.ps + detail.stiffener.thickness >= pb,
                "the stiffener does not fit between the rows",
            ),
        ):
            if impossible:
                raise InputError(cause)
        column = self.column.column(database, steel) if self.column else None
        if column is not None and self.column is not None:
            column = replace(column, top=self.column.top_distance or math.nan)
            detail = replace(detail, reinforcement=self.column.reinforcement(column.section))
        return MomentJoint(Beam.of(section, steel, standard), detail, column)


class TeeSection(Model):
    """A WT by name, or its dimensions."""

    name: Name = ""
    bf: Length | None = None
    tf: Length | None = None
    tw: Length | None = None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if any((self.bf, self.tf, self.tw)) and not all((self.bf, self.tf, self.tw)):
            raise InputError("give a tee's name, or all of bf, tf and tw")
        return self

    def sizes(self, database: Database) -> tuple[float, float, float]:
        if self.bf and self.tf and self.tw:
            return self.bf, self.tf, self.tw
        parent = database.find_parent(self.name)
        return parent.bf, parent.tf, parent.tw


class TeeEntry(Model):
    """A hanger has a `tension`; a stub has a `moment` and the `beam` that it is bolted to."""

    mark: Name = ""
    tee: Annotated[TeeSection, named("name")]
    steel: SteelName
    length: Length
    gage: Length
    rows: Rows = 2
    spacing: Length
    bolts: BoltSpec
    tension: Force | None = None
    support: ShapeName | None = None
    support_steel: SteelName | None = None
    moment: Moment | None = None
    beam: ShapeName | None = None
    slip_bolts: Count | None = None
    slip_coefficient: Fraction = 0.3

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.beam is None and (self.moment is not None or self.slip_bolts):
            raise InputError("a tee stub needs its beam")
        if self.beam is not None and (self.tension is not None or self.support):
            raise InputError("give tension and support for a hanger, or moment and beam for a stub")
        if self.support and self.rows != 2:
            raise InputError("the supporting beam is checked for a four-bolt tee only")
        _refuse_unused(self, "this tee", {"support_steel": self.support, "slip_coefficient": self.slip_bolts})
        _whole_shape(self.beam or self.support)
        return self

    def build(self, bolt: Bolt, database: Database) -> Tee:
        bf, tf, tw = self.tee.sizes(database)
        steel = at_thickness(self.steel.steel(), tf)
        tee = Tee(steel, bolt, bf, tf, tw, self.length, self.gage, self.rows, self.spacing)
        if not (
            tee.tw + bolt.hole < tee.gage < tee.bf - bolt.hole and (tee.rows - 1) * tee.spacing + bolt.hole < tee.length
        ):
            raise InputError("the holes do not lie within the tee's flange, clear of its stem")
        return tee


class CheckFile(Model):
    format: int = 1
    standard: StandardKey
    units: UnitsKey
    database: str = "aisc"
    sheared_edges: bool = False
    flexible: Many[FlexibleEntry] = ()
    moment: Many[MomentEntry] = ()
    tee: Many[TeeEntry] = ()

    def bolt(self, spec: BoltSpec, standard: Standard) -> Bolt:
        return make_bolt(spec.given(), standard, sheared_edges=self.sheared_edges)

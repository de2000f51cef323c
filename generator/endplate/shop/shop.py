"""A shop, whole and checked: its file, its sections and its stock."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from endplate.beam.member import Beam
from endplate.bundled_data import DEFAULT_SHOP
from endplate.errors import Faults, InputError, located
from endplate.flexible.joint import BeamEnd, Rules, Support
from endplate.moment.joint import Column
from endplate.moment.method import MomentRules
from endplate.moment.methods import METHODS, default_configurations, validate
from endplate.shop.catalog import Stock, read_stock
from endplate.shop.database import Database, open_database, shape_key
from endplate.shop.document import Document, Model, StandardKey, UnitsKey
from endplate.shop.files import Reader
from endplate.shop.schedule import ScheduledBeam, read_beam, read_schedule
from endplate.shop.settings import (
    FlexibleSettings,
    MethodSettings,
    MomentSettings,
    ShopFile,
    Standardize,
    TableSettings,
)
from endplate.shop.specs import girder_support
from endplate.shop.units import SYSTEMS, Units
from endplate.standards import STANDARDS
from endplate.standards.base import Standard
from endplate.standards.materials import Cope, Prices, Section, Steel

TABLES = ("flexible", "moment")


def moment_rules(settings: MethodSettings, standard: Standard) -> MomentRules:
    return MomentRules(
        standard=standard,
        method=METHODS[settings.method],
        procedure=settings.procedure,
        snug_tight=settings.snug_tight,
        alternates=settings.alternates,
        thin_multiple_rows=settings.thin_multiple_rows,
    )


Outline = tuple[float, float, float, float]
"""A section's d, tf, bf and tw."""


def twins_among(sections: Iterable[Section], known: Iterable[Outline] = ()) -> tuple[Outline, ...]:
    """The outlines that share their depth and flange thickness, and so their holes, with a different one."""
    outlines = {*known, *((s.d, s.tf, s.bf, s.tw) for s in sections if not s.channel)}
    counts = Counter((round(d, 3), round(tf, 3)) for d, tf, _, _ in outlines)
    return tuple(sorted(each for each in outlines if counts[round(each[0], 3), round(each[1], 3)] > 1))


def support_label(column: Column | None) -> str:
    """How a moment table names a support."""
    if column is None:
        return "splice"
    return column.section.name + ("" if column.position == "continuous" else f" {column.position}")


class Shop(Model):
    """Everything that the tables depend on, as data. It is stored beside the tables for look-ups."""

    name: str
    standard_key: StandardKey
    units_key: UnitsKey
    section_source: str
    sections: tuple[Section, ...]
    members: tuple[Section, ...] = ()
    """Other shapes that the settings name: a girder, and the columns with the rest of their series."""
    steel: Steel
    stock: Stock
    prices: Prices
    example_prices: bool = False
    sheared_edges: bool = False
    flexible: FlexibleSettings | None = None
    moment: MomentSettings | None = None
    standardize: Standardize | None = None
    usage: tuple[ScheduledBeam, ...] = ()
    twins: tuple[Outline, ...] = ()
    """Beams whose end plates alone would not tell them apart, so that their marks must."""

    @property
    def standard(self) -> Standard:
        return STANDARDS[self.standard_key]

    @property
    def units(self) -> Units:
        return SYSTEMS[self.units_key]

    @property
    def tables(self) -> tuple[str, ...]:
        return tuple(name for name in TABLES if getattr(self, name) is not None)

    def database(self) -> Database:
        return Database.of(self.section_source, dict.fromkeys(self.sections + self.members))

    def beam(self, section: Section) -> Beam:
        return Beam.of(section, self.steel, self.standard)

    def stock_for(self, settings: TableSettings) -> Stock:
        low, high = settings.min_plate_thickness - 1e-6, (settings.max_plate_thickness or np.inf) + 1e-6
        return replace(self.stock, plates=tuple(p for p in self.stock.plates if low <= p.thickness <= high))

    @property
    def flexible_settings(self) -> FlexibleSettings:
        return self.flexible or FlexibleSettings()

    @property
    def moment_settings(self) -> MomentSettings:
        return self.moment or MomentSettings()

    @property
    def flexible_rules(self) -> Rules:
        settings = self.flexible_settings
        return Rules(self.standard, settings.min_plate_depth, settings.structural_integrity)

    @property
    def moment_rules(self) -> MomentRules:
        return moment_rules(self.moment_settings, self.standard)

    @property
    def configurations(self) -> tuple[str, ...]:
        settings = self.moment_settings
        return settings.configurations or default_configurations(METHODS[settings.method])

    def columns(self) -> list[Column | None]:
        """The moment table's supports."""
        database = Database.of(self.section_source, self.members)
        return [spec.column(database, self.steel) for spec in self.moment_settings.supports]

    def table_end(self, beam: Beam, support: str) -> BeamEnd:
        """A beam end as the flexible table has it."""
        settings = self.flexible_settings
        fu = (settings.support_steel.steel() if settings.support_steel else self.steel).fu
        plain = Support(support == "rigid", fu, settings.support_thickness or np.inf)
        if settings.cope is None:
            return BeamEnd(beam, plain, Cope())
        name = settings.cope.girder
        girder = Database.of(self.section_source, self.members).find(name) if name else None
        held = girder_support(girder, plain.rigid, fu) if girder else plain
        return BeamEnd(beam, held, settings.cope.cope(beam.section, girder))


@dataclass(frozen=True)
class LoadedShop:
    shop: Shop
    path: Path
    database: Database
    hashes: dict[str, str]
    """Of the shop file and every file it names, by name relative to its folder."""
    warnings: tuple[str, ...]
    written: dict[str, Any]
    """The shop file's keys and values as the user wrote them."""


def read_shop(path: str | Path | None = None, *, standard: str | None = None) -> LoadedShop:
    """Read a shop file and all it names. An InputError lists every fault found."""
    path = DEFAULT_SHOP if path is None else Path(path)
    reader = Reader(path.parent)
    document = Document(*reader.read(path.name))
    units = document.units()
    file = document.read(ShopFile, units)
    key = standard or file.standard
    faults = Faults()
    with faults.at():
        database = open_database(file.sections.database, reader, units)
        sections = _sections(document, file, database)
        members = _members(document, file, database)
    with faults.at():
        stock = read_stock(reader, file.catalog.given(), units, STANDARDS[key], file.catalog.sheared_edges)
    with faults.at():
        usage = _usage(reader, file.standardize.usage, units) if file.standardize and file.standardize.usage else ()
    faults.raise_any()
    cost = file.cost
    shop = Shop.model_construct(
        name=file.name or path.stem, standard_key=key, units_key=file.units, section_source=database.source,
        sections=sections, members=members, steel=file.sections.steel.steel(), stock=stock,
        prices=Prices(cost.steel_density, cost.per_hole, cost.per_plate, cost.groove_weld),
        example_prices=cost.example_prices, sheared_edges=file.catalog.sheared_edges, flexible=file.flexible,
        moment=file.moment, standardize=file.standardize, usage=usage,
        twins=twins_among([*sections, *(entry.section for entry in database.entries if entry.section)]),
    )  # fmt: skip
    _check_tables(document, shop)
    return LoadedShop(shop, path, database, reader.hashes, tuple(dict.fromkeys(reader.warnings)), document.values)


def _sections(document: Document, file: ShopFile, database: Database) -> tuple[Section, ...]:
    spec = file.sections
    with located(document.place("sections", "shapes")):
        sections = database.select(spec.shapes, spec.exclude)
    for index, plates in enumerate(spec.built_up):
        with located(document.place("sections", "built_up", index)):
            sections.append(plates.section(database))
            if shape_key(sections[-1].name) in {shape_key(other.name) for other in sections[:-1]}:
                raise InputError(f"{sections[-1].name} is a duplicate name")
    if not sections:
        raise InputError(f'{document.place("sections", "shapes")}: no shape is chosen; try shapes = ["W*"]')
    return tuple(sections)


def _members(document: Document, file: ShopFile, database: Database) -> tuple[Section, ...]:
    members = []
    if file.flexible and file.flexible.cope and file.flexible.cope.girder:
        with located(document.place("flexible", "cope", "girder")):
            members.append(database.find(file.flexible.cope.girder))
    labels = set()
    for spec in file.moment.supports if file.moment else ():
        with located(document.place("moment", "supports")):
            column = spec.column(database, file.sections.steel.steel())
            if support_label(column) in labels:
                raise InputError(f"{support_label(column)} is listed twice")
            labels.add(support_label(column))
            members += database.same_series(column.section) if column else []
    return tuple(dict.fromkeys(members))


def _usage(reader: Reader, name: str, units: Units) -> tuple[ScheduledBeam, ...]:
    """A row that cannot be read only loses its weight, so it is a warning."""
    beams, faults = [], Faults()
    for row in read_schedule(reader, name, units).rows():
        if not row.is_note:
            with faults.at(f"left out of the usage, {row.place()}"):
                beams.append(read_beam(row))
    reader.warnings += faults.messages
    return tuple(beams)


def _check_tables(document: Document, shop: Shop) -> None:
    faults = Faults()
    if not shop.tables:
        faults.add(str(document.path), "has neither a [flexible] nor a [moment] section, so there is nothing to make")
    for name in shop.tables:
        if not shop.stock_for(getattr(shop, name)).plates:
            faults.add(document.place(name), "no plate in the catalog lies within its plate thickness limits")
    if shop.moment:
        with faults.at(document.place("moment")):
            validate(shop.moment_rules, shop.configurations)
    if shop.standardize and "flexible" in shop.standardize.tables and shop.flexible_settings.objective != "cost":
        faults.add(document.place("standardize"), 'minimises cost, so it cannot go with objective = "end-moment"')
    faults.raise_any()

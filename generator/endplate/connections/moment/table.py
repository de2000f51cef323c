"""The moment end-plate table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, cast

import numpy as np

from endplate.beam.member import Beam, series
from endplate.connections.moment.code import FIT_COLUMNS, MOMENT_CODE, moment_detail
from endplate.connections.moment.detailer import MOMENT_DETAILER
from endplate.connections.moment.fit import fit_columns
from endplate.connections.moment.mark_text import plate_outline
from endplate.connections.moment.mechanics import beam_side, column_side
from endplate.connections.moment.mechanics.analysis import all_limits, joint_resistance
from endplate.connections.moment.mechanics.costs import reinforcement_cost, total_cost
from endplate.connections.moment.mechanics.joint import Column, Forces, MomentDetail, MomentJoint, Reinforcement
from endplate.connections.moment.methods.base import MomentRules
from endplate.connections.moment.methods.by_name import check_method
from endplate.connections.moment.methods.ranges import notes_on, range_limits
from endplate.connections.moment.presentation import LOW_SEISMIC, PRESENTATION, assumptions
from endplate.connections.moment.search import LoadGrid, MomentSearch, Stocked
from endplate.connections.moment.settings import MomentSettings, by_every_label, support_label
from endplate.connections.stock_list import StockList
from endplate.connections.table import DesignTable, Pairing, Place
from endplate.connections.wording import Statements
from endplate.core import frame
from endplate.core.arrays import Array, firsts, round_up
from endplate.core.frame import Frame
from endplate.core.limits import DETAILING, Limit, all_pass, forbid, least_capacity
from endplate.errors import InputError, located
from endplate.inputs.catalog import Stock
from endplate.inputs.database import Database
from endplate.standards.materials import Plate, Section, Steel, Weld
from endplate.standards.thick_steel import at_thickness

TEXT_RESULTS = (
    "behaviour",
    "plate_grade",
    "bolt_grade",
    "flange_weld_type",
    "web_weld_type",
    "governs",
    "lightest_column",
    "notes",
)
NUMBER_RESULTS = (
    "passes",
    "cost",
    "reinforcement_cost",
    "plate_thickness",
    "plate_length",
    "bolt_diameter",
    "bolt_count",
    "flange_weld_size",
    "web_weld_size",
    "stiffener_thickness",
    "column_stiffener_thickness",
    "doubler_thickness",
    "plate_resistance",
    "bolts_resistance",
    "resistance",
    "shear_resistance",
    "utilization",
    "joint_resistance",
    "cap_thickness",
    *FIT_COLUMNS,
)


def _size(part: Plate | Weld) -> Array:
    size = part.size if isinstance(part, Weld) else part.thickness
    return np.where(size > 0, size, np.nan)


@dataclass(frozen=True)
class MomentTable(DesignTable):
    """A plate for each shape, support, moment level and span."""

    name = "moment"
    settings_model = MomentSettings
    detailer = MOMENT_DETAILER
    presentation = PRESENTATION
    code = MOMENT_CODE
    case_columns = ("moment_level", "support")
    loads = ("moment", "shear", "axial")
    shares_plates = False
    takes_moment = True

    @classmethod
    def named_members(cls, settings: MomentSettings, database: Database, steel: Steel, place: Place) -> list[Section]:
        """Each column with the rest of its series, among which the lightest that needs no stiffening is sought."""
        members, labels = [], set()
        for spec in settings.supports:
            with located(place("supports")):
                column = spec.column(database, steel)
                if support_label(column) in labels:
                    raise InputError(f"{support_label(column)} is listed twice")
                labels.add(support_label(column))
                members += database.same_series(column.section) if column else []
        return members

    def validate(self, place: Place) -> None:
        """The method must define the configurations and suit the standard."""
        with located(place(self.name)):
            check_method(self.rules, self.settings.layouts)

    @cached_property
    def settings(self) -> MomentSettings:
        """The shop file's [moment]."""
        return cast(MomentSettings, super().settings)

    @property
    def rules(self) -> MomentRules:
        """The method and the standard."""
        return self.settings.rules(self.shop.standard)

    @property
    def levels(self) -> tuple[float, ...]:
        """Per cent of the beam's moment resistance."""
        return self.settings.moment_levels

    @cached_property
    def columns(self) -> list[Column | None]:
        """The supports. None is a splice."""
        database = Database.of(self.shop.section_source, self.shop.members)
        return [spec.column(database, self.shop.steel) for spec in self.settings.supports]

    def assumptions(self) -> Statements:
        """See `presentation`."""
        return assumptions(self.shop, self.settings, self.columns)

    def scope(self, *, brief: bool) -> str:
        """The limit to wind and low-seismic use, and any adaptation to the standard."""
        note = self.shop.standard.moment_note
        return f"{LOW_SEISMIC} {'An adaptation to CSA: see Basis.' if note and brief else note}".strip()

    @property
    def stock(self) -> Stock:
        """All of it: stiffeners may be thinner than any end plate."""
        return self.shop.stock

    @property
    def members(self) -> tuple[Section, ...]:
        """The columns, and the rest of their series."""
        return self.shop.members

    @property
    def groups(self) -> list[str]:
        """The supports, by their labels."""
        return [support_label(column) for column in self.columns]

    def workload(self) -> tuple[int, int]:
        """Cases for each shape, and at most how many candidates each has."""
        s = self.settings
        layouts = len(self.settings.layouts) * len(s.gages) * len(s.flange_distances) * len(s.pitches)
        cases = len(s.span_steps) * len(s.moment_levels) * len(s.supports)
        return cases, layouts * len(self.shop.stock_for(s).plates) * len(self.stock.bolts)

    def detail(self, code: Mapping[str, Any]) -> MomentDetail:
        """The detail of a row of code, or of rows of one configuration."""
        return moment_detail(code, self.stock_list)

    def cases(self, beams: Beam) -> Frame:
        """Each level is a share of the beam's moment resistance. The span sets the shear."""
        s = self.settings
        cases = frame.grid(
            beam=range(beams.section.d.size),
            support=self.groups,
            moment_level=s.moment_levels,
            step=range(len(s.span_steps)),
        )
        span = np.array([s.spans_of(depth) for depth in beams.section.d.tolist()])[cases["beam"], cases["step"]]
        moment = cases["moment_level"] / 100 * beams.moment_resistance[cases["beam"]]
        shear = np.minimum(s.shear_factor * moment / span, beams.shear_resistance[cases["beam"]])
        return cases | {"span": span, "moment": moment, "shear": shear, "axial": np.full(span.size, s.axial)}

    def _search(self, beams: Beam, cases: Frame, **how: Any) -> MomentSearch:
        s = self.settings
        shape = (-1, len(s.supports), len(s.moment_levels), len(s.span_steps))
        loads = LoadGrid(cases["moment"].reshape(shape)[:, 0, :, 0], cases["shear"].reshape(shape)[:, 0], s.axial)
        return MomentSearch(self.shop, self.settings, beams, loads, self.columns, **how)

    def search(self, beams: Beam, cases: Frame, pairings: frozenset[Pairing] | None) -> Frame:
        """A row for each case."""
        stocked = None
        if pairings is not None:
            stocked = Stocked(
                partial(self.stocked, pairings=pairings), np.array([plate_outline(plate) for plate, _ in pairings])
            )
        search = self._search(beams, cases, stocked=stocked)
        found, count = search.run(), frame.size(cases)
        found = frame.take(found, firsts(found["case"]))
        picks = frame.spread(found, found["case"], count) | {"case": np.arange(count)}
        designed = ~np.isnan(picks["cost"])
        return picks | {"selected": designed, "reason": np.where(designed, "", search.reasons())}

    def options(self, beams: Beam, cases: Frame) -> Frame:
        """Every candidate that passes, with nothing dropped for its cost."""
        return self._search(beams, cases, every_pairing=True).run()

    def report(self, beams: Beam, cases: Frame, code: Frame) -> Frame:
        """The results of a detail on each case."""
        columns = dict(zip(self.groups, self.columns, strict=True))
        return self.describe(beams.take(cases["beam"]), cases, code, columns, Database.of("", self.shop.members))

    def describe(
        self, beams: Beam, cases: Frame, code: Frame, columns: Mapping[str, Column | None], database: Database
    ) -> Frame:
        """The result columns of a detail on each beam, under `moment`, `shear` and `axial` at a named `support`."""
        count = frame.size(code)
        found = {name: frame.repeated("", count) for name in TEXT_RESULTS}
        found |= {name: np.full(count, np.nan) for name in NUMBER_RESULTS}
        first, kind = frame.distinct({"configuration": code["configuration"], "support": cases["support"]})
        for index, row in enumerate(first.tolist()):
            at = np.flatnonzero(kind == index)
            joint = MomentJoint(beams.take(at), self.detail(frame.take(code, at)), columns[cases["support"][row]])
            forces = Forces(cases["moment"][at], cases["shear"][at], cases["axial"][at])
            for name, values in self._results(joint, forces, database).items():
                found[name][at] = values
        found["plate_grade"] = frame.texts(plate.grade for plate in self.stock.plates)[code["plate"].astype(int)]
        found["bolt_grade"] = frame.texts(bolt.label for bolt in self.stock.bolts)[code["bolt"].astype(int)]
        return found | {"passes": found["passes"] == 1}

    def _results(self, joint: MomentJoint, forces: Forces, database: Database) -> dict[str, Any]:
        rules, prices, detail = self.rules, self.shop.prices, joint.detail
        limits, strength = all_limits(joint, forces, rules), rules.method.strength(joint, rules)
        limits += range_limits(joint, rules) if self.settings.tested_range_only else []
        loaded = [
            item for item in limits if item.part not in (DETAILING, "beam", "stiffener") and item.kind != "number"
        ]
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = np.array([np.where(item.applies, item.demand / item.capacity, 0) for item in loaded])
        return {
            **fit_columns(joint, self.shop.twins, self.settings),
            "passes": all_pass(limits),
            "cost": total_cost(joint, prices),
            "reinforcement_cost": reinforcement_cost(joint, prices),
            "behaviour": frame.either(strength.thick, "thick", "thin"),
            "plate_thickness": detail.plate.thickness,
            "plate_length": detail.length,
            "bolt_diameter": detail.bolt.diameter,
            "bolt_count": detail.bolts,
            **{
                f"{name}_weld_size": _size(weld)
                for name, weld in (("flange", detail.flange_weld), ("web", detail.web_weld))
            },
            "flange_weld_type": frame.either(detail.flange_weld.groove, "CJP", "fillet"),
            "web_weld_type": frame.either(detail.web_weld.groove, "CJP", "fillet"),
            "stiffener_thickness": _size(detail.stiffener),
            "column_stiffener_thickness": _size(detail.reinforcement.stiffener),
            "doubler_thickness": _size(detail.reinforcement.doubler),
            "cap_thickness": _size(detail.reinforcement.cap),
            "joint_resistance": joint_resistance(joint, forces.axial, rules),
            "plate_resistance": strength.plate.value,
            "bolts_resistance": strength.bolts.value,
            "resistance": strength.moment,
            "shear_resistance": least_capacity(item for item in limits if item.demand is forces.shear),
            "governs": frame.texts(item.name for item in loaded)[ratios.argmax(axis=0)],
            "utilization": ratios.max(axis=0),
            "lightest_column": self._lightest_column(joint, forces, database),
            "notes": frame.texts(notes_on(joint, strength, rules)),
        }

    def _lightest_column(self, joint: MomentJoint, forces: Forces, database: Database) -> Array:
        """Where the column is reinforced: the lightest of its series that takes the same plate with nothing added."""
        names, added = frame.repeated("", forces.moment.size), joint.detail.reinforcement
        at = np.flatnonzero(added.stiffener.thickness + added.doubler.thickness > 0)
        if joint.column is None or not at.size:
            return names
        others, rules = database.same_series(joint.column.section), self.rules
        if joint.column.section not in others:  # a look-up's own column, whose series the tables do not hold
            return names
        cap = Reinforcement(cap=added.cap.take((at, None)), cap_width=np.inf)
        detail = replace(joint.detail.take((at, None)), reinforcement=cap)
        sections = Section.stack(others)
        column = replace(joint.column, section=sections, steel=at_thickness(joint.column.steel, sections.tf))
        plain = MomentJoint(joint.beam.take((at, None)), detail, column)
        loads = forces.take((at, None))
        good = all_pass(column_side.column_limits(plain, loads, rules) + beam_side.shear_limits(plain, loads, rules))
        choices = frame.texts([*(other.name for other in others), f"none in {series(others[0].name)}"])
        names[at] = choices[np.where(good.any(axis=1), good.argmax(axis=1), -1)]
        return names

    def limits(
        self, beams: Beam, cases: Frame, code: Frame, stock_list: StockList, earlier: DesignTable
    ) -> Iterator[tuple[Array, list[Limit]]]:
        """Every limit, and whether the plate still suits the beam and the direction of the moment."""
        columns = by_every_label([*cast(MomentTable, earlier).columns, *self.columns])
        first, kind = frame.distinct({"configuration": code["configuration"], "support": cases["support"]})
        for index, row in enumerate(first.tolist()):
            at = np.flatnonzero(kind == index)
            beam, detail = beams.take(cases["beam"][at]), moment_detail(frame.take(code, at), stock_list)
            if self.settings.reversing and not detail.layout.stiffener:
                detail = replace(detail, reversing=detail.symmetric_holes)
            one_way = np.logical_not(detail.reversing) & self.settings.reversing
            moved = np.maximum(np.abs(detail.depth - beam.section.d), np.abs(detail.flange - beam.section.tf)) > 1
            joint = MomentJoint(beam, detail, columns[cases["support"][row]])
            forces = Forces(*(cases[name][at] for name in self.loads))
            yield (
                at,
                [
                    *all_limits(joint, forces, self.rules),
                    forbid("one-way plate under a reversing moment", one_way, "the shop file"),
                    forbid("plate made for other beam dimensions", moved, "geometry"),
                ],
            )

    def offered(self, code: Frame) -> Array:
        """Whether each choice is still among the shop's habits."""
        s, plates = self.settings, self.shop.stock_for(self.settings).plates
        allowed: dict[str, Any] = {
            "configuration": frame.texts(self.settings.layouts),
            "gage": s.gages,
            "pb": (0, *s.pitches),
            "reversing": s.reversing,
            "shear_rows": range(s.max_shear_rows + 1),
            "plate": [index for index, plate in enumerate(self.stock.plates) if plate in plates],
        }
        listed = [np.isin(code[name], values) for name, values in allowed.items()]
        for name, values in (("pfi", s.flange_distances), ("projection", (0, s.projection))):
            raised = code[name][:, None] - np.array(values)  # by the layout step, if there is one
            listed.append(((raised > -1e-6) & (raised < (s.layout_step or 1e-6))).any(axis=1))
        if s.layout_step:
            row = code["flange"] + code["pfi"] + np.where(code["pfo"] > 0, code["pfo"], code["projection"])
            listed.append(np.abs(round_up(row - 1e-4, s.layout_step) - row) < 1e-3)
        return np.asarray(np.all(listed, axis=0))

    def lines(self, beams: Beam, results: Frame) -> Frame:
        """A line holds for any smaller moment and shear.

        Each limit moves one way with the moment. Most ease as it falls; those that an axial force makes worse are
        checked here with no moment at all.
        """
        if self.settings.axial:
            unbent = self.report(
                beams, results | {"moment": 0 * results["moment"], "shear": 0 * results["shear"]}, results
            )
            shear = np.minimum(results["shear_resistance"], unbent["shear_resistance"])
            results = frame.take(results | {"shear_resistance": shear}, unbent["passes"])
        group = frame.encode(results["support"])[0]
        order = np.lexsort((-results["moment"], results["mark"], np.round(results["cost"], 6), group, results["beam"]))
        found = frame.take(results, order)
        lines = {name: found[name] for name in ("beam", "mark", "cost")}
        lines |= {"group": found["support"], "extent": found["moment"], "reaction": found["shear_resistance"]}
        lines |= {part: found[f"{part}_resistance"] for part in ("joint", "plate", "bolts")}
        keep, seen = [], dict[tuple[int, str], list[tuple[float, float]]]()
        for beam, name, moment, shear in zip(
            *(lines[key].tolist() for key in ("beam", "group", "extent", "reaction")), strict=True
        ):
            cheaper = seen.setdefault((beam, name), [])
            keep.append(not any(m >= moment and v >= shear for m, v in cheaper))
            cheaper.append((moment, shear))
        return frame.take(lines, np.array(keep, bool))

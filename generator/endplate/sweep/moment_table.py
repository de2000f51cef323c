"""The moment end-plate table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from endplate.arrays import Array, firsts
from endplate.beam.member import Beam, series
from endplate.moment import beam_side, column_side
from endplate.moment.analysis import all_limits, joint_resistance
from endplate.moment.costs import reinforcement_cost, total_cost
from endplate.moment.joint import Column, Forces, MomentDetail, MomentJoint, Reinforcement
from endplate.moment.ranges import notes
from endplate.shop.catalog import Stock
from endplate.shop.database import Database
from endplate.shop.settings import MomentSettings
from endplate.shop.shop import support_label
from endplate.standards.limits import DETAILING, Limit, all_pass, forbid, least_capacity
from endplate.standards.materials import Plate, Prices, Section, Weld
from endplate.standards.thick_steel import at_thickness
from endplate.sweep import frame
from endplate.sweep.details import MOMENT_CODE, MOMENT_FIT, MOMENT_PLATE, Shelf
from endplate.sweep.engine import Engine, Kit
from endplate.sweep.frame import Frame
from endplate.sweep.marks import plate_outline
from endplate.sweep.moment_fit import fit_columns
from endplate.sweep.moment_search import Loads, MomentSearch, Stocked

TEXT_RESULTS = ("behaviour", "plate_grade", "bolt_grade", "flange_weld_type", "web_weld_type", "governs",
                "lightest_column", "notes")  # fmt: skip
NUMBER_RESULTS = (
    "passes", "cost", "reinforcement_cost", "plate_thickness", "plate_length", "bolt_diameter", "bolt_count",
    "flange_weld_size", "web_weld_size", "stiffener_thickness", "column_stiffener_thickness", "doubler_thickness",
    "plate_resistance", "bolts_resistance", "resistance", "shear_resistance", "utilization", "joint_resistance",
    "cap_thickness", *MOMENT_FIT,
)  # fmt: skip


def _size(part: Plate | Weld) -> Array:
    size = part.size if isinstance(part, Weld) else part.thickness
    return np.where(size > 0, size, np.nan)


@dataclass(frozen=True)
class MomentEngine(Engine):
    name = "moment"
    code = MOMENT_CODE
    kit_code = MOMENT_PLATE
    case_columns = ("moment_level", "support")
    loads = ("moment", "shear", "axial")
    shares_plates = False

    @property
    def settings(self) -> MomentSettings:
        return self.shop.moment_settings

    @property
    def stock(self) -> Stock:
        """All of it: stiffeners may be thinner than any end plate."""
        return self.shop.stock

    @property
    def prices(self) -> Prices:
        return self.shop.prices

    @property
    def members(self) -> tuple[Section, ...]:
        return self.shop.members

    @property
    def groups(self) -> list[str]:
        return [support_label(column) for column in self.shop.columns()]

    def workload(self) -> tuple[int, int]:
        s = self.settings
        layouts = len(self.shop.configurations) * len(s.gages) * len(s.flange_distances) * len(s.pitches)
        cases = len(s.span_steps) * len(s.moment_levels) * len(s.supports)
        return cases, layouts * len(self.shop.stock_for(s).plates) * len(self.stock.bolts)

    def detail(self, code: Mapping[str, Any]) -> MomentDetail:
        return self.shelf.moment(code)

    def cases(self, beams: Beam) -> Frame:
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
        loads = Loads(cases["moment"].reshape(shape)[:, 0, :, 0], cases["shear"].reshape(shape)[:, 0], s.axial)
        return MomentSearch(self.shop, beams, loads, self.shop.columns(), **how)

    def search(self, beams: Beam, cases: Frame, kits: frozenset[Kit] | None) -> Frame:
        stocked = None
        if kits is not None:
            stocked = Stocked(partial(self.stocked, kits=kits), np.array([plate_outline(plate) for plate, _ in kits]))
        search = self._search(beams, cases, stocked=stocked)
        found, count = search.run(), frame.size(cases)
        found = frame.take(found, firsts(found["case"]))
        picks = frame.spread(found, found["case"], count) | {"case": np.arange(count)}
        designed = ~np.isnan(picks["cost"])
        return picks | {"selected": designed, "reason": np.where(designed, "", search.reasons())}

    def options(self, beams: Beam, cases: Frame) -> Frame:
        return self._search(beams, cases, every_kit=True).run()

    def report(self, beams: Beam, cases: Frame, code: Frame) -> Frame:
        columns = dict(zip(self.groups, self.shop.columns(), strict=True))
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
        rules, prices, detail = self.shop.moment_rules, self.shop.prices, joint.detail
        limits, strength = all_limits(joint, forces, rules), rules.method.strength(joint, rules)
        loaded = [
            item for item in limits if item.part not in (DETAILING, "beam", "stiffener") and item.kind != "number"
        ]
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = np.array([np.where(item.applies, item.demand / item.capacity, 0) for item in loaded])
        return {
            **fit_columns(joint, self.shop),
            "passes": all_pass(limits),
            "cost": total_cost(joint, prices),
            "reinforcement_cost": reinforcement_cost(joint, prices),
            "behaviour": frame.texts(("thin", "thick"))[np.asarray(strength.thick, int)],
            "plate_thickness": detail.plate.thickness,
            "plate_length": detail.length,
            "bolt_diameter": detail.bolt.diameter,
            "bolt_count": detail.bolts,
            **{
                f"{name}_weld_size": _size(weld)
                for name, weld in (("flange", detail.flange_weld), ("web", detail.web_weld))
            },
            "flange_weld_type": frame.texts(("fillet", "CJP"))[detail.flange_weld.groove.astype(int)],
            "web_weld_type": frame.texts(("fillet", "CJP"))[detail.web_weld.groove.astype(int)],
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
            "notes": frame.texts(notes(joint, strength, rules)),
        }

    def _lightest_column(self, joint: MomentJoint, forces: Forces, database: Database) -> Array:
        """Where the column is reinforced: the lightest of its series that takes the same plate with nothing added."""
        names, added = frame.repeated("", forces.moment.size), joint.detail.reinforcement
        at = np.flatnonzero(added.stiffener.thickness + added.doubler.thickness > 0)
        if joint.column is None or not at.size:
            return names
        others, rules = database.same_series(joint.column.section), self.shop.moment_rules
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
        self, beams: Beam, cases: Frame, code: Frame, shelf: Shelf, earlier: Engine
    ) -> Iterator[tuple[Array, list[Limit]]]:
        columns = {
            support_label(column).replace(column.section.name, name) if column else "splice": column
            for column in (*earlier.shop.columns(), *self.shop.columns())
            for name in ((column.section.name, *column.section.other_names) if column else ("",))
        }
        first, kind = frame.distinct({"configuration": code["configuration"], "support": cases["support"]})
        for index, row in enumerate(first.tolist()):
            at = np.flatnonzero(kind == index)
            beam, detail = beams.take(cases["beam"][at]), shelf.moment(frame.take(code, at))
            if self.settings.reversing and not detail.layout.stiffener:
                detail = replace(detail, reversing=detail.symmetric_holes)
            one_way = np.logical_not(detail.reversing) & self.settings.reversing
            moved = np.maximum(np.abs(detail.depth - beam.section.d), np.abs(detail.flange - beam.section.tf)) > 1
            joint = MomentJoint(beam, detail, columns[cases["support"][row]])
            forces = Forces(*(cases[name][at] for name in self.loads))
            yield (
                at,
                [
                    *all_limits(joint, forces, self.shop.moment_rules),
                    forbid("one-way plate under a reversing moment", one_way, "the shop file"),
                    forbid("plate made for other beam dimensions", moved, "geometry"),
                ],
            )

    def offered(self, code: Frame) -> Array:
        s, plates = self.settings, self.shop.stock_for(self.settings).plates
        allowed: dict[str, Any] = {
            "configuration": frame.texts(self.shop.configurations), "gage": s.gages, "pfi": s.flange_distances,
            "pb": (0, *s.pitches), "projection": (0, s.projection), "reversing": s.reversing,
            "shear_rows": range(s.max_shear_rows + 1),
            "plate": [index for index, plate in enumerate(self.stock.plates) if plate in plates],
        }  # fmt: skip
        return np.asarray(np.all([np.isin(code[name], values) for name, values in allowed.items()], axis=0))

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

"""What the flexible and moment tables have in common, so that one sweep and one publishing path serve both."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from endplate.arrays import Array, firsts
from endplate.beam.member import Beam
from endplate.shop.catalog import Stock
from endplate.shop.settings import TableSettings
from endplate.shop.shop import Shop
from endplate.standards.limits import Limit
from endplate.standards.materials import Prices, Section
from endplate.sweep import frame
from endplate.sweep.details import Shelf
from endplate.sweep.frame import Frame
from endplate.sweep.marks import Detail, bolt_text, mark_of, plate_text
from endplate.sweep.reasons import NOT_STOCKED, UNCOVERED_BEAM

Kit = tuple[str, str]
"""A punched plate and the bolt that goes with it, by their texts."""


@dataclass(frozen=True)
class Block:
    """A table's results and look-up lines for some shapes, in N and mm."""

    results: Frame
    lines: Frame

    def by_shape(self) -> dict[str, "Block"]:
        def parts(rows: Frame) -> dict[str, slice]:
            starts = firsts(frame.encode(rows["shape"])[0]).tolist()
            return {
                rows["shape"][a]: slice(a, b) for a, b in zip(starts, [*starts[1:], frame.size(rows)], strict=False)
            }

        results, lines = self.results, self.lines
        listed = parts(lines)
        return {
            name: Block(frame.take(results, at), frame.take(lines, listed.get(name, slice(0))))
            for name, at in parts(results).items()
        }


@dataclass(frozen=True)
class Choice:
    """What [standardize] imposes on the search."""

    kits: frozenset[Kit] | None = None
    previous: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """The last run's details, by case key."""
    threshold: float = 0.0


@dataclass(frozen=True)
class Engine(ABC):
    """One kind of table for one shop."""

    shop: Shop
    name: ClassVar[str]
    code: ClassVar[tuple[str, ...]]
    """The columns that describe a detail."""
    kit_code: ClassVar[tuple[str, ...]]
    """Those of them that describe its punched plate and bolt."""
    case_columns: ClassVar[tuple[str, ...]]
    """The columns that tell a shape's cases apart, beside the span."""
    loads: ClassVar[tuple[str, ...]]
    """The columns that give a case's loads."""
    shares_plates: ClassVar[bool]
    """Whether one punched plate can serve several shapes."""

    @property
    @abstractmethod
    def settings(self) -> TableSettings: ...

    @property
    @abstractmethod
    def stock(self) -> Stock:
        """The part of the shop's stock that the table can use."""

    @property
    @abstractmethod
    def groups(self) -> list[str]:
        """What a look-up chooses beside the shape: the support, and for flexible plates the load type."""

    @property
    @abstractmethod
    def prices(self) -> Prices:
        """The prices that the table can use."""

    @property
    @abstractmethod
    def members(self) -> tuple[Section, ...]:
        """The supporting shapes that the table depends on."""

    @abstractmethod
    def workload(self) -> tuple[int, int]:
        """Cases for each shape, and at most how many candidates each has."""

    @abstractmethod
    def detail(self, code: Mapping[str, Any]) -> Detail: ...

    @abstractmethod
    def cases(self, beams: Beam) -> Frame:
        """Each case's `beam` (an index that does not decrease), `span`, `shear` and case columns."""

    @abstractmethod
    def search(self, beams: Beam, cases: Frame, kits: frozenset[Kit] | None) -> Frame:
        """Rows with `case`, `selected`, `reason` (empty when designed), `cost` and the code of the best detail."""

    @abstractmethod
    def options(self, beams: Beam, cases: Frame) -> Frame:
        """`case`, `cost` and code of the cheapest passing detail for every kit that has one."""

    @abstractmethod
    def report(self, beams: Beam, cases: Frame, code: Frame) -> Frame:
        """`passes`, `cost` and the table's result columns for a detail on each of these cases."""

    @abstractmethod
    def limits(
        self, beams: Beam, cases: Frame, code: Frame, shelf: Shelf, earlier: "Engine"
    ) -> Iterator[tuple[Array, list[Limit]]]:
        """Every limit of an `earlier` table's details, made from `shelf`, as groups of rows with their limits."""

    @abstractmethod
    def offered(self, code: Frame) -> Array:
        """Whether the shop's settings still allow these details."""

    @abstractmethod
    def lines(self, beams: Beam, results: Frame) -> Frame:
        """Look-up lines: `beam`, `group`, `mark`, `cost`, and the `extent` and `reaction` that each is safe up to."""

    @cached_property
    def shelf(self) -> Shelf:
        return Shelf(self.stock)

    def beams(self, sections: Sequence[Section]) -> Beam:
        return Beam.stack([self.shop.beam(section) for section in sections])

    def label(self, code: Frame, describe: Callable[[Any], Any], columns: Sequence[str] = ()) -> Array:
        """`describe(detail)` for each row, worked out once for each distinct value of `columns` (or of the code)."""
        first, kind = frame.distinct({name: code[name] for name in columns or self.code})
        labels = np.empty(first.size, object)
        for index, row in enumerate(frame.rows({name: code[name][first] for name in self.code if name in code})):
            labels[index] = describe(self.detail(row))
        return np.asarray(labels[kind])

    def kits(self, code: Frame) -> Array:
        return self.label(code, lambda detail: (plate_text(detail), bolt_text(detail.bolt)), self.kit_code)

    def stocked(self, code: Frame, kits: frozenset[Kit]) -> Array:
        return np.array([kit in kits for kit in self.kits(code).tolist()], bool)

    def case_keys(self, cases: Frame) -> list[str]:
        """Text that names each case, with its span as the CSV gives it."""
        columns = [cases["shape"], self.shop.units.out(cases["span"], "span"), *map(cases.get, self.case_columns)]
        return [case_key(values) for values in zip(*(np.asarray(column).tolist() for column in columns), strict=True)]

    def design(self, sections: Sequence[Section], choice: Choice) -> Block:
        """The table for these shapes."""
        beams, names = self.beams(sections), frame.texts(section.name for section in sections)
        cases = self.cases(beams)
        cases["shape"] = names[cases["beam"]]
        picks = self.search(beams, cases, choice.kits)
        cases = frame.take(cases, picks["case"])
        if choice.kits is not None:
            self._explain_unstocked(beams, picks)
        picks["reason"][np.isnan(cases["shear"])] = UNCOVERED_BEAM
        if choice.previous:
            self._keep_previous(beams, cases, picks, choice)
        at = np.flatnonzero(picks["reason"] == "")
        code = {name: picks[name][at] for name in self.code}
        found = code | self.report(beams, frame.take(cases, at), code)
        found["mark"] = self.label(found, mark_of)
        if not found.pop("passes").all():
            raise AssertionError("the search chose a detail that the full check refuses")
        status = frame.texts(("none", "ok"))[(picks["reason"] == "").astype(int)]
        results = frame.spread(found, at, status.size) | cases | {"status": status}
        results |= {"reason": picks["reason"], "selected": picks["selected"]}
        if "asked" in picks:  # a row for each thickness keeps it even without a design
            results["plate_thickness"] = picks["asked"]
        lines = self.lines(beams, frame.take(results, at))
        lines["shape"] = names[lines.pop("beam")]
        del results["beam"]
        return Block(results, lines)

    def _explain_unstocked(self, beams: Beam, picks: Frame) -> None:
        """A case with no design takes the reason that it has without limits, or else is left out by them."""
        free = self.search(beams, self.cases(beams), None)
        lost = picks["reason"] != ""
        picks["reason"][lost] = np.where(free["reason"] == "", NOT_STOCKED, free["reason"])[lost]

    def _keep_previous(self, beams: Beam, cases: Frame, picks: Frame, choice: Choice) -> None:
        """Put the last run's detail back wherever it still passes and costs within the threshold of the best."""
        keys = self.case_keys(cases)
        at = np.array([row for row in np.flatnonzero(picks["selected"]) if keys[row] in choice.previous], np.intp)
        if not at.size:
            return
        old = {name: frame.from_list([choice.previous[keys[row]][name] for row in at]) for name in self.code}
        allowed = self.offered(old) & (True if choice.kits is None else self.stocked(old, choice.kits))
        at, old = at[allowed], frame.take(old, allowed)
        found = self.report(beams, frame.take(cases, at), old)
        keep = found["passes"] & (found["cost"] <= picks["cost"][at] * (1 + choice.threshold / 100))
        at, old = at[keep], frame.take(old, keep)
        if "asked" in picks:  # a case has a row for each thickness, and the old detail belongs on its own
            thicknesses, own = np.unique(picks["asked"]), self.shelf.plate(old["plate"]).thickness
            picks["selected"][at] = False
            at = at + np.searchsorted(thicknesses, own) - np.searchsorted(thicknesses, picks["asked"][at])
            picks["selected"][at], picks["reason"][at] = True, ""
        for name in self.code:
            picks[name][at] = old[name]


def case_key(values: Sequence[Any]) -> str:
    return "\n".join(value if isinstance(value, str) else f"{value:.6g}" for value in values)

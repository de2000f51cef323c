"""What changed between two runs: inputs, cases and marks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from endplate.build import build
from endplate.connections.wording import piece, weld_words
from endplate.core import frame
from endplate.core.frame import Frame
from endplate.core.units import Units, figures
from endplate.inputs.catalog import identity
from endplate.inputs.shop import Shop
from endplate.standards.materials import Bolt, Plate, Weld
from endplate.store.csv_file import plain_text
from endplate.store.outcomes import Key, Outcome, Outcomes, in_terms_of
from endplate.store.recheck import Recheck
from endplate.store.stored import Stored
from endplate.store.withdrawn import Failure, withdrawn

ORDER = (
    "withdrawn",
    "lost design",
    "not compared",
    "input",
    "changed",
    "new design",
    "case added",
    "case removed",
    "mark retired",
    "mark added",
)
NOT_RECHECKED = "the earlier results were missing or damaged, so it is not known whether any mark is withdrawn"


@dataclass(frozen=True)
class Change:
    """One line of the change report. `level` is the load or moment level; the span is in the newer run's units."""

    change: str
    table: str = ""
    shape: str = ""
    span: float | None = None
    load_type: str = ""
    level: float | None = None
    support: str = ""
    old_mark: str = ""
    new_mark: str = ""
    old_cost: float | None = None
    new_cost: float | None = None
    note: str = ""
    limit: str = ""
    """For a withdrawn mark, its worst limit and that limit's demand over capacity."""
    ratio: float | None = None


@dataclass(frozen=True)
class Run:
    """A run as it is compared. A table's outcomes are None when its results are lost."""

    shop: Shop
    written: Mapping[str, Any]
    build: str
    outcomes: Mapping[str, Outcomes | None]
    stored: Stored | None = None
    """Where its marks are kept. The run that is being made has none yet."""

    @classmethod
    def of(cls, stored: Stored, outcomes: Mapping[str, Outcomes | None]) -> "Run":
        """The run that wrote a folder."""
        return cls(
            shop=stored.shop,
            written=stored.data["written"],
            build=stored.manifest["build"],
            outcomes=outcomes,
            stored=stored,
        )

    @property
    def version(self) -> str:
        """The version of endplate that made it."""
        return self.build.partition("+")[0]


def _flat(values: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    found: dict[str, str] = {}
    for key, value in values.items():
        found |= _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: str(value)}
    return found


def _item_name(item: Plate | Bolt | Weld, units: Units) -> str:
    if isinstance(item, Bolt):
        return f"bolt {units.bolt_size(item.diameter)} {item.label}"
    return piece(item, units) if isinstance(item, Plate) else f"weld {weld_words(item, units)}"


def _stock_edits(old: Shop, new: Shop) -> Iterator[str]:
    units = new.units
    for kind, price_kind in (("plates", "mass_price"), ("bolts", "price"), ("welds", "length_price")):
        before, after = ({identity(item): item for item in getattr(shop.stock, kind)} for shop in (old, new))
        yield from (f"{_item_name(item, units)} removed" for key, item in before.items() if key not in after)
        for key, item in after.items():
            was, name = before.get(key), _item_name(item, units)
            if was is None:
                yield f"{name} added"
                continue
            if was.price != item.price:
                prices = " to ".join(figures(units.out(each.price, price_kind), 6) for each in (was, item))
                yield f"{name}: price from {prices} {units.label(price_kind)}"
            if others := [key for key, value in vars(was).items() if key != "price" and getattr(item, key) != value]:
                yield f"{name}: {', '.join(others)} changed"


def input_edits(old: Run, new: Run) -> Iterator[str]:
    """A sentence for each edit to the shop's files between two runs."""
    if old.version != new.version:
        yield f"endplate from {old.version} to {new.version}"
    before, after = _flat(old.written), _flat(new.written)
    for key in before | after:
        if before.get(key) != after.get(key):
            yield f"{key}: from {before.get(key, 'not set')} to {after.get(key, 'not set')}"
    yield from _stock_edits(old.shop, new.shop)
    was, now = ({section.name: section for section in run.shop.sections} for run in (old, new))
    for verb, names in (
        ("removed", [name for name in was if name not in now]),
        ("added", [name for name in now if name not in was]),
        ("changed", [name for name in now if was.get(name, now[name]) != now[name]]),
    ):
        if names:
            yield f"shapes {verb}: {', '.join(names)}"
    if old.shop.usage != new.shop.usage:
        yield "the usage schedule changed"


def _about_case(kind: str, table: str, key: Key, was: Outcome, now: Outcome) -> Change:
    shape, span, *load_type, level, support = map(plain_text, key)
    old_cost, new_cost = (float(cost) if cost else None for cost in (was.cost, now.cost))
    return Change(
        change=kind,
        table=table,
        shape=shape,
        span=float(span),
        load_type=", ".join(load_type),
        level=float(level),
        support=support,
        old_mark=was.mark,
        new_mark=now.mark,
        old_cost=old_cost,
        new_cost=new_cost,
        note=now.reason,
    )


def _case_changes(table: str, old: Outcomes, new: Outcomes, failed: Mapping[Key, list[Failure]]) -> Iterator[Change]:
    """A withdrawn mark is not listed again as changed. If nothing replaces it, its case has lost its design too."""
    absent = Outcome("", "", "")
    for key in new | old:
        was, now, failures = old.get(key, absent), new.get(key, absent), failed.get(key, [])
        for failure in failures:
            change = _about_case("withdrawn", table, key, Outcome(failure.mark, was.published[failure.mark], ""), now)
            ratio = "" if failure.ratio is None else f" at {failure.ratio:.3f}"
            note = f"fails under {failure.load}: {failure.limit}{ratio}"
            yield replace(change, note=note, limit=failure.limit, ratio=failure.ratio)
        if was.mark == now.mark or (now.mark and any(failure.mark == was.mark for failure in failures)):
            continue
        if was is absent or now is absent:
            kind = "case added" if was is absent else "case removed"
        else:
            kind = "changed" if was.mark and now.mark else "lost design" if was.mark else "new design"
        yield _about_case(kind, table, key, was, now)
    before, after = ({outcome.mark for outcome in run.values()} - {""} for run in (old, new))
    yield from (Change("mark retired", table, old_mark=mark) for mark in sorted(before - after))
    yield from (Change("mark added", table, new_mark=mark) for mark in sorted(after - before))


def compare(old: Run, new: Run) -> list[Change]:
    """Withdrawn marks come first, the worst of them at the top, and then cases that lost their design."""
    changes = [Change("input", note=edit) for edit in input_edits(old, new)]
    for table in {**old.outcomes, **new.outcomes}:
        before, after = old.outcomes.get(table, {}), new.outcomes.get(table, {})
        if before is None or after is None:
            if changes or old.build != new.build:
                changes.append(Change("not compared", table, note=NOT_RECHECKED))
            continue
        if old.shop.units != new.shop.units:
            before = in_terms_of(before, old.shop, new.shop, after)
        failed = {}
        if before and old.stored is not None:
            recheck = Recheck(old.stored.table(table), new.shop)
            failed = withdrawn(recheck, old.stored.marks(table), before, after, proved=new.build == build())
        changes += _case_changes(table, before, after, failed)
    return sorted(changes, key=lambda change: (ORDER.index(change.change), -(change.ratio or 0)))


def summary(changes: list[Change]) -> dict[str, int]:
    """How many changes there are of each kind."""
    counts = Counter(change.change for change in changes)
    return {kind.replace(" ", "_"): counts[kind] for kind in ORDER}


def changes_frame(changes: list[Change], units: Units) -> Frame:
    """Blank numbers are None."""
    headings = {
        field.name: units.column("span", "span") if field.name == "span" else field.name for field in fields(Change)
    }
    return {heading: frame.texts(getattr(change, name) for change in changes) for name, heading in headings.items()}

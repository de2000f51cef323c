"""What changed between two runs: inputs, cases and marks."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from operator import itemgetter
from typing import Any, NamedTuple

from endplate.publish.columns import COLUMNS
from endplate.publish.csv_file import plain_text
from endplate.publish.wording import piece, weld_words
from endplate.shop.catalog import identity
from endplate.shop.shop import Shop
from endplate.shop.units import Units, figures
from endplate.standards.materials import Bolt, Plate, Weld
from endplate.sweep import frame
from endplate.sweep.engines import ENGINES
from endplate.sweep.frame import Frame

ORDER = ("lost design", "not compared", "input", "changed", "new design", "case added", "case removed", "mark retired",
         "mark added")  # fmt: skip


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


class Outcome(NamedTuple):
    mark: str
    cost: str
    reason: str


Outcomes = dict[tuple[str, ...], Outcome]
"""By shape, span and the table's case columns, all as the CSV gives them."""


@dataclass(frozen=True)
class Run:
    """A run as it is compared. A table's outcomes are None when its results are lost."""

    shop: Shop
    written: Mapping[str, Any]
    version: str
    outcomes: Mapping[str, Outcomes | None]


def read_outcomes(table: str, data: bytes) -> Outcomes:
    """Each case's selected design from a results CSV, or its reason for having none."""
    rows = csv.reader(io.StringIO(data.decode(), newline=""))
    names = next(rows)
    span = next(index for index, column in enumerate(COLUMNS[table]) if column.name == "span")
    key = itemgetter(names.index("shape"), span, *map(names.index, ENGINES[table].case_columns))
    outcome = itemgetter(*map(names.index, Outcome._fields))
    selected, status = names.index("selected"), names.index("status")
    found: Outcomes = {}
    for row in rows:
        if row[selected] == "true":
            found[key(row)] = Outcome(*outcome(row))
        elif row[status] == "none":
            found.setdefault(key(row), Outcome(*outcome(row)))
    return found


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


def _in_terms_of(outcomes: Outcomes, old: Shop, new: Shop, wanted: Outcomes) -> Outcomes:
    """Outcomes keyed as the new run would key them, when the units (and so the names and spans) have changed."""
    names = {name: s.name for s in new.sections + new.members for name in (s.name, *s.other_names)}
    spans: dict[str, set[str]] = {}
    for shape, span, *_ in wanted:
        spans.setdefault(shape, set()).add(span)
    found = {}
    for (shape, span, *rest), outcome in outcomes.items():
        shape, length = names.get(shape, shape), float(span) * old.units.factor("span") / new.units.factor("span")
        span = next((text for text in spans.get(shape, ()) if abs(float(text) / length - 1) < 2e-5), f"{length:.6g}")
        column, _, position = rest[-1].partition(" ")
        found[shape, span, *rest[:-1], f"{names.get(column, column)} {position}".strip()] = outcome
    return found


def _case_changes(table: str, old: Outcomes, new: Outcomes) -> Iterator[Change]:
    absent = Outcome("", "", "")
    for key in new | old:
        was, now = old.get(key, absent), new.get(key, absent)
        if was.mark == now.mark:
            continue
        if was is absent or now is absent:
            kind = "case added" if was is absent else "case removed"
        else:
            kind = "changed" if was.mark and now.mark else "lost design" if was.mark else "new design"
        shape, span, *load_type, level, support = map(plain_text, key)
        old_cost, new_cost = (float(cost) if cost else None for cost in (was.cost, now.cost))
        case = shape, float(span), "".join(load_type), float(level), support
        yield Change(kind, table, *case, was.mark, now.mark, old_cost, new_cost, now.reason)
    before, after = ({outcome.mark for outcome in run.values()} - {""} for run in (old, new))
    yield from (Change("mark retired", table, old_mark=mark) for mark in sorted(before - after))
    yield from (Change("mark added", table, new_mark=mark) for mark in sorted(after - before))


def compare(old: Run, new: Run) -> list[Change]:
    """Cases that lost their design come first."""
    changes = [Change("input", note=edit) for edit in input_edits(old, new)]
    for table in {**old.outcomes, **new.outcomes}:
        before, after = old.outcomes.get(table, {}), new.outcomes.get(table, {})
        if before is None or after is None:
            if changes:
                changes.append(Change("not compared", table, note="the earlier results were missing or damaged"))
            continue
        if old.shop.units != new.shop.units:
            before = _in_terms_of(before, old.shop, new.shop, after)
        changes += _case_changes(table, before, after)
    return sorted(changes, key=lambda change: ORDER.index(change.change))


def summary(changes: list[Change]) -> dict[str, int]:
    counts = Counter(change.change for change in changes)
    return {kind.replace(" ", "_"): counts[kind] for kind in ORDER}


def changes_frame(changes: list[Change], units: Units) -> Frame:
    """Blank numbers are None."""
    headings = {
        field.name: units.column("span", "span") if field.name == "span" else field.name for field in fields(Change)
    }
    return {heading: frame.texts(getattr(change, name) for change in changes) for name, heading in headings.items()}

"""Sweeping a table over the shop's shapes, in parallel, redoing only the shapes whose inputs changed."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from endplate.connections.table import DesignTable, StockRule, TablePart
from endplate.core import frame
from endplate.core.arrays import Array
from endplate.errors import InputError
from endplate.standards.materials import Section
from endplate.stock.history import CodeRow, History
from endplate.stock.standard_stock import StandardStock, choose_stock, gather_options
from endplate.sweep.cache import Computed
from endplate.sweep.workers import Workers

MAX_CASES = 3_000_000
MAX_CANDIDATES = 300_000
"""For one shape."""
MAX_PAIRS_PER_SHAPE = 100_000_000
MAX_PAIRS = 20_000_000_000
MAX_STANDARDIZED_PAIRS = 1_000_000_000
CHUNK_PAIRS = 6_000_000
CHUNK_CANDIDATES = 60_000
CHUNK_SHAPES = 15


def fingerprint(*parts: object) -> str:
    """A digest of values whose repr is exact and repeatable: numbers, text, tuples and frozen dataclasses."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


def standardized(table: DesignTable) -> bool:
    """Whether [standardize] applies to this table."""
    spec = table.shop.standardize
    return spec is not None and table.name in spec.tables


def check_size(table: DesignTable) -> None:
    """Refuse at once a table that would run for hours or exhaust the memory."""
    (cases, candidates), shapes = table.workload(), len(table.shop.sections)
    pairs = MAX_STANDARDIZED_PAIRS if standardized(table) else MAX_PAIRS
    for what, count, most in (
        ("cases", shapes * cases, MAX_CASES),
        ("candidates for one shape", candidates, MAX_CANDIDATES),
        ("cases x candidates for one shape", cases * candidates, MAX_PAIRS_PER_SHAPE),
        ("cases x candidates", shapes * cases * candidates, pairs),
    ):
        if count > most:
            raise InputError(
                f"[{table.name}] has {count:,} {what}, past the limit of {most:,}; "
                "use fewer shapes, spans, levels or stock, or split the shop file"
            )


def _chunks(table: DesignTable, sections: Sequence[Section]) -> list[Sequence[Section]]:
    cases, candidates = table.workload()
    size = max(min(CHUNK_PAIRS // (cases * candidates), CHUNK_CANDIDATES // candidates, CHUNK_SHAPES), 1)
    return [sections[start : start + size] for start in range(0, len(sections), size)]


def _light(table: DesignTable) -> DesignTable:
    """The table as a worker needs it."""
    return type(table)(table.shop.model_copy(update={"sections": (), "other_sections": (), "usage": ()}))


def _inputs(table: DesignTable) -> tuple[object, ...]:
    """What every shape's results depend on."""
    shop = table.shop
    members = table.members, () if table.shares_plates else shop.twins
    return table.name, shop.standard, shop.steel, table.stock, table.prices, table.settings, members, table.names


def _standard_stock(
    table: DesignTable, workers: Workers, history: History
) -> tuple[StandardStock | None, dict[str, Array]]:
    """The stock; and by shape, its cases' reasons for having no design without it, where the table gave them."""
    spec, chunks = table.shop.standardize, _chunks(table, table.shop.sections)
    assert spec is not None
    protected = {history.plates[mark] for mark in spec.keep if mark in history.plates}
    protected |= {plate for plate, _ in history.pairings.get(table.name, ())}
    light = _light(table)
    parts = workers.map(
        f"{table.name} stock", gather_options, [(light, chunk, frozenset(protected)) for chunk in chunks]
    )
    per_shape, done = frame.size(table.cases(table.beams(chunks[0][:1]))), 0
    reasons: dict[str, Array] = {}
    for (found, _, why), chunk in zip(parts, chunks, strict=True):
        reasons |= {} if why is None else zip((each.name for each in chunk), why.reshape(len(chunk), -1), strict=True)
        found["case"] = found["case"] + done * per_shape
        done += len(chunk)
    plates = {mark: plate for _, known, _ in parts for mark, plate in known.items()}
    return choose_stock(table, frame.concat([found for found, _, _ in parts]), plates, history), reasons


def sweep(
    table: DesignTable,
    workers: Workers,
    history: History | None = None,
    cached: Computed | None = None,
    build: str = "",
) -> tuple[Computed, int]:
    """The table, and how many shapes had to be designed. `build` identifies the product that `cached` must match."""
    shop, history = table.shop, history or History()
    base, choice = fingerprint(build, _inputs(table)), StockRule()
    whole: list[object] = [base, shop.sections]
    earlier: dict[str, dict[str, CodeRow]] = {}
    if shop.standardize is not None and standardized(table):
        previous = history.details.get(table.name, {})
        choice = StockRule(threshold=shop.standardize.switch_threshold)
        for key, code in previous.items():
            earlier.setdefault(key.partition("\n")[0], {})[key] = code
        whole += [shop.standardize, shop.usage, shop.units_key, sorted(history.pairings.get(table.name, ())), earlier]
    key = fingerprint(whole)
    if cached is not None and cached.key == key:
        return cached, 0
    standard_stock, reasons = _standard_stock(table, workers, history) if standardized(table) else (None, {})
    if standard_stock is not None:
        choice = replace(choice, pairings=frozenset(standard_stock.pairings))
    base = fingerprint(base, standard_stock and standard_stock.pairings, choice.threshold)
    keys = {section.name: fingerprint(base, section, earlier.get(section.name)) for section in shop.sections}
    blocks = {n: b for n, b in cached.block.by_shape().items() if cached.shape_keys[n] == keys.get(n)} if cached else {}
    stale, light = [section for section in shop.sections if section.name not in blocks], _light(table)
    tasks = []
    for chunk in _chunks(table, stale):
        kept = {key: code for section in chunk for key, code in earlier.get(section.name, {}).items()}
        why = np.concatenate([reasons[section.name] for section in chunk]) if reasons else None
        tasks.append((light, chunk, replace(choice, previous=kept, reasons=why)))
    done = workers.map(f"{table.name} end plates", type(table).design, tasks)
    while done:
        blocks |= done.pop().by_shape()
    ordered = [blocks[section.name] for section in shop.sections]
    block = TablePart(frame.drain([b.results for b in ordered]), frame.drain([b.lines for b in ordered]))
    return Computed(block=block, key=key, shape_keys=keys, standard_stock=standard_stock), len(stale)

"""Sweeping a table over the shop's shapes, in parallel, redoing only the shapes whose inputs changed."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

from endplate.errors import InputError
from endplate.standards.materials import Section
from endplate.sweep import frame
from endplate.sweep.cache import Computed
from endplate.sweep.engine import Block, Choice, Engine
from endplate.sweep.previous import Code, History
from endplate.sweep.standardize import Stocking, choose_stock, gather_options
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


def standardized(engine: Engine) -> bool:
    spec = engine.shop.standardize
    return spec is not None and engine.name in spec.tables


def check_size(engine: Engine) -> None:
    """Refuse at once a table that would run for hours or exhaust the memory."""
    (cases, candidates), shapes = engine.workload(), len(engine.shop.sections)
    pairs = MAX_STANDARDIZED_PAIRS if standardized(engine) else MAX_PAIRS
    for what, count, most in (
        ("cases", shapes * cases, MAX_CASES),
        ("candidates for one shape", candidates, MAX_CANDIDATES),
        ("cases x candidates for one shape", cases * candidates, MAX_PAIRS_PER_SHAPE),
        ("cases x candidates", shapes * cases * candidates, pairs),
    ):
        if count > most:
            raise InputError(
                f"[{engine.name}] has {count:,} {what}, past the limit of {most:,}; "
                "use fewer shapes, spans, levels or stock, or split the shop file"
            )


def _chunks(engine: Engine, sections: Sequence[Section]) -> list[Sequence[Section]]:
    cases, candidates = engine.workload()
    size = max(min(CHUNK_PAIRS // (cases * candidates), CHUNK_CANDIDATES // candidates, CHUNK_SHAPES), 1)
    return [sections[start : start + size] for start in range(0, len(sections), size)]


def _light(engine: Engine) -> Engine:
    """The engine as a worker needs it."""
    return type(engine)(engine.shop.model_copy(update={"sections": (), "usage": ()}))


def _inputs(engine: Engine) -> tuple[object, ...]:
    """What every shape's results depend on."""
    shop = engine.shop
    members = engine.members, () if engine.shares_plates else shop.twins
    return engine.name, shop.standard_key, shop.steel, engine.stock, engine.prices, engine.settings, members


def _stocking(engine: Engine, workers: Workers, history: History) -> Stocking | None:
    spec, chunks = engine.shop.standardize, _chunks(engine, engine.shop.sections)
    assert spec is not None
    protected = {history.plates[mark] for mark in spec.keep if mark in history.plates}
    protected |= {plate for plate, _ in history.kits.get(engine.name, ())}
    light = _light(engine)
    parts = workers.map(
        f"{engine.name} stock", gather_options, [(light, chunk, frozenset(protected)) for chunk in chunks]
    )
    per_shape, done = frame.size(engine.cases(engine.beams(chunks[0][:1]))), 0
    for (found, _), chunk in zip(parts, chunks, strict=True):
        found["case"] = found["case"] + done * per_shape
        done += len(chunk)
    plates = {mark: plate for _, known in parts for mark, plate in known.items()}
    return choose_stock(engine, frame.concat([found for found, _ in parts]), plates, history)


def sweep(
    engine: Engine, workers: Workers, history: History | None = None, cached: Computed | None = None, build: str = ""
) -> tuple[Computed, int]:
    """The table, and how many shapes had to be designed. `build` identifies the product that `cached` must match."""
    shop, history = engine.shop, history or History()
    base, choice, stocking = fingerprint(build, _inputs(engine)), Choice(), None
    whole: list[object] = [base, shop.sections]
    earlier: dict[str, dict[str, Code]] = {}
    if shop.standardize is not None and standardized(engine):
        previous = history.details.get(engine.name, {})
        choice = Choice(threshold=shop.standardize.switch_threshold)
        for key, code in previous.items():
            earlier.setdefault(key.partition("\n")[0], {})[key] = code
        whole += [shop.standardize, shop.usage, shop.units_key, sorted(history.kits.get(engine.name, ())), earlier]
    key = fingerprint(whole)
    if cached is not None and cached.key == key:
        return cached, 0
    if standardized(engine) and (stocking := _stocking(engine, workers, history)) is not None:
        choice = replace(choice, kits=frozenset(stocking.kits))
    base = fingerprint(base, stocking and stocking.kits, choice.threshold)
    keys = {section.name: fingerprint(base, section, earlier.get(section.name)) for section in shop.sections}
    blocks = {n: b for n, b in cached.block.by_shape().items() if cached.shape_keys[n] == keys.get(n)} if cached else {}
    stale, light = [section for section in shop.sections if section.name not in blocks], _light(engine)
    tasks = [
        (light, chunk, replace(choice, previous={k: v for s in chunk for k, v in earlier.get(s.name, {}).items()}))
        for chunk in _chunks(engine, stale)
    ]
    done = workers.map(f"{engine.name} end plates", type(engine).design, tasks)
    while done:
        blocks |= done.pop().by_shape()
    ordered = [blocks[section.name] for section in shop.sections]
    block = Block(frame.drain([b.results for b in ordered]), frame.drain([b.lines for b in ordered]))
    return Computed(block, key, keys, stocking), len(stale)

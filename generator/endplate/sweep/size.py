"""How large a table may be, and how many of its shapes a worker takes at once."""

from collections.abc import Sequence

from endplate.connections.table import DesignTable
from endplate.errors import InputError
from endplate.standards.materials import Section

MAX_CASES = 3_000_000
MAX_CANDIDATES = 300_000
"""For one shape."""
MAX_PAIRS_PER_SHAPE = 100_000_000
MAX_PAIRS = 20_000_000_000
MAX_STANDARDIZED_PAIRS = 1_000_000_000
CHUNK_PAIRS = 6_000_000
CHUNK_CANDIDATES = 120_000
CHUNK_SHAPES = 15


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


def chunks_of(table: DesignTable, sections: Sequence[Section]) -> list[Sequence[Section]]:
    """Groups that hide numpy's overhead and keep memory small. They do not depend on the number of workers."""
    cases, candidates = table.workload()
    size = max(min(CHUNK_PAIRS // (cases * candidates), CHUNK_CANDIDATES // candidates, CHUNK_SHAPES), 1)
    return [sections[start : start + size] for start in range(0, len(sections), size)]

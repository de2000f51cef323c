"""A job's bill of plates, bolts and weld."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from endplate.core import frame
from endplate.core.frame import Frame
from endplate.jobs.marking import MarkedBeam


def bill(job: Sequence[MarkedBeam]) -> Frame:
    """A line for each item, with its `kind`, `item`, `unit`, `quantity` and `cost`."""
    counts: Counter[tuple[str, float | None]] = Counter()
    items = {}
    for beam in job:
        for end in beam.ends:
            if end.mark and beam.listed.beam.quantity:
                counts[end.mark, end.cost] += beam.listed.beam.quantity
                items[end.mark, end.cost] = end.items
    totals: dict[tuple[str, str, str], Any] = {}
    for key, count in counts.items():
        for item in items[key]():
            line = item.kind, item.description, item.unit
            totals[line] = totals.get(line, 0) + count * np.array([item.quantity, item.cost])
    lines = sorted(totals, key=lambda line: (("Plate", "Bolt", "Weld").index(line[0]), line[1]))
    found = {name: frame.texts(line[index] for line in lines) for index, name in enumerate(("kind", "item", "unit"))}
    return found | {
        name: np.array([totals[line][index] for line in lines]) for index, name in enumerate(("quantity", "cost"))
    }

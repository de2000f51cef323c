"""Why nothing could be built."""

import numpy as np

from endplate.arrays import Array, firsts
from endplate.standards.limits import Limit

UNCOVERED_BEAM = (
    "the beam is too slender for the flexure provisions here, so its load is not known; nothing was checked"
)
NOT_STOCKED = "no plate in the standard stock passes; a higher limit in [standardize] would help"


def nearest_misses(limits: list[Limit], group: Array) -> dict[int, str]:
    """For each group of candidates, the rules that its least faulty candidate breaks."""
    failed = np.array([np.broadcast_to(np.logical_not(item.passes), group.shape) for item in limits])
    order = np.lexsort((failed.sum(axis=0), group))
    reasons = {}
    for best in order[firsts(group[order])].tolist():
        broken = [item for item, fails in zip(limits, failed[:, best], strict=True) if fails]
        advice = next((f"; {item.advice}" for item in broken if item.advice), "")
        reasons[int(group[best])] = f"no detail fits ({', '.join(item.name for item in broken)}){advice}"
    return reasons

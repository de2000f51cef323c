"""The plate's mesh in plan: lines that follow the beam and its stiffener, and a block of cells round each hole."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from endplate.errors import InputError
from endplate.simulation.splice import Splice

SHELL = 4.0
"""The thickness of a wall that stands for a shell, mm."""
HEAD = 0.85
"""A bolt head's radius, in diameters."""
Span = tuple[float, float]


@dataclass(frozen=True)
class Fineness:
    """How many bricks lie along each side of a hole's block, and through the plate."""

    cells: int
    layers: int


MESHES = {"coarse": Fineness(2, 2), "usual": Fineness(4, 3), "fine": Fineness(6, 4)}


@dataclass(frozen=True, kw_only=True)
class Walls:
    """Where the beam and its stiffener meet the plate, mm. Across the plate, each is given by its half."""

    bottom: Span
    top: Span
    web: float
    fin: float
    """Of a stiffener on the extension; zero for none."""
    shelf: Span | None
    """A stiffener on the web."""

    @classmethod
    def of(cls, splice: Splice) -> "Walls":
        """A stiffener within 1.5 mm of the web's thickness is given that thickness, which spares a sliver."""

        def wall(centre: float, thickness: float) -> Span:
            half = (min(SHELL, thickness) if splice.shells else thickness) / 2
            return centre - half, centre + half

        added, web = splice.stiffener, wall(0, splice.web)[1]
        fin = wall(0, added.thickness)[1] if added and added.top is None else 0.0
        on_web = added is not None and added.top is not None
        return cls(
            bottom=wall(splice.flange / 2, splice.flange),
            top=wall(splice.depth - splice.flange / 2, splice.flange),
            web=web,
            fin=web if fin and abs(fin - web) < 0.75 else fin,
            shelf=wall((added.top or 0.0) - added.thickness / 2, added.thickness) if added and on_web else None,
        )


@dataclass(frozen=True, kw_only=True)
class Grid:
    """`blocks` has, for each hole, the first of the `y` lines round it. All begin at the `x` line `first`."""

    x: list[float]
    y: list[float]
    first: int
    blocks: list[int]
    head: float
    """The radius that a head bears on, which is less than usual where there is little room."""
    size: float
    """Of a brick near the bolts."""
    walls: Walls


def _round(centre: float, before: float, after: float, reach: float) -> Span:
    """A block's extent, which runs on to the next line rather than leave a sliver."""
    low, high = (
        edge if abs(edge - centre) < 1.4 * reach else centre + way * reach for way, edge in ((-1, before), (1, after))
    )
    return low, high


def _lines(breaks: list[float], blocks: list[Span], cells: int, size: float, near: Span) -> list[float]:
    """Lines at every break and between them. Bricks grow with their distance from the span `near`."""
    marks = sorted({round(at, 6) for at in (*breaks, *(edge for block in blocks for edge in block))})
    found = marks[:1]
    for low, high in pairwise(marks):
        along = np.linspace(low, high, 101)
        away = np.maximum(np.maximum(near[0] - along, along - near[1]), 0)
        counted = np.concatenate([[0], np.cumsum(np.diff(along) / (size + 0.35 * away[1:] * 4 / cells))])
        inside = any(abs(low - block[0]) < 1e-5 for block in blocks)
        count = cells if inside else max(round(counted[-1]), 1)
        steps = (
            np.linspace(low, high, count + 1)
            if inside
            else np.interp(np.linspace(0, counted[-1], count + 1), counted, along)
        )
        found += [*steps[1:-1].tolist(), high]
    return found


def nearest(lines: list[float], at: float) -> int:
    """The index of the line that is nearest."""
    return int(np.abs(np.array(lines) - at).argmin())


def grid_of(splice: Splice, fineness: Fineness) -> Grid:
    """Raises InputError where a bolt's head has no room."""
    walls, cells, half = Walls.of(splice), fineness.cells, splice.gage / 2
    reach, edge = max(1.25 * splice.diameter, 0.22 * splice.gage), splice.width / 2
    across = _round(half, max(walls.web, walls.fin), edge, reach)
    breaks = [-splice.below, *walls.bottom, *walls.top, splice.depth + splice.above, *(walls.shelf or ())]
    spans = []
    for row in splice.rows:
        others = [*breaks, *((row + other) / 2 for other in splice.rows if other != row)]
        below, above = (
            min((at for at in others if way * (at - row) > 0), key=lambda at: abs(at - row)) for way in (-1, 1)
        )
        spans.append(_round(row, below, above, reach))
    room = min(abs(side - at) for at, span in ((half, across), *zip(splice.rows, spans, strict=True)) for side in span)
    head = min(HEAD * splice.diameter, 0.85 * room)
    solid = any(low <= row <= high for row in splice.rows for low, high in (walls.top, walls.shelf or walls.top))
    if head < splice.hole / 2 + 1 or solid:
        raise InputError(
            "a bolt is too near the beam, a stiffener, another bolt or an edge for its head to be modelled"
        )
    size = 2 * reach / cells
    x = _lines([0.0, walls.web, walls.fin, edge], [across], cells, size, (0, across[1] + reach))
    y = _lines(breaks, spans, cells, size, (min(splice.rows) - splice.gage / 2, math.inf))
    first, tip = nearest(x, across[0]), min(splice.flange_width / 2, edge)
    if (at := nearest(x, tip)) not in (len(x) - 1, first, first + cells):
        x[at] = tip
    blocks = [nearest(y, span[0]) for span in spans]
    return Grid(x=x, y=y, first=first, blocks=blocks, head=head, size=size, walls=walls)

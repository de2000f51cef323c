"""Reading a detail back from the text that its mark digests, which is all that is kept of a retired mark.

The detail has its sizes and grades, so it can be drawn. It has no prices or clearances, so it cannot be checked.
"""

import math
import re
from ast import literal_eval
from dataclasses import replace
from typing import Any

from endplate.flexible.joint import FlexibleDetail
from endplate.moment.configurations import CONFIGURATIONS
from endplate.moment.joint import NO_PLATE, Fit, MomentDetail, Reinforcement
from endplate.standards.materials import INCH, Bolt, Plate, Weld
from endplate.sweep.marks import Detail

_NAMED = re.compile(r"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*") (.*)""")


def _exact(mm: float) -> float:
    """Sizes were rounded to 0.001 mm. This gives an inch fraction its exact value again."""
    fraction = round(mm / INCH * 32) * INCH / 32
    return fraction if abs(fraction - mm) < 0.0016 else round(mm, 3)


def _sizes(text: str) -> list[float]:
    return [_exact(float(word)) for word in text.split()]


def _named(line: str) -> tuple[str, str]:
    match = _NAMED.fullmatch(line)
    if match is None:
        raise ValueError(f"no name in {line!r}")
    return literal_eval(match[1]), match[2]


def _plate(line: str) -> tuple[Plate, list[float]]:
    """The plate, and the sizes that follow it."""
    if line == "-":
        return NO_PLATE, []
    grade, rest = _named(line)
    fy, fu, thickness, *sizes = _sizes(rest)
    return Plate(grade=grade, thickness=thickness, fy=fy, fu=fu), sizes


def _weld(line: str) -> Weld:
    electrode, rest = _named(line)
    xu, size = _sizes(rest)
    return Weld(electrode=electrode, size=size, xu=xu)


def _bolt(line: str, hole: float) -> Bolt:
    grade, rest = _named(line)
    fu, diameter = _sizes(rest[:-1])
    unknown: dict[str, Any] = dict.fromkeys(
        ("fnt", "fnv", "pretension", "stress_area", "least_edge", "wrench_clearance", "fillet_clearance"), math.nan
    )
    return Bolt(grade=grade, diameter=diameter, hole=hole, fu=fu, threads_excluded=rest.endswith("X"), **unknown)


def _placed(detail: MomentDetail, length: float, holes: list[float]) -> MomentDetail:
    """The detail with the distances that put its holes at these (down, across) positions."""
    layout, downs, lines = detail.layout, sorted(set(holes[::2])), sorted(set(holes[1::2]))
    outer, rows = len(layout.outer), len(layout.rows)
    extension = _exact(downs[outer] - detail.flange - detail.pfi)
    beyond, far_rows = _exact(length - detail.depth - extension), downs[rows:]
    inside = sum(down < extension + detail.depth for down in far_rows)
    return replace(
        detail,
        gage=_exact(2 * lines[0]),
        outer_gage=_exact(lines[-1] - lines[0]),
        pfo=_exact(extension - downs[outer - 1]) if outer else 0.0,
        de=downs[0] if outer else 0.0,
        pb=_exact(downs[rows - 1] - downs[rows - 2]) if layout.has_pitch else 0.0,
        projection=beyond,
        reversing=inside < len(far_rows) or len(holes) // 2 > layout.bolts // 2 + len(far_rows),
        shear_rows=len(far_rows),
        shear_pitch=_exact(far_rows[-1] - far_rows[-2]) if len(far_rows) > 1 else 0.0,
    )


def _distinguished(detail: MomentDetail, lines: list[str]) -> MomentDetail:
    """The detail with what the further lines of its text add."""
    fit, added = Fit(), detail.reinforcement
    for index, line in enumerate(lines):
        word, _, rest = line.partition(" ")
        if word == "stiffeners":
            detail = replace(detail, reversing=rest == "both")
        elif word == "beam":
            width, web = _sizes(rest)
            fit = replace(fit, twinned=True, beam_width=width, beam_web=web)
        elif word == "column":
            between, clip, doubler = _sizes(rest)
            fit = replace(fit, between_flanges=between, clip=clip, doubler_length=doubler)
        elif word == "cap":
            (width, length, contact, height), (plate, weld, web_weld) = _sizes(rest), lines[index + 1 : index + 4]
            fit = replace(fit, cap_length=length, cap_contact=contact, cap_height=height)
            added = replace(
                added, cap=_plate(plate)[0], cap_width=width, cap_weld=_weld(weld), cap_web_weld=_weld(web_weld)
            )
    return replace(detail, fit=fit, reinforcement=added)


def detail_of(text: str) -> Detail:
    """The inverse of `marks.meaning`. Raises ValueError or LookupError if the text is damaged."""
    first, bolt_line, *rest = text.split("\n")
    plate, (hole, *sizes) = _plate(first)
    bolt = _bolt(bolt_line, hole)
    if rest[0] not in CONFIGURATIONS:
        (rows, gage, pitch, end, edge), (top,) = sizes, _sizes(rest[1])
        return FlexibleDetail(
            plate=plate, bolt=bolt, weld=_weld(rest[0]), rows=rows, gage=gage, pitch=pitch, end=end, edge=edge, top=top
        )
    width, length, *holes = sizes
    depth, flange, pfi, ps, stiffener_width = _sizes(rest[1])
    flange_weld, web_weld, stiffener_weld, column_weld, doubler_weld = map(_weld, rest[2:7])
    stiffener, column_stiffener, doubler = (_plate(line)[0] for line in rest[7:10])
    added = Reinforcement(
        stiffener=column_stiffener,
        stiffener_width=stiffener_width,
        stiffener_weld=column_weld,
        doubler=doubler,
        doubler_weld=doubler_weld,
    )
    detail = MomentDetail(
        configuration=rest[0],
        plate=plate,
        bolt=bolt,
        depth=depth,
        flange=flange,
        width=width,
        gage=0.0,
        pfi=pfi,
        ps=ps,
        flange_weld=flange_weld,
        web_weld=web_weld,
        stiffener=stiffener,
        stiffener_weld=stiffener_weld,
        reinforcement=added,
    )
    return _distinguished(_placed(detail, length, holes), rest[10:])

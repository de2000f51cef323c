"""Marks. Each is a digest of the detail itself, so no catalog change, row order or new run can move it.

THE TEXT THAT IS DIGESTED IS PART OF THE FILE FORMAT. Issued drawings quote these marks: never change it.
A detail that its first lines leave open gets further lines, and only it does.
"""

import hashlib
import re

from endplate.flexible.joint import FlexibleDetail
from endplate.moment.joint import MomentDetail
from endplate.standards.materials import Bolt, Plate, Weld

Detail = FlexibleDetail | MomentDetail
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
"""Crockford's base 32, which has no I, L, O or U to mishear or misread."""


def _sizes(*values: float) -> str:
    return " ".join(f"{round(float(value), 6):.3f}" for value in values)


def _plate(plate: Plate) -> str:
    return f"{plate.grade!r} {plate.fy:.0f} {plate.fu:.0f} {_sizes(plate.thickness)}" if plate.thickness else "-"


def _weld(weld: Weld) -> str:
    return f"{weld.electrode!r} {weld.xu:.0f} {_sizes(weld.size)}"


def bolt_text(bolt: Bolt) -> str:
    return f"{bolt.grade!r} {bolt.fu:.0f} {_sizes(bolt.diameter)} {'X' if bolt.threads_excluded else 'N'}"


def plate_text(detail: Detail) -> str:
    """The punched plate: its grade, thickness, outline and holes."""
    d = detail
    if isinstance(d, FlexibleDetail):
        holes = _sizes(d.bolt.hole, d.rows, d.gage, d.pitch if d.rows > 1 else 0, d.end, d.edge)
    else:
        holes = _sizes(d.bolt.hole, d.width, d.length, *(size for hole in d.holes() if hole[1] > 0 for size in hole))
    return f"{_plate(d.plate)} {holes}"


def plate_outline(text: str) -> list[float]:
    """Thickness, hole, width and length from a moment plate's `plate_text`."""
    return [float(size) for size in re.split("['\"]", text)[-1].split()[2:6]]


def _distinctions(d: MomentDetail) -> list[str]:
    """What tells apart assemblies that have the same end plate, bolts and sizes of weld."""
    added, fit, lines = d.reinforcement, d.fit, []
    if d.layout.stiffener and d.layout.flush and d.symmetric_holes:
        lines.append(f"stiffeners {'both' if d.reversing else 'top'}")
    if fit.twinned:
        lines.append(f"beam {_sizes(fit.beam_width, fit.beam_web)}")
    if fit.between_flanges:
        lines.append(f"column {_sizes(fit.between_flanges, fit.clip, fit.doubler_length)}")
    if added.cap.thickness:
        lines.append(f"cap {_sizes(added.cap_width, fit.cap_length, fit.cap_contact, fit.cap_height)}")
        lines += [_plate(added.cap), _weld(added.cap_weld), _weld(added.cap_web_weld)]
    return lines


def meaning(detail: Detail) -> str:
    """Everything that a mark stands for: the punched plate, a line break, and the rest."""
    d = detail
    if isinstance(d, FlexibleDetail):
        rest = [_weld(d.weld), _sizes(d.top)]
    else:
        added = d.reinforcement
        welds = (d.flange_weld, d.web_weld, d.stiffener_weld, added.stiffener_weld, added.doubler_weld)
        rest = [d.configuration, _sizes(d.depth, d.flange, d.pfi, d.ps, added.stiffener_width), *map(_weld, welds)]
        rest += map(_plate, (d.stiffener, added.stiffener, added.doubler))
        rest += _distinctions(d)
    return "\n".join([plate_text(d), bolt_text(d.bolt), *rest])


def mark_of(detail: Detail) -> str:
    """`F4-K7M2QX` has four rows; `M6-K7M2-QX9A` has six tension bolts.

    A shop has hundreds of flexible marks and thousands of moment ones, hence 30 and 40 bits. The register in the
    output folder refuses a clash.
    """
    return mark_of_text(meaning(detail), detail)


def mark_of_text(text: str, detail: Detail) -> str:
    number = int.from_bytes(hashlib.sha256(text.encode()).digest()[:5], "big")
    letters = "".join(ALPHABET[number >> shift & 31] for shift in range(35, -1, -5))
    if isinstance(detail, FlexibleDetail):
        return f"F{int(detail.rows)}-{letters[:6]}"
    return f"M{detail.layout.bolts}-{letters[:4]}-{letters[4:]}"

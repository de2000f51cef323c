"""A section's properties set against its own dimensions, to catch slips in a section file."""

import math
import re

from endplate.beam.member import plate_properties
from endplate.errors import InputError
from endplate.standards.materials import INCH, Section

TOLERANCE = 0.03
"""Tabulated dimensions have three figures, which alone moves Ix by up to about this much."""
SLOPED_TOLERANCE = 0.06
"""S, M and channel shapes have sloping flanges, which three plates describe less well."""


def check_section(section: Section) -> None:
    """Raise an InputError that says what does not agree."""
    s = section
    if min(s.d, s.bf, s.tf, s.tw, s.ix, s.sx, s.zx) <= 0:
        raise InputError("every dimension and property must be above zero")
    if not (50 <= s.d <= 6000 and s.tw >= 1 and s.tw < s.bf <= 3000):
        raise InputError(f"d = {s.d:g}, bf = {s.bf:g} and tw = {s.tw:g} mm are not a beam's; check the columns' units")
    if not (s.tf <= min(s.kdes, s.kdet) and 2 * max(s.kdes, s.kdet) < s.d):
        raise InputError(f"k ({s.kdes:g} mm) must lie between tf ({s.tf:g} mm) and half the depth")
    if match := re.match(r"(?:W|M|S|HP|C|MC|WWF) ?(\d+(?:\.\d+)?) ?[xX×]", s.name):
        nominal = float(match[1]) * (INCH if float(match[1]) < 75 and not s.name.startswith("WWF7") else 1)
        if not 0.8 <= s.d / nominal <= 1.8:
            raise InputError(f"d comes to {s.d:g} mm, which does not suit its name; check the columns' units")
    causes = _disagreements(s, s.tf, s.tw)
    if causes and not _disagreements(s, s.tw, s.tf):
        raise InputError("tw and tf appear to be swapped: Ix, Sx and Zx agree with them the other way round")
    if causes:
        raise InputError("; ".join(causes))


def _disagreements(s: Section, tf: float, tw: float) -> list[str]:
    """Each property must lie between the three plates' value and that with fillets of radius k - tf."""
    _, ix, zx = plate_properties(s.d, s.bf, tf, tw)
    radius = min(s.kdes - tf, (s.bf - tw) / 2)
    fillets, arm = (4 - math.pi) * radius**2, s.d / 2 - tf - 0.22 * radius
    sloped = s.channel or re.match(r"[SM] ?\d", s.name)
    tolerance = SLOPED_TOLERANCE if sloped else TOLERANCE
    causes = []
    for name, given, low, high in (
        ("Ix", s.ix, ix, ix + fillets * arm**2),
        ("Sx", s.sx, 2 * ix / s.d, 2 * (ix + fillets * arm**2) / s.d),
        ("Zx", s.zx, zx, zx + fillets * arm),
    ):
        if not low * (1 - tolerance) <= given <= high * (1 + tolerance):
            ratio = given / (high if given > high else low)
            if 0.5 < ratio < 2:
                causes.append(
                    f"{name} is {abs(ratio - 1):.0%} {'above' if ratio > 1 else 'below'} what its dimensions give"
                )
            else:
                causes.append(f"{name} is {ratio:.3g} times what its dimensions give; check its unit and multiplier")
    return causes

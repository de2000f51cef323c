"""The yield stress of steel grades falls with their thickness."""

from dataclasses import replace

import numpy as np

from endplate.core.arrays import Real
from endplate.core.constants import INCH, KSI
from endplate.standards.materials import Steel

THICK = {
    "350W": (350.0, 2.5 * INCH, 46 * KSI),
    "300W": (300.0, 2.5 * INCH, 40 * KSI),
    "A572-50": (50 * KSI, 4 * INCH, 42 * KSI),
}
"""By grade: its usual Fy, the thickness up to which that holds, and Fy beyond.

CSA G40.21 is by way of Portland Bolt's table. A572 plate over 4 in is made in Grade 42 only (recalled).
"""


def at_thickness(steel: Steel, thickness: Real, *, plate: bool = False) -> Steel:
    """The steel of a plate or flange `thickness` mm thick. An Fy that is not the grade's usual one is left alone."""
    if steel.grade not in THICK or (steel.grade == "A572-50" and not plate):  # its shapes have no such limit
        return steel
    usual, most, reduced = THICK[steel.grade]
    falls = (thickness > most + 1e-6) & (np.abs(steel.fy - usual) < 1e-6)
    return replace(steel, fy=np.where(falls, reduced, steel.fy)[()]) if np.any(falls) else steel

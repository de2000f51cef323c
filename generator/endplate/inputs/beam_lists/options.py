"""What a beam list is read against: the tables, and the user's answers to what the reader cannot settle."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from endplate.core.units import Units
from endplate.standards.base import Standard
from endplate.standards.materials import Steel


def heading_key(text: str) -> str:
    """A heading without its letter case, spaces and punctuation."""
    return re.sub(r"[^\w%+#]|_", "", text.casefold())


def flag(name: str, value: str) -> str:
    """A flag to paste on the command line."""
    return f'--{name} "{value.replace(chr(34), "")}"'


@dataclass(frozen=True)
class ListOptions:
    """`meanings` gives a heading's or load case's meaning; one that is to be ignored has an empty meaning."""

    units: Units
    standard: Standard
    steel: Steel
    knows: Callable[[str], bool]
    """Whether the tables have a shape of this name."""
    meanings: Mapping[str, str] = field(default_factory=dict)
    sheets: Sequence[str] = ()
    udl: float = 0.0
    """The least reaction, as a share of a beam's total uniform-load capacity."""
    composite: bool = False
    """Whether a beam may be composite, unless its row says."""
    matched: set[str] = field(default_factory=set)
    """The keys of `meanings` that have been found in the file."""

    @property
    def basis(self) -> str:
        """The level of the tables' loads."""
        return "factored" if self.standard.load_scale == 1 else "service"

    def meaning(self, *names: str) -> str | None:
        """What the user said of something that goes by these names; None if nothing."""
        keys = {heading_key(name) for name in names} - {""}
        found = [given for given in self.meanings if heading_key(given) in keys]
        self.matched.update(found)
        return self.meanings[found[0]] if found else None

    def combined(self, dead: float, live: float) -> float:
        """The greatest of the standard's combinations."""
        return max(of_dead * dead + of_live * live for of_dead, of_live in self.standard.combinations)

    @property
    def combinations(self) -> str:
        """The standard's combinations, in words."""
        return " or ".join(
            f"{dead:g} D + {live:g} L" if live else f"{dead:g} D" for dead, live in self.standard.combinations
        )

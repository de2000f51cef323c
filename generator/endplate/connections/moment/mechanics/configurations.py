"""The bolt layouts. Adding one is adding a row here and its yield lines in `yield_lines`."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class ColumnCases:
    """Which column-flange yield line applies, by Eatherton's figure number."""

    continuous: str
    stiffened: str
    top: str
    cap: str
    top_stiffened: str


@dataclass(frozen=True)
class Configuration:
    name: str
    title: str
    outer: tuple[int, ...]
    """Bolts in each row outside the tension flange, from the plate's edge in."""
    inner: tuple[int, ...]
    """Bolts in each row inside it."""
    prying: str
    """A letter a row: Q carries load with prying, T only its pretension. Empty where no source has a model."""
    column: ColumnCases
    stiffener: Literal["", "extension", "between", "below"] = ""

    @property
    def rows(self) -> tuple[int, ...]:
        return self.outer + self.inner

    @property
    def bolts(self) -> int:
        return sum(self.rows)

    @property
    def flush(self) -> bool:
        return not self.outer

    @property
    def four_wide(self) -> bool:
        return max(self.rows) == 4

    @property
    def has_pitch(self) -> bool:
        return len(self.inner) > 1 or len(self.outer) > 1


def _cases(figure: str, letters: str) -> ColumnCases:
    return ColumnCases(*(figure + letter for letter in letters))


# Over a flush plate a stiffener at the column's top is its cap plate.
_TWO, _FLUSH, _EXTENDED = _cases("3-1", "abcdd"), _cases("3-3", "abdee"), _cases("3-3", "acdef")
_SIX, _EIGHT = _cases("3-6", "abcde"), _cases("3-8", "abdef")

CONFIGURATIONS = {
    c.name: c
    for c in (
        Configuration("2F", "two-bolt flush", (), (2,), "Q", _TWO),
        Configuration("4F", "four-bolt flush", (), (2, 2), "QQ", _FLUSH),
        Configuration("4FS-between", "four-bolt flush, stiffener between the rows", (), (2, 2), "QQ", _FLUSH,
                      "between"),
        Configuration("4FS-below", "four-bolt flush, stiffener below the rows", (), (2, 2), "QQ", _FLUSH, "below"),
        Configuration("6F", "six-bolt flush", (), (2, 2, 2), "QTQ", _cases("3-6", "adcdd")),
        Configuration("6F-4W2W", "six-bolt flush, four wide and two wide", (), (4, 2), "", _cases("3-5", "abcdd")),
        Configuration("4E", "four-bolt extended", (2,), (2,), "QQ", _EXTENDED),
        Configuration("4ES", "four-bolt extended, stiffened", (2,), (2,), "QQ", _EXTENDED, "extension"),
        Configuration("MRE1/2", "multiple-row extended 1/2", (2,), (2, 2), "QQT", _SIX),
        Configuration("MRES1/2", "multiple-row extended 1/2, stiffened", (2,), (2, 2), "", _SIX, "extension"),
        Configuration("MRE1/3", "multiple-row extended 1/3", (2,), (2, 2, 2), "QQTQ", _EIGHT),
        Configuration("MRES1/3", "multiple-row extended 1/3, stiffened", (2,), (2, 2, 2), "QQTQ", _EIGHT, "extension"),
        Configuration("8E-4W", "eight-bolt extended, four wide", (4,), (4,), "", _cases("3-11", "abcde")),
        Configuration("8ES", "eight-bolt extended, stiffened", (2, 2), (2, 2), "", _cases("3-8", "acdeg"), "extension"),
        Configuration("12MRE1/3", "twelve-bolt multiple-row extended", (4,), (4, 2, 2), "", _cases("3-12", "abcde")),
        Configuration("12ES", "twelve-bolt extended, stiffened", (2, 4), (4, 2), "", _cases("3-13", "abcde"),
                      "extension"),
    )
}  # fmt: skip

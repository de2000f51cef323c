"""A capacity table: for one shape, a line for each detail worth using, cheapest first."""

from collections.abc import Sequence
from dataclasses import dataclass

from endplate.core.arrays import Array


@dataclass(frozen=True)
class CapacityColumn:
    """A value for each mark, in N and mm, or of the kind `text`. NaN or zero where the mark does not serve."""

    heading: str
    kind: str
    values: Array
    least: bool = False
    """Whether the value is a least size, to be rounded up. Any other is a capacity, to be rounded down."""
    span: float = 0.0
    """The span that heads it, for one of a run of spans."""
    beam: float = 0.0
    """The most that the beam itself takes, to print beside the shape."""


@dataclass(frozen=True)
class CapacityTable:
    """`title` says what it is for, such as the support."""

    title: str
    marks: Sequence[str]
    columns: Sequence[CapacityColumn]
    part: str = ""
    """A word for the tables that go on sheets of their own."""

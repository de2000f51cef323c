"""One end's load from the cells of its row, where several columns may speak of it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import Remarks
from endplate.inputs.beam_lists.headings import KINDS_OF
from endplate.inputs.beam_lists.options import ListOptions, flag

AGREEMENT = 0.02
"""Two values this close are one value, rounded two ways."""


@dataclass(frozen=True)
class Reading:
    """A cell's load in N and mm. `basis` is empty where nothing says at what level it is."""

    value: float
    heading: str
    cell: str
    side: str = ""
    basis: str = ""
    part: str = ""
    negative: bool = False
    """Whether the cell had a minus sign or a ±, which its heading does not call a convention."""

    def __str__(self) -> str:
        return f"{self.heading} ({self.cell})"


def _agree(first: float, second: float) -> bool:
    return abs(first - second) <= AGREEMENT * max(first, second)


def _differing(first: Reading, second: object, why: str = "differ") -> InputError:
    return InputError(f"{first} and {second} {why}; leave one out, as with {flag('ignore', first.heading)}")


def _one(readings: Sequence[Reading]) -> Reading | None:
    """The greatest of readings that must agree."""
    most = max(readings, key=lambda each: each.value, default=None)
    for each in readings:
        if most and not _agree(each.value, most.value):
            raise _differing(each, most)
    return most


def of_side(readings: Sequence[Reading], side: str) -> list[Reading]:
    """A column for this end replaces one for both ends, if they are of one part of the load."""
    mine = [each for each in readings if each.side == side]
    sided = [each for each in readings if each.side]
    shared = [each for each in readings if not each.side]
    for each in shared:
        alike = [other for other in sided if other.part == each.part]
        most = max(alike, key=lambda other: other.value, default=None)
        if most and len({other.side for other in alike}) == 2 and each.value > most.value * (1 + AGREEMENT):
            raise _differing(each, most)
    replaced = {(each.part, each.basis) for each in mine}
    return mine + [each for each in shared if (each.part, each.basis) not in replaced]


def _converted(reading: Reading, what: str, options: ListOptions, remarks: Remarks) -> float:
    """A load of the other level, on the safe side."""
    if options.basis == "service":
        remarks.note(f"{reading.heading} is factored and the tables are ASD: it is used unreduced, on the safe side")
        return reading.value
    if KINDS_OF[what] == "moment":
        raise InputError(f"{reading} is a service moment, which may hold wind; give the factored one")
    factor = max(map(max, options.standard.combinations))
    remarks.note(
        f"{reading.heading} is at service (ASD) level: it is multiplied by {factor:g}, as if all were live load"
    )
    return factor * reading.value


def _from_parts(
    readings: Sequence[Reading], options: ListOptions, columns: Collection[str]
) -> tuple[float, float] | None:
    """The combined load and the plain sum, if dead and live are both known. `columns` are the parts that have one."""
    dead, added, live = (
        _one([each for each in readings if each.part == part]) for part in ("dead", "added dead", "live")
    )
    if (
        not any(each and each.value for each in (dead, added, live))
        or dead is None
        or (live is None and "live" not in columns)
    ):
        return None
    weight, imposed = dead.value + (added.value if added else 0.0), live.value if live else 0.0
    return options.combined(weight, imposed), weight + imposed


def design_load(
    readings: Sequence[Reading], what: str, options: ListOptions, remarks: Remarks, columns: Collection[str]
) -> float:
    """The load at the tables' level; zero if there is none. Raises InputError where the readings leave it in doubt."""
    whole = [each for each in readings if not each.part and each.value]
    parts = [each for each in readings if each.part and each.value]
    stated, plain = (_one([each for each in whole if each.basis == basis]) for basis in (options.basis, ""))
    other = _one([each for each in whole if each.basis not in (options.basis, "")])
    from_parts = _from_parts(readings, options, columns)
    if (
        stated
        and other
        and (stated.value < other.value) == (options.basis == "factored")
        and not _agree(stated.value, other.value)
    ):
        raise _differing(stated, other, "put the factored load below the service load")
    if from_parts:
        combined, summed = from_parts
        words = f"dead and live combined ({options.units.show(combined, KINDS_OF[what])})"
        if stated and stated.value < combined * (1 - AGREEMENT):
            raise _differing(stated, words)
        if plain and not any(
            _agree(plain.value, each) for each in (combined, summed, stated.value if stated else summed)
        ):
            raise _differing(plain, words)
        if other and not stated and options.basis == "factored" and not _agree(other.value, summed):
            raise _differing(other, "the sum of dead and live")
        if not stated:
            remarks.note(f"dead and live load are combined as {options.combinations}")
        return max(combined, stated.value if stated else 0.0)
    if parts and not stated:
        given = plain or other
        if given is None:
            raise InputError(f"{parts[0]} is only part of the load; give dead and live, or the whole {what}")
        choices = (
            f"{flag('map', f'{given.heading}={missing_part(parts)} {what}')} or {flag('ignore', parts[0].heading)}"
        )
        raise InputError(
            f"beside {parts[0]}, {given} may be the {missing_part(parts)} load or the total; say which with {choices}"
        )
    if stated:
        for each in (*parts, *([plain] if plain else [])):
            if each.value > stated.value * (1 + AGREEMENT):
                raise _differing(each, stated)
        if plain and not _agree(plain.value, stated.value):
            remarks.note(f"{stated} is used, and not {plain}")
        return max(stated.value, plain.value if plain else 0.0)
    if plain and other and (plain.value < other.value * (1 + AGREEMENT)) == (options.basis == "factored"):
        raise _differing(plain, other, "leave the level of load in doubt")
    if plain:
        return plain.value
    return _converted(other, what, options, remarks) if other else 0.0


def missing_part(parts: Sequence[Reading]) -> str:
    """Of dead and live, the one that these readings lack."""
    return "live" if any(each.part == "dead" for each in parts) else "dead"

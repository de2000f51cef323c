"""What a column's heading means. It is taken apart into a quantity, a side, a level of load and a unit."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from endplate.core.units import plain_unit
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import SIDES
from endplate.inputs.beam_lists.options import flag
from endplate.inputs.beam_lists.vocabulary import (
    BASIS_WORDS,
    FILLERS,
    HARMLESS,
    LOAD_LIKE,
    LOAD_WORDS,
    PART_WORDS,
    SIDE_WORDS,
    THINGS,
    UNDESIGNED,
)
from endplate.inputs.headed_table import is_unit

UNKNOWN, IGNORED, DOUBTFUL, HARMLESS_COLUMN, NOT_DESIGNED = "unknown", "ignored", "doubtful", "harmless", "not designed"
UNCLEAR_LOAD = "an unclear load or cope"
AXIAL = ("axial", "tension", "compression", "transfer")
MOMENTS = ("moment", "hogging moment", "sagging moment", "reversing moment")
KINDS_OF = {
    "reaction": "force",
    **dict.fromkeys((*MOMENTS, "opposite moment"), "moment"),
    "line load": "line_load",
    "span": "span",
    "length": "span",
    "top cope": "length",
    "bottom cope": "length",
    "cope length": "length",
    **dict.fromkeys(AXIAL, "force"),
    "rotation": "angle",
    "skew": "degrees",
    "slope": "degrees",
}
"""The kind of quantity in each numeric column."""
_UNIT_KINDS = ("force", "moment", "line_load", "length", "angle", "stress", "linear_mass", "percent")
_SYMBOL = re.compile(r"([rvmw])([ufsd]?)(dl|ll|[lr12abij])?")
_QUANTITY = {"r": "reaction", "v": "reaction", "m": "moment", "w": "uniform load"}
_SIZES = ("cut length", "depth", "beam depth", "flange width")
_UNSPACED_THINGS = {phrase.replace(" ", ""): what for phrase, what in THINGS.items()}
_TWINS = {"l": "r", "r": "l", "a": "b", "b": "a", "1": "2", "2": "1"}


@dataclass(frozen=True)
class Meaning:
    """`what` is a key of `KINDS_OF`, a value of `THINGS`, or one of the five words above."""

    what: str
    side: str = ""
    basis: str = ""
    part: str = ""
    """`dead`, `added dead` or `live`; empty for a whole load."""
    unit: str = ""
    signed: bool = False
    """Whether a minus sign is only a convention."""
    about: tuple[str, ...] = ()
    """The two readings of a doubtful column, or what an undesigned one holds."""

    @property
    def words(self) -> str:
        """As `--map` would give it."""
        return " ".join(filter(None, (self.side, "signed" if self.signed else "", self.basis, self.part, self.what)))


def words_of(text: str) -> list[str]:
    """Lower-case words. `LeftReaction` and `Reaction2` are two each."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Za-z]{3})(?=\d)", " ", text)
    found = re.findall(r"[^\W_]+|[%#]", text.casefold())
    return [part for word in found for part in _parted(word)]


@cache
def _long_words() -> frozenset[str]:
    phrases = (*SIDE_WORDS, *BASIS_WORDS, *PART_WORDS, *LOAD_WORDS, *THINGS, *FILLERS, *HARMLESS, *UNDESIGNED)
    return frozenset(word for phrase in phrases for word in phrase.split() if len(word) > 2)


def _parted(word: str) -> list[str]:
    """`leftreaction` as two words."""
    known = _long_words()
    if word not in known and len(word) < 40:
        for cut in range(3, len(word) - 2):
            if word[:cut] in known and set(rest := _parted(word[cut:])) <= known:
                return [word[:cut], *rest]
    return [word]


def _spelled(word: str, company: Collection[str]) -> list[str]:
    """A symbol such as `RuL` in words, in each way that it could be meant. `company` is the other headings' words.

    `RL` is the left reaction beside `RR`, and the live one beside `RD`. `Ra` is end A beside `Rb`, and ASD beside `Ru`.
    """
    match = _SYMBOL.fullmatch(word)
    if not match or len(word) == 1 or word in ("rs", "ms", "ws", "md"):
        return [word]
    letter, level, tail = match[1], match[2], match[3] or ""
    stem = {"u": "factored ", "f": "factored ", "s": "service ", "d": "dead "}.get(level, "") + _QUANTITY[letter]
    twinned = f"{letter}{level}{_TWINS.get(tail)}" in company
    if level or tail not in _TWINS:
        return [f"{stem} {SIDE_WORDS.get(tail, tail)}"]
    sided = f"{SIDE_WORDS[tail]} {stem}"
    other, beside = {"l": (f"live {stem}", "d"), "a": (f"service {stem}", "u")}.get(tail, ("", ""))
    if not other:
        return [sided] if twinned or letter == "r" else [word]  # alone, V2 is an axis and Mr a resistance
    rival = f"{letter}{beside}" in company or (tail == "l" and bool({"dead", "dl"} & set(company))) or letter == "w"
    return [other, sided] if twinned == rival else [sided] if twinned else [other]


def _take(words: list[str], phrases: Mapping[str, str]) -> set[str]:
    """Remove these phrases from the words, the longest first, and give what they stand for."""
    found = set()
    for size in (2, 1):
        for start in reversed(range(len(words))):
            phrase = words[start : start + size]
            if len(phrase) == size and " ".join(phrase) in phrases:
                found.add(phrases[" ".join(phrase)])
                del words[start : start + size]
    return found


def _load(words: list[str], unit: str) -> Meaning | None:
    """The meaning of a load's heading, if every word has a place in it."""
    words, signed = [word for word in words if word != "signed"], "signed" in words
    if "%" in words or unit == "%":
        rest = set(words) - {"%", "udl", "utl", "uniform", "load", "capacity", "reaction", *FILLERS, *SIDE_WORDS}
        if rest or not {"udl", "utl", "uniform", "reaction"} & set(words):
            return None
        return Meaning("reaction", side="".join(_take(words, SIDE_WORDS)), unit="%")
    greatest = bool({"max", "maximum"} & set(words)) and "end" not in words
    bases, parts, whats = (_take(words, phrases) for phrases in (BASIS_WORDS, PART_WORDS, LOAD_WORDS))
    if "r" in words and not whats:
        words.remove("r")
        whats = {"reaction"}
    sides = _take(words, SIDE_WORDS)
    vague, whats = whats == {"load"}, whats - {"load"}
    whats -= {"moment"} if len(whats) == 2 and whats <= set(MOMENTS) else set()  # `Moment (hogging)`
    if (
        set(words) - FILLERS
        or max(map(len, (bases, parts, whats, sides))) > 1
        or not (whats or parts or vague or bases)
    ):
        return None
    side, basis, part, what = ("".join(found) for found in (sides, bases, parts, whats))
    if not what:
        per_length = bool(unit) and is_unit(unit, "line_load")
        if vague and not per_length and not side and bool(part) != bool(unit):  # `Dead load`, or `Load (kips)`
            return Meaning(
                DOUBTFUL, about=tuple(f"{basis or part} {each}".strip() for each in ("reaction", "line load"))
            )
        what = "line load" if per_length or (vague and not side and not part) else "reaction"
        what = "moment" if unit and is_unit(unit, "moment") else what
    if (part and basis == "factored") or (what == "moment" and greatest and not side) or (what == "line load" and side):
        return None
    return Meaning(what, side=side, basis="" if part else basis, part=part, unit=unit, signed=signed)


def _thing(words: list[str], unit: str) -> Meaning | None:
    if (whole := "".join(words)) in _UNSPACED_THINGS:
        return Meaning(_UNSPACED_THINGS[whole], unit=unit)
    words = list(words)
    sides, plain = _take(words, SIDE_WORDS), list(words)
    bases = _take(plain, BASIS_WORDS)
    if len(bases) == 1 and len(sides) < 2 and THINGS.get(" ".join(plain)) in AXIAL:
        return Meaning(THINGS[" ".join(plain)], side="".join(sides), basis="".join(bases), unit=unit)
    for rest in (words, [word for word in words if word != "end"]):
        what = THINGS.get(" ".join(rest))
        if (
            what
            and len(sides) < 2
            and not (sides and what in ("shape", "span", "length", "quantity", "end", "composite"))
        ):
            return Meaning(HARMLESS_COLUMN if what == "name" else what, side="".join(sides), unit=unit)
    return None


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """Ways to part a heading into its name and its unit."""
    for part in re.findall(r"(?<=[(\[,;])[^(\[\]),;]+(?=[)\],;]|$)", text):
        if is_any_unit(part):
            yield text[::-1].replace(part[::-1], " ", 1)[::-1], part.strip()
    yield text, ""
    for gap in re.finditer(r"[\s_,/-]+", text):
        if is_any_unit(rest := text[gap.end() :].replace("_", " ").removeprefix("in ")):
            yield text[: gap.start()], rest


def is_any_unit(text: str) -> bool:
    """Whether text is a unit that a beam list could hold."""
    return bool(plain_unit(text)) and any(is_unit(text, kind) for kind in _UNIT_KINDS)


def _understood(name: str, unit: str, company: Collection[str]) -> Meaning | None:
    words = words_of(name)
    if words == ["l"] and {"d", "span"} <= set(company):
        words = ["live"]
    elif words in (["total"], ["tl"]) and {"d", "dl", "rd", "dead"} & set(company):
        words = ["reaction"]
    elif "start" in company and words[:1] == ["end"] and words[1:] and "start" not in words:
        words[0] = "right"
    ways = [[]] if not words else [" ".join(way).split() for way in product(*(_spelled(w, company) for w in words[:8]))]
    found = [_thing(way, unit) or _load(way, unit) for way in ways] if len(words) <= 8 else []
    known = [
        each
        for each in found
        if each
        and (each.unit in ("", "%") or is_unit(unit, KINDS_OF.get(each.what, "")) if each.what in KINDS_OF else True)
    ]
    if len(known) > 1:
        return Meaning(DOUBTFUL, about=tuple(each.words for each in known))
    return known[0] if known else None


def meaning_of(text: str, company: Collection[str] = ()) -> Meaning:
    """What a heading means among others whose words are `company`."""
    readings = list(_readings(text.replace("（", "(").replace("）", ")")))
    for name, unit in readings:
        if found := _understood(name, unit, company):
            return found
    name, unit = readings[0]
    words = words_of(name)
    side = "".join(_take([word for word in words if len(word) > 2], SIDE_WORDS))
    side = side if side in SIDES else ""
    loaded = bool(LOAD_LIKE & set(words)) or (
        bool(unit) and is_unit(unit, "force") and not {"weight", "wt"} & set(words)
    )
    if "used" in words and side:
        return Meaning(HARMLESS_COLUMN)  # a result workbook's own columns
    if about := [UNDESIGNED[word] for word in words if word in UNDESIGNED and (len(word) > 1 or len(words) < 3)]:
        harmless = about == ["another load"] and not loaded and HARMLESS & set(words)
        return Meaning(HARMLESS_COLUMN) if harmless else Meaning(NOT_DESIGNED, side=side, about=(about[0],))
    if loaded:
        return Meaning(NOT_DESIGNED, side=side, about=(UNCLEAR_LOAD,))
    return Meaning(HARMLESS_COLUMN if HARMLESS & set(words) or " ".join(words) in _SIZES else UNKNOWN)


def mapped_meaning(heading: str, given: str) -> Meaning:
    """The meaning that the user gave a heading. The heading's own unit holds unless the meaning has one."""
    if not given:
        return Meaning(IGNORED)
    found = meaning_of({"beam": "name", "udl": "% udl"}.get(given.casefold(), given))
    if found.what in (UNKNOWN, DOUBTFUL):
        hint = (
            "reaction, left reaction, factored reaction, service reaction, dead, live, moment, span, shape or quantity"
        )
        raise InputError(f"{flag('map', f'{heading}={given}')}: {given!r} is not a meaning; try {hint}")
    stated = [unit for _, unit in _readings(heading) if unit]
    if found.what in KINDS_OF and not found.unit and stated:
        if stated[0] != "%" and not is_unit(stated[0], KINDS_OF[found.what]):
            raise InputError(f"{flag('map', f'{heading}={given}')}: {stated[0]} is not a unit of a {found.what}")
        return replace(found, unit=stated[0])
    return found


def without_unit(heading: str) -> str:
    """A heading less any unit in brackets."""
    return next(_readings(heading))[0]

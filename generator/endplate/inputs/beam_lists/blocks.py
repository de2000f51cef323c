"""Parting a sheet into headings, beams and notes. Headings may take several rows, and may change further down."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise

from endplate.inputs.beam_lists.headings import (
    AXIAL,
    DOUBTFUL,
    HARMLESS_COLUMN,
    KINDS_OF,
    NOT_DESIGNED,
    UNKNOWN,
    Meaning,
    is_any_unit,
    mapped_meaning,
    meaning_of,
    without_unit,
    words_of,
)
from endplate.inputs.beam_lists.options import ListOptions
from endplate.inputs.beam_lists.shape_names import looks_like_shape
from endplate.inputs.beam_lists.vocabulary import (
    BASIS_WORDS,
    FILLERS,
    LOAD_WORDS,
    PART_WORDS,
    SHAPE_OR_NAME,
    SIDE_WORDS,
    UNDESIGNED,
)
from endplate.inputs.headed_table import clean
from endplate.inputs.sheets.sheet import Sheet, column_letters

MOST_HEADING_ROWS = 4
_NUMBER = re.compile(r"[-+±(]?[.,]?\d")
_TOTAL = re.compile(r"\b(sub-?|grand )?totals?\b|^sum\b", re.IGNORECASE)
_LOADS = ("reaction", "moment", "line load", DOUBTFUL, NOT_DESIGNED, *AXIAL, "skew", "slope", "rotation")


@dataclass(frozen=True)
class ListColumn:
    """A column under one set of headings."""

    index: int
    heading: str
    meaning: Meaning
    mapped: bool = False
    repeated: bool = False
    """Whether another column has the same heading."""

    @property
    def label(self) -> str:
        """Its heading, or its letter if that does not tell it apart."""
        return self.heading if self.heading and not self.repeated else f"column {column_letters(self.index)}"


@dataclass
class Block:
    """The rows under one set of headings. `notes` are the rows of text above and among them."""

    heading_rows: list[int]
    stacks: list[list[str]]
    """The headings' rows, each as wide as the widest. A group's name that was taken to run on begins with a space."""
    rows: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)
    columns: list[ListColumn] = field(default_factory=list)

    def column(self, what: str) -> ListColumn | None:
        """The first column with this meaning."""
        return next((each for each in self.columns if each.meaning.what == what), None)


def has_number(text: str) -> bool:
    """Whether text begins as a number does."""
    return _NUMBER.match(text) is not None


def _is_fragment(text: str) -> bool:
    """Whether text could be one row of a load's heading: a unit, a side, a level of load or the load itself."""
    words = set(words_of(without_unit(text)))
    parts = (
        SIDE_WORDS,
        BASIS_WORDS,
        PART_WORDS,
        LOAD_WORDS,
        UNDESIGNED,
        FILLERS,
        ("%", "cope", "top", "bottom", "depth"),
    )
    known = {word for phrases in parts for phrase in phrases for word in phrase.split()}
    return is_any_unit(text.strip("()[]")) or words <= known or meaning_of(text).what in _LOADS[:4]


class _Parting:
    def __init__(self, sheet: Sheet, options: ListOptions, presets: Mapping[str, str]) -> None:
        self.sheet, self.options, self.presets = sheet, options, presets
        self.texts = [[clean(cell) for cell in sheet.shown(row)] for row in range(len(sheet.rows))]
        self.width = max(map(len, self.texts), default=0)
        self.known = cache(self._known)

    def _known(self, text: str) -> bool:
        named = self.options.meaning(text, without_unit(text)) is not None or text.casefold() in SHAPE_OR_NAME
        return named or (len(text) < 60 and meaning_of(text).what != UNKNOWN)

    def _names_shapes(self, text: str) -> bool:
        given = self.options.meaning(text)
        return text.casefold() in SHAPE_OR_NAME or (len(text) < 60 and meaning_of(given or text).what == "shape")

    def _wordy(self, row: int) -> list[str]:
        """A row's filled cells if it has no number and no shape; else nothing."""
        filled = [text for text in self.texts[row] if text] if 0 <= row < len(self.texts) else []
        data = any((has_number(text) and text not in ("1", "2")) or looks_like_shape(text) for text in filled)
        return [] if data or any(map(self.options.knows, filled)) else filled

    def _begins_headings(self, row: int, block: Block | None) -> bool:
        filled = self._wordy(row)
        if not filled or _TOTAL.match(filled[0]):
            return False
        if block is None or (len(filled) > 1 and any(map(self._names_shapes, filled))):
            return len(filled) > 1 and any(map(self._names_shapes, filled))
        numeric = [
            self.texts[row][each.index : each.index + 1] for each in block.columns if each.meaning.what in KINDS_OF
        ]
        over_numbers = [text for cell in numeric for text in cell if text]
        if len(set(filled)) == 1:
            return bool(over_numbers) and not self.texts[row][0] and _is_fragment(filled[0])
        new_words = len(set(filled)) == len(filled) > 2 and not re.search(
            r"\d|\b(tbd|tbc|see|n/?a)\b", " ".join(filled), re.I
        )
        return bool(over_numbers) and (
            new_words or any(self.known(text) or _is_fragment(text) for text in over_numbers)
        )

    def _heading_rows(self, row: int, free: Collection[int]) -> list[int]:
        """This row, with the groups' names above it and the sub-headings and units below."""
        rows = [row]
        while rows[0] - 1 in free and len(rows) < 3:
            above = self._wordy(rows[0] - 1)
            beyond_first = [text for text in self.texts[rows[0] - 1][1:] if text]
            if not above or not any(map(_is_fragment, beyond_first)):
                break
            rows.insert(0, rows[0] - 1)
        while len(rows) < MOST_HEADING_ROWS and self._wordy(rows[-1] + 1):
            own = [(at, clean(cell)) for at, cell in enumerate(self.sheet.rows[rows[-1] + 1]) if clean(cell)]
            if not any(at and (_is_fragment(text) or self.known(text)) for at, text in own):
                break
            rows.append(rows[-1] + 1)
        return rows

    def _stacks(self, rows: list[int]) -> list[list[str]]:
        """A CSV has lost its merged cells, so a group's name runs on over the sub-headings to its right."""
        stacks = [self.texts[row] + [""] * (self.width - len(self.texts[row])) for row in rows]
        for depth, (upper, lower) in enumerate(pairwise(stacks)):
            for at in range(1, self.width):
                begun = any(stack[at].strip() and not stack[at].startswith(" ") for stack in stacks[:depth])
                grouped = lower[at] and lower[at - 1] and not is_any_unit(lower[at].strip("()[]"))
                if (
                    not upper[at]
                    and upper[at - 1]
                    and grouped
                    and not begun
                    and not self.sheet.merged_from.get(rows[depth])
                ):
                    upper[at] = " " + upper[at - 1].strip()
        return stacks

    def _block(self, row: int, last: Block | None, free: Collection[int]) -> Block:
        rows = self._heading_rows(row, free)
        stacks = self._stacks(rows)
        if last is not None and not any(self._names_shapes(text.strip()) for stack in stacks for text in stack if text):
            changed = [_joined(parts) for parts in zip(*stacks, strict=True)]  # only some of the headings change
            stacks = [[_updated(old.heading, new) for old, new in zip(last.columns, changed, strict=True)]]
        block = Block(heading_rows=rows, stacks=stacks)
        company = {word for stack in stacks for text in stack for word in words_of(text)}
        columns = [self._column(at, parts, company) for at, parts in enumerate(zip(*stacks, strict=True))]
        counts = Counter(each.heading for each in columns)
        block.columns = [replace(each, repeated=counts[each.heading] > 1) for each in columns]
        return block

    def _column(self, at: int, parts: Sequence[str], company: set[str]) -> ListColumn:
        heading = _joined(parts)
        own = _joined([text for text in parts if not text.startswith(" ")])
        lowest = _joined([text for text in parts if text and not is_any_unit(text.strip("()[]"))][-1:])
        given = self.options.meaning(heading, without_unit(heading), own, f"column {column_letters(at)}")
        if given is not None:
            return ListColumn(index=at, heading=heading, meaning=mapped_meaning(heading, given), mapped=True)
        meaning = meaning_of(self.presets.get(heading.casefold(), heading), company) if heading else Meaning(UNKNOWN)
        if meaning.what in (UNKNOWN, NOT_DESIGNED) and heading != lowest:
            for plainer in (own, lowest + "".join(f" ({text})" for text in parts if is_any_unit(text))):
                alone = meaning_of(plainer, company)  # `Size` is still the size under `Beam data`; a load might not be
                if alone.what not in (UNKNOWN, *_LOADS) or plainer.casefold() in SHAPE_OR_NAME:
                    return ListColumn(index=at, heading=plainer, meaning=alone)
        return ListColumn(index=at, heading=heading, meaning=meaning)

    def _is_note(self, row: int, block: Block) -> bool:
        own = [(at, text) for at, cell in enumerate(self.sheet.rows[row]) if (text := clean(cell))]
        shapes = [
            self.texts[row][each.index]
            for each in block.columns[: len(self.texts[row])]
            if each.meaning.what == "shape" or each.heading.casefold() in SHAPE_OR_NAME
        ]
        if any(self.options.knows(text) or (looks_like_shape(text) and len(own) > 1) for text in shapes):
            return False
        commented = own[0][1].startswith(("# ", "//")) and not any(has_number(text) for _, text in own[1:])
        if commented or any(_TOTAL.search(text) for _, text in own):
            return True
        return len(own) == 1 and not (has_number(own[0][1]) and block.columns[own[0][0]].meaning.what in _LOADS)

    def blocks(self) -> list[Block]:
        blocks, loose, done = list[Block](), list[int](), -1
        for row, cells in enumerate(self.sheet.rows):
            last = blocks[-1] if blocks else None
            if row <= done or not any(map(clean, cells)):
                continue
            if self._begins_headings(row, last):
                block = self._block(row, last, loose)
                if last is not None and not last.rows and last.heading_rows[-1] == row - 1:
                    blocks.pop()
                block.notes, done = [each for each in loose if each not in block.heading_rows], block.heading_rows[-1]
                blocks, loose = [*blocks, block], []
            elif last is None or self._is_note(row, last):
                loose.append(row)
            else:
                last.notes, loose = last.notes + loose, []
                last.rows.append(row)
        for block in blocks:
            self._settle_by_content(block)
        if blocks:
            blocks[-1].notes += loose
        return blocks

    def _settle_by_content(self, block: Block) -> None:
        """`Beam`, `Type` or `Section` gives the shape only if it holds shapes. `Length` gives way to `Span`."""

        def cells(column: ListColumn) -> list[str]:
            return [text for row in block.rows[:200] for text in self.texts[row][column.index : column.index + 1]]

        def become(column: ListColumn, what: str) -> None:
            block.columns[column.index] = replace(column, meaning=replace(column.meaning, what=what))

        rivals = [
            each
            for each in block.columns
            if each.meaning.what == "shape" or (each.heading.casefold() in SHAPE_OR_NAME and not each.mapped)
        ]
        holding = [
            each for each in rivals if any(looks_like_shape(text) or self.options.knows(text) for text in cells(each))
        ]
        plainest = sorted(rivals, key=lambda each: each.meaning.what != "shape")[:1]
        chosen = [each for each in rivals if each.mapped] or holding or plainest
        for each in rivals:
            other = "name" if each.heading.casefold() in ("beam", "member") else UNKNOWN
            become(each, "shape" if each in chosen else other)
        spanned = block.column("span") is not None
        for each in (each for each in block.columns if each.meaning.what == "length"):
            become(each, HARMLESS_COLUMN if spanned else "span")


def _joined(parts: Iterable[str]) -> str:
    """The rows of one column's heading as one text, with a unit in brackets."""
    texts = [text for text in dict.fromkeys(part.strip() for part in parts) if text]
    return " ".join(f"({text})" if at and is_any_unit(text) and text != "M" else text for at, text in enumerate(texts))


def _updated(old: str, new: str) -> str:
    """A heading after a later row has given it new words, or only a new unit or level of load."""
    if is_any_unit(new.strip("()[]")):
        return f"{without_unit(old).replace('( )', '').strip()} ({new.strip('()[]')})"
    return f"{old} {new}" if new.casefold().strip("()") in BASIS_WORDS else new or old


def blocks_of(sheet: Sheet, options: ListOptions, presets: Mapping[str, str]) -> list[Block]:
    """The sheet's runs of beams; none if it has no heading for shapes. `presets` rewords an export's own headings."""
    return _Parting(sheet, options, presets).blocks()

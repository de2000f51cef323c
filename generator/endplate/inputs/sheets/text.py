"""CSV, TSV and JSON files as sheets."""

import csv
import json
import re
from collections.abc import Iterator
from pathlib import Path

from endplate.errors import InputError
from endplate.inputs.sheets.sheet import MAX_CELLS, MAX_ROWS, Sheet, too_large, within_limits

MAX_LINE = 1_000_000
_DELIMITERS = ",;\t|"


def _delimiter(text: str) -> str:
    """The mark that most lines hold, not counting quoted text. Decimal commas alone do not make a comma file."""
    lines = [re.sub(r'(?<![\d\w])"[^"]*"', "", line) for line in text[:200_000].split("\n")[:60]]

    def evidence(mark: str) -> tuple[int, int]:
        counts = [re.sub(r"(?<=\d),(?=\d)", "", line).count(mark) for line in lines]
        return sum(count > 0 for count in counts), sum(counts)

    return max(_DELIMITERS, key=evidence)


def _lines(path: Path, text: str) -> Iterator[str]:
    """One at a time, so that a file past the limits is refused before it is all copied."""
    for number, line in enumerate(re.finditer(r"[^\n]*\n|[^\n]+", text), 1):
        if line.end() - line.start() > MAX_LINE:
            raise InputError(f"{path}, line {number}: is longer than the limit of {MAX_LINE:,} characters")
        yield line[0]


def delimited_sheet(path: Path, text: str, most_rows: int) -> Sheet:
    """Text whose cells are parted by commas, semicolons, tabs or bars."""
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    if text.count(delimiter) > MAX_CELLS:
        raise too_large(path)
    reader = csv.reader(_lines(path, text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        rows = within_limits(reader, str(path), most_rows)
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: {error}") from None
    for number, row in enumerate(rows):
        if row and row[-1].endswith("\n") and number == len(rows) - 1:
            raise InputError(f"{path}, row {number + 1}: a quotation mark opens here and is never closed")
    return Sheet(path=path, name="", rows=rows, delimiter=delimiter)


def json_sheet(path: Path, text: str) -> Sheet:
    """A JSON list of records, whose keys are the headings."""
    if text.count("{") + text.count("[") > 2 * MAX_ROWS or text.count(",") > MAX_CELLS:
        raise too_large(path)
    try:
        records = json.loads(text)
        headings = list(dict.fromkeys(key for record in records for key in record.keys()))  # noqa: SIM118
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: is not a JSON list of records ({error})") from None
    if len(headings) * len(records) > MAX_CELLS:
        raise too_large(path)
    return Sheet(path, "", within_limits([headings, *(map(record.get, headings) for record in records)], str(path)))

"""CSV, TSV, JSON and xlsx files as sheets of cells."""

import csv
import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from endplate.errors import InputError
from endplate.inputs.reader import decode

MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 100_000
MAX_CELLS = 5_000_000
MAX_COLUMNS = 16_384
MAX_LINE = 1_000_000
_FORMULA_TAGS = (b"<f>", b"<f ", b"<f/", b":f>", b":f ", b":f/")
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class Uncalculated:
    """A formula that was saved without its value."""

    formula: str

    def __str__(self) -> str:
        return self.formula


@dataclass(frozen=True)
class Sheet:
    """A text file, or one sheet of a workbook."""

    path: Path
    name: str
    """Empty for a text file."""
    rows: list[list[Any]]
    delimiter: str = ""

    @property
    def title(self) -> str:
        """The file and sheet, for a message."""
        return f"{self.path}, sheet {self.name}" if self.name else str(self.path)

    def place(self, row: int, column: int | None = None) -> str:
        """Row and column count from zero here, and as a spreadsheet shows them in the result."""
        letters, count = "", 0 if column is None else column + 1
        while count:
            count, last = divmod(count - 1, 26)
            letters = chr(65 + last) + letters
        return f"{self.title}, row {row + 1}" + (f", cell {letters}{row + 1}" if letters else "")


def read_sheets(path: Path, data: bytes) -> list[Sheet]:
    """A file is known by its content, not its extension."""
    if data.startswith(b"PK\x03\x04"):
        return _workbook(path, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old-format or password-protected workbook; save it as plain .xlsx or CSV")
    text = decode(data, path)
    return [_records(path, text) if re.match(r"\s*\[\s*\{", text) else _delimited(path, text)]


def _too_large(where: object) -> InputError:
    return InputError(
        f"{where}: is past the limit of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells"
    )


def _limited(rows: Iterable[Iterable[Any]], where: str) -> list[list[Any]]:
    """The rows without their empty tails. Formatted but empty rows at the end do not count against the limit."""
    kept: list[list[Any]] = []
    cells = blank = 0
    for row in rows:
        values = list(row)
        cells += len(values)
        while values and values[-1] in (None, ""):
            values.pop()
        blank = 0 if values else blank + 1
        kept.append(values)
        if cells > MAX_CELLS or len(values) > MAX_COLUMNS or (values and len(kept) > MAX_ROWS) or blank > 1_100_000:
            raise _too_large(where)
    return kept[: len(kept) - blank]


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


def _delimited(path: Path, text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text)
    if text.count(delimiter) > MAX_CELLS:
        raise _too_large(path)
    reader = csv.reader(_lines(path, text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        rows = _limited(reader, str(path))
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: {error}") from None
    for number, row in enumerate(rows):
        if row and row[-1].endswith("\n") and number == len(rows) - 1:
            raise InputError(f"{path}, row {number + 1}: a quotation mark opens here and is never closed")
    return Sheet(path=path, name="", rows=rows, delimiter=delimiter)


def _records(path: Path, text: str) -> Sheet:
    if text.count("{") + text.count("[") > 2 * MAX_ROWS or text.count(",") > MAX_CELLS:
        raise _too_large(path)
    try:
        records = json.loads(text)
        headings = list(dict.fromkeys(key for record in records for key in record.keys()))  # noqa: SIM118
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: is not a JSON list of records ({error})") from None
    if len(headings) * len(records) > MAX_CELLS:
        raise _too_large(path)
    return Sheet(path, "", _limited([headings, *(map(record.get, headings) for record in records)], str(path)))


def _chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A part of a workbook in pieces that overlap, since a tag may lie across two."""
    tail = b""
    with archive.open(name) as part:
        while chunk := part.read(4_000_000):
            yield tail + chunk
            tail = chunk[-8:]


def _survey(path: Path, archive: zipfile.ZipFile) -> bool:
    """Whether a workbook has formulas. One past the limits is refused here, since parsing it would take far longer."""
    if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(f"{path}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
    parts = [name for name in archive.namelist() if "worksheets/" in name or "sharedStrings" in name]
    for name in parts:
        rows, cells = 0, 0
        for chunk in _chunks(archive, name):
            last_value = max(chunk.rfind(end) for end in (b"</v>", b"</is>", b":v>", b":is>"))
            cells += chunk.count(b"<c ") or sum(map(chunk.count, (b"<c>", b":c ", b"<si>")))
            if cells > MAX_CELLS or (last_value >= 0 and rows + chunk.count(b"row>", 0, last_value) > MAX_ROWS):
                raise _too_large(path)
            rows += chunk.count(b"row>")
    return any(tag in chunk for name in parts for chunk in _chunks(archive, name) for tag in _FORMULA_TAGS)


def _workbook(path: Path, data: bytes) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            has_formulas = _survey(path, archive)
            stale = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of features that do not matter to values
            values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
            return [
                Sheet(path, page.title, _limited(_cells(page, formulas, stale), f"{path}, sheet {page.title}"))
                for page in values.worksheets
            ]
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in many ways, deep inside zipfile, the XML parser or openpyxl
        raise InputError(f"{path}: is not a readable .xlsx workbook ({error})") from None


def _cells(page: Any, formulas: Any, stale: bool) -> Iterator[Iterable[Any]]:
    """A program that cannot calculate leaves a formula's value empty, or zero with a request to recalculate."""
    page.reset_dimensions()
    if formulas is None:
        yield from page.iter_rows(values_only=True)
        return
    written = formulas[page.title]
    written.reset_dimensions()
    for cells, sources in zip(page.iter_rows(), written.iter_rows(), strict=True):
        yield [
            Uncalculated(str(getattr(source.value, "text", source.value)))
            if source.data_type == "f"
            and ((cell.value is None and cell.data_type != "str") or (stale and cell.value == 0))
            else cell.value
            for cell, source in zip(cells, sources, strict=True)
        ]

"""What an output folder keeps for programs: the shop and its marks (tables.json), and every mark ever issued."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from endplate.errors import InputError, OutputError, suggest
from endplate.publish.book import Book
from endplate.publish.folder import Folder, Manifest, json_bytes
from endplate.shop.database import Database
from endplate.shop.files import digest
from endplate.shop.shop import LoadedShop, Shop
from endplate.sweep import frame
from endplate.sweep.details import absent
from endplate.sweep.engine import Engine, Kit
from endplate.sweep.engines import ENGINES
from endplate.sweep.frame import Frame
from endplate.sweep.mark_text import detail_of
from endplate.sweep.marks import Detail, mark_of_text, meaning
from endplate.version import FORMAT, __version__

SNAPSHOT = "tables.json"
REGISTER = "marks.json"


def snapshot_bytes(loaded: LoadedShop, books: Iterable[Book]) -> bytes:
    tables = {
        book.name: {
            "marks": {name: values.tolist() for name, values in book.marks.items()},
            "kits": book.computed.stocking.kits if book.computed.stocking else None,
        }
        for book in books
    }
    shop = loaded.shop.model_dump(mode="json")
    return json_bytes({"format": FORMAT, "shop": shop, "written": loaded.written, "tables": tables}, None)


def read_register(folder: Folder) -> dict[str, str]:
    """A damaged register is started afresh. Marks do not depend on it."""
    try:
        return {
            str(mark): str(text) for mark, text in json.loads((folder.path / REGISTER).read_bytes())["marks"].items()
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def register_bytes(register: dict[str, str], books: Iterable[Book]) -> bytes:
    """The register with these books' marks added. Two details that digest to one mark stop the run."""
    register = dict(register)
    for book in books:
        first = frame.distinct({name: book.results[name] for name in book.engine.code})[0]
        for row in frame.rows({name: book.results[name][first] for name in ("mark", *book.engine.code)}):
            if row["mark"]:
                text = meaning(book.engine.detail(row))
                known = register.setdefault(row["mark"], text)
                if known != text and digest(known.encode())[:7] == digest(text.encode())[:7]:
                    raise OutputError(
                        f"mark {row['mark']} would stand for two details; change a dimension of one of them"
                    )
                register[row["mark"]] = text
    return json_bytes({"format": FORMAT, "marks": dict(sorted(register.items()))})


@dataclass(frozen=True)
class Stored:
    """A published set of tables, read back."""

    folder: Folder
    manifest: Manifest
    data: dict[str, Any]
    interrupted: bool = False

    @classmethod
    def open(cls, path: str | Path) -> "Stored":
        given = Folder(Path(path))
        folder = given.readable()
        manifest = folder.manifest()
        if not manifest:
            raise InputError(f"{given.path}: holds no complete set of tables; make them with `endplate generate --out`")
        return cls(folder, manifest, json.loads(_verified(folder, manifest, SNAPSHOT)), folder != given)

    def read(self, name: str) -> bytes:
        return _verified(self.folder, self.manifest, name)

    @cached_property
    def shop(self) -> Shop:
        return Shop.model_validate(self.data["shop"])

    @cached_property
    def database(self) -> Database:
        return self.shop.database()

    def engine(self, table: str) -> Engine:
        if table not in self.data["tables"]:
            raise InputError(f"there is no {table} table here; add [{table}] to the shop file")
        return ENGINES[table](self.shop)

    def marks(self, table: str) -> Frame:
        columns = self.data["tables"][table]["marks"].items()
        found = {name: (frame.texts if name in ("mark", "configuration") else np.array)(v) for name, v in columns}
        later = (name for name in ENGINES[table].code if name not in found)
        return found | {name: np.full(frame.size(found), float(absent(name))) for name in later}

    def kits(self, table: str) -> frozenset[Kit]:
        return frozenset((plate, bolt) for plate, bolt in self.data["tables"][table]["kits"] or ())

    def details(self, marks: Iterable[str] = ()) -> dict[str, Detail]:
        """The details of these marks, or of all."""
        rows = {row["mark"]: (table, row) for table in self.data["tables"] for row in frame.rows(self.marks(table))}
        wanted = [mark.strip().upper() for mark in marks] or list(rows)
        if unknown := [mark for mark in wanted if mark not in rows]:
            raise InputError(
                *(f"{self.folder.path}: no mark {mark!r} in these tables{suggest(mark, rows)}" for mark in unknown)
            )
        engines = {table: self.engine(table) for table in self.data["tables"]}
        return {mark: engines[rows[mark][0]].detail(rows[mark][1]) for mark in wanted}

    def retired(self, marks: Iterable[str]) -> dict[str, Detail]:
        """Those of these marks that were issued here and have left the tables, with their details for drawing."""
        current = {mark for table in self.data["tables"].values() for mark in table["marks"]["mark"]}
        register, found = read_register(self.folder), {}
        for mark in (mark for mark in marks if mark in register and mark not in current):
            try:
                found[mark] = detail_of(register[mark])
                sound = mark_of_text(register[mark], found[mark]) == mark
            except (ValueError, LookupError, SyntaxError):
                sound = False
            if not sound:
                raise InputError(f"{self.folder.path / REGISTER}: the entry for {mark} is damaged")
        return found

    def warnings(self) -> list[str]:
        """Why these tables may not be the shop's latest."""
        found = ["the last run was interrupted; these are the tables from before it"] * self.interrupted
        if self.manifest["version"] != __version__:
            found.append(
                f"these tables were made by endplate {self.manifest['version']}; run `endplate generate` to learn "
                "whether any of their marks is withdrawn"
            )
        shop_file = Path(self.manifest["shop_file"])
        if not shop_file.is_file():
            return [*found, f"{shop_file} cannot be found from here, so these tables may be out of date"]
        changed = self.folder.changed_inputs(self.manifest, shop_file)
        return found + [f"{', '.join(changed)} changed after these tables were made; run `endplate generate`"] * bool(
            changed
        )


def _verified(folder: Folder, manifest: Manifest, name: str) -> bytes:
    try:
        data = (folder.path / name).read_bytes()
    except OSError:
        data = b""
    if digest(data) != manifest["files"].get(name):
        raise InputError(f"{folder.path / name}: is missing, damaged or being replaced; run `endplate generate` again")
    return data

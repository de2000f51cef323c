"""Looking a beam end up in a kind's table: the exact check of the shop's marks, and what the chosen one takes."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.check_result import Connection
from endplate.connections.detailer import Detail
from endplate.connections.reasons import overload
from endplate.connections.wording import piece, weld_words
from endplate.core import frame
from endplate.core.frame import Frame
from endplate.errors import InputError
from endplate.inputs.database import Database
from endplate.inputs.shop import Shop
from endplate.standards.materials import Cope, Weld

NO_MARK = "none of the shop's marks passes"


@dataclass(frozen=True)
class Query:
    """A beam end as a user gives it, in N and mm."""

    shape: str
    shear: float | None
    span: float | None = None
    moment: float | None = None
    support: str = ""
    midspan: bool = False
    cope: Cope = field(default_factory=Cope)
    girder: str = ""
    column: str = ""
    """The shape of a column whose flange it meets."""
    sagging: float = 0.0
    """A moment of the other sense."""
    greatest_shear: float = 0.0
    """Of the beam's two ends."""
    like_ends: bool = True
    support_required: bool = False
    """Whether a support that is not named, where the choice changes the mark, is an error and not a note."""


@dataclass(frozen=True, kw_only=True)
class Request:
    """A query, ready to be answered. `case` holds the CSV's case columns; `refusal` says why it need not be."""

    beam: Beam
    case: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    refusal: str = ""


@dataclass(frozen=True)
class BillItem:
    """So much `Plate`, `Bolt` or `Weld`, for one beam end."""

    kind: str
    description: str
    unit: str
    quantity: float
    cost: float


def beam_refusal(beam: Beam, moment: float, shear: float) -> str:
    """Why no mark can serve a beam under these forces; empty if one may."""
    reason = overload(beam, moment, shear)
    return reason and f"outside the tables: {reason}"


def tabled_beam(shop: Shop, database: Database, shape: str) -> Beam:
    """A shape of the tables, in the shop's steel."""
    try:
        return shop.beam(database.find(shape))
    except InputError as error:
        raise InputError(f"not in these tables: {error}") from None


class Selector(ABC):
    """Finds the cheapest of a table's marks for exact cases, in bulk."""

    def __init__(self, table: Any, database: Database) -> None:
        self.table, self.database = table, database
        self.shop: Shop = table.shop
        self.beam = cache(partial(tabled_beam, self.shop, database))

    @abstractmethod
    def request(self, query: Query) -> Request:
        """The case that a query stands for. Raises InputError if the table cannot take it."""

    @abstractmethod
    def pick(self, requests: Sequence[Any], marks: Frame) -> Frame:
        """For each of its requests: the result columns with the mark and its code, or else a `reason`."""

    @abstractmethod
    def connection(self, request: Any, mark: str, detail: Detail) -> Connection:
        """The whole check of a detail under one of its requests, for a calculation sheet."""

    @abstractmethod
    def bill(self, request: Any, detail: Detail) -> Iterator[BillItem]:
        """What one end takes."""

    @property
    def lists_alternatives(self) -> bool:
        """Whether a look-up also gives the best mark of each plate thickness."""
        return False

    def further_values(self, values: Mapping[str, Any], detail: Detail | None) -> dict[str, Any]:
        """What a look-up gives beyond the CSV's `values` and the description."""
        return {}

    def answer(self, requests: Sequence[Request], marks: Frame) -> list[dict[str, Any]]:
        """A row of the table for each request, in N and mm, with the cheapest of the marks that passes."""
        rows = frame.rows(self.pick(requests, marks))
        for row, request in zip(rows, requests, strict=True):
            if request.refusal:
                row.update({name: "" if isinstance(value, str) else np.nan for name, value in row.items()})
                row["reason"] = request.refusal
            else:
                row["notes"] = "; ".join(note for note in (*request.notes, row["notes"]) if note)
            row.update(request.case, status="none" if row["reason"] else "ok", selected=not row["reason"])
        return rows

    def plate_and_bolts(self, detail: Detail, remark: str) -> Iterator[BillItem]:
        """The bill's lines for the end plate, whose description ends with `remark`, and for its bolts."""
        units, face = self.shop.units, self.table.detailer.face(detail)
        holes, bolt = len(face.holes), face.bolt
        layout = f"{holes} × {units.size(bolt.hole)} holes, gage {units.size(face.gage)}"
        yield BillItem(
            kind="Plate",
            description=f"{piece(face.plate, units, face.width, face.length)}, {layout}, {remark}",
            unit="each",
            quantity=1,
            cost=self.shop.prices.of_plate(face.plate, face.length * face.width, holes),
        )
        name = f"{units.bolt_size(bolt.diameter)} {bolt.label}"
        yield BillItem(kind="Bolt", description=name, unit="each", quantity=holes, cost=holes * bolt.price)

    def weld_item(self, weld: Weld, length: float, cost: float) -> BillItem:
        """The bill's line for `length` mm of a weld."""
        units = self.shop.units
        return BillItem(
            kind="Weld",
            description=weld_words(weld, units),
            unit=units.label("length"),
            quantity=units.out(length, "length"),
            cost=cost,
        )

"""Published details, checked again by today's rules for today's shop."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from endplate.connections.stock_list import StockList
from endplate.connections.table import DesignTable
from endplate.core import frame
from endplate.core.arrays import Array
from endplate.core.frame import Frame
from endplate.core.limits import Limit
from endplate.errors import InputError
from endplate.inputs.catalog import Stock
from endplate.inputs.database import Database
from endplate.inputs.grades import make_bolt
from endplate.inputs.shop import Shop
from endplate.standards.materials import Bolt, Plate, Section, Steel, Weld

CSV_ROUNDING = 1e-5
"""A published load has six figures, so it may be this much above the one that was designed for."""


def _as_now(stock: Stock, old: Shop, new: Shop) -> Stock:
    """The earlier stock, item for item, at today's strengths. An item that is no longer stocked keeps its own."""
    plates = {(plate.grade, plate.thickness): plate for plate in new.stock.plates}
    bolts = {(bolt.label, bolt.diameter): bolt for bolt in new.stock.bolts}
    welds = {(weld.electrode, weld.size): weld for weld in new.stock.welds}

    def plate(was: Plate) -> Plate:
        steel = new.standard.steel_at(Steel(was.grade, was.fy, was.fu), was.thickness, plate=True)
        return plates.get((was.grade, was.thickness), replace(was, fy=float(steel.fy)))

    def bolt(was: Bolt) -> Bolt:
        now = bolts.get((was.label, was.diameter))
        if now is None and (old.standard.family, old.sheared_edges) != (new.standard.family, new.sheared_edges):
            given = {"grade": was.label, "diameter": was.diameter}
            try:
                now = make_bolt(given, new.standard, sheared_edges=new.sheared_edges)
            except InputError:  # a grade of the shop's own, whose strengths were given
                now = None
        return replace(now or was, hole=was.hole)

    def weld(was: Weld) -> Weld:
        return welds.get((was.electrode, was.size), was)

    return Stock(tuple(map(plate, stock.plates)), tuple(map(bolt, stock.bolts)), tuple(map(weld, stock.welds)))


def _worst(groups: Iterable[tuple[Array, list[Limit]]], count: int) -> Frame:
    """For each row, the failing `limit` with the highest `ratio`; empty and NaN where none fails or has a ratio."""
    names, highest = frame.repeated("", count), np.full(count, -np.inf)
    for at, limits in groups:
        for item in limits:
            with np.errstate(divide="ignore", invalid="ignore"):
                ratio = np.broadcast_to(np.divide(item.demand, item.capacity), at.shape)
            ratio = np.where(np.isfinite(ratio) & (ratio > 0), ratio, 0.0)
            worse = np.logical_not(item.passes) & (ratio > highest[at])
            names[at[worse]], highest[at[worse]] = item.name, ratio[worse]
    return {"limit": names, "ratio": np.where(highest > 0, highest, np.nan)}


@dataclass(frozen=True)
class Recheck:
    """One table of an earlier run, and the shop as it is now."""

    earlier: DesignTable
    shop: Shop

    @cached_property
    def table(self) -> DesignTable:
        """Today's table. If the shop has dropped it, that is the earlier one under today's standard and steel."""
        name, old = self.earlier.name, self.earlier.shop
        members = {section.name: section for section in (*old.members, *self.shop.members)}
        shop = self.shop.with_settings(name, self.shop.settings.get(name) or self.earlier.settings)
        return type(self.earlier).of(shop.model_copy(update={"members": tuple(members.values())}))

    def section(self, name: str) -> Section:
        """Today's section of that name, or else the earlier one."""
        try:
            return self._database.find(name)
        except InputError:
            return self.earlier.shop.database().find(name)

    @cached_property
    def _database(self) -> Database:
        return self.shop.database()

    def failures(self, cases: Frame, code: Frame) -> Frame:
        """The worst `limit` and its `ratio` for each detail, under its case's `shape`, `support` and loads."""
        index, names = frame.encode(cases["shape"])
        beams = self.table.beams([self.section(name) for name in names])
        stock_list = StockList(_as_now(self.earlier.stock, self.earlier.shop, self.shop))
        loads = {name: cases[name] * (1 - CSV_ROUNDING) for name in self.table.loads}
        with np.errstate(all="ignore"):
            groups = self.table.limits(beams, cases | loads | {"beam": index}, code, stock_list, self.earlier)
            return _worst(groups, index.size)

"""Details as rows of a frame, with plates, bolts and welds given by their place in the stock."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from endplate.arrays import Record
from endplate.flexible.joint import FlexibleDetail
from endplate.moment.joint import NO_PLATE, NO_WELD, Fit, MomentDetail, Reinforcement
from endplate.shop.catalog import Stock
from endplate.standards.materials import GROOVE_WELD, Bolt, Plate, Weld

NONE, GROOVE = -1, -2
ITEM_COLUMNS = {
    "plates": ("plate", "stiffener", "column_stiffener", "doubler", "cap"),
    "bolts": ("bolt",),
    "welds": (
        "weld",
        "flange_weld",
        "web_weld",
        "stiffener_weld",
        "column_weld",
        "doubler_weld",
        "cap_weld",
        "cap_web_weld",
    ),
}
FLEXIBLE_SIZES = ("rows", "gage", "pitch", "end", "edge", "top")
FLEXIBLE_CODE = ("plate", "bolt", "weld", *FLEXIBLE_SIZES)
MOMENT_SIZES = ("depth", "flange", "width", "gage", "pfi", "pfo", "pb", "ps", "de", "outer_gage", "projection",
                "shear_rows", "shear_pitch")  # fmt: skip
MOMENT_PLATE = ("configuration", "plate", "bolt", "reversing", *MOMENT_SIZES)
MOMENT_FIT = tuple(field.name for field in fields(Fit))
MOMENT_CHOICE = (
    *MOMENT_PLATE,
    *ITEM_COLUMNS["plates"][1:],
    *ITEM_COLUMNS["welds"][1:],
    "column_stiffener_width",
    "cap_width",
)
MOMENT_CODE = (*MOMENT_CHOICE, *MOMENT_FIT)


def absent(column: str) -> float:
    """The value of a column that an earlier version did not store."""
    return NONE if any(column in columns for columns in ITEM_COLUMNS.values()) else 0.0


@dataclass(frozen=True)
class Shelf:
    """Turns rows into details: a frame into one detail of arrays, a single row into one with names."""

    stock: Stock

    @cached_property
    def _items(self) -> dict[str, tuple[Any, ...]]:
        stock = self.stock
        return {
            "plates": (*stock.plates, NO_PLATE),
            "bolts": stock.bolts,
            "welds": (*stock.welds, GROOVE_WELD, NO_WELD),
        }

    @cached_property
    def _stacks(self) -> dict[str, Record]:
        return {kind: items[0].stack(items) for kind, items in self._items.items()}

    def _picker(self, kind: str) -> Callable[[Any], Any]:
        return lambda at: self._stacks[kind].take(at.astype(np.intp)) if np.ndim(at) else self._items[kind][int(at)]

    @property
    def plate(self) -> Callable[[Any], Plate]:
        return self._picker("plates")

    @property
    def bolt(self) -> Callable[[Any], Bolt]:
        return self._picker("bolts")

    @property
    def weld(self) -> Callable[[Any], Weld]:
        return self._picker("welds")

    def flexible(self, code: Mapping[str, Any]) -> FlexibleDetail:
        items = self.plate(code["plate"]), self.bolt(code["bolt"]), self.weld(code["weld"])
        return FlexibleDetail(*items, *(code[name] for name in FLEXIBLE_SIZES))

    def moment(self, code: Mapping[str, Any]) -> MomentDetail:
        """The rows must share a configuration. Parts that they do not name are absent."""

        def plate(name: str) -> Plate:
            return self.plate(code.get(name, NONE))

        def weld(name: str) -> Weld:
            return self.weld(code.get(name, NONE))

        name = code["configuration"]
        return MomentDetail(
            configuration=name if isinstance(name, str) else name.flat[0],
            plate=plate("plate"),
            bolt=self.bolt(code["bolt"]),
            reversing=np.not_equal(code["reversing"], 0),
            flange_weld=weld("flange_weld"),
            web_weld=weld("web_weld"),
            stiffener=plate("stiffener"),
            stiffener_weld=weld("stiffener_weld"),
            reinforcement=Reinforcement(
                plate("column_stiffener"),
                code.get("column_stiffener_width", 0.0),
                weld("column_weld"),
                plate("doubler"),
                weld("doubler_weld"),
                plate("cap"),
                code.get("cap_width", 0.0),
                weld("cap_weld"),
                weld("cap_web_weld"),
            ),
            fit=Fit(**{name: code.get(name, 0.0) for name in MOMENT_FIT}),
            **{size: code[size] for size in MOMENT_SIZES},
        )

"""The search's cheapest stiffeners, doubler and cap plate for a column."""

from collections.abc import Sequence

import numpy as np

from endplate.connections.moment.mechanics import cap_plate, column_side, costs
from endplate.connections.moment.mechanics.forces import Forces
from endplate.connections.moment.mechanics.joint import Column, MomentJoint
from endplate.connections.moment.part_chooser import Choices, Part, PartChooser
from endplate.connections.stock_list import NONE
from endplate.core import frame
from endplate.core.arrays import Array, Real, firsts
from endplate.core.frame import Frame
from endplate.core.limits import Limit, all_pass


def nothing_added(count: int) -> Frame:
    """The code of this many columns that have no reinforcement."""
    items = ("column_stiffener", "column_weld", "doubler", "doubler_weld", "cap", "cap_weld", "cap_web_weld")
    absent = {name: np.full(count, float(NONE)) for name in items}
    return absent | {name: np.zeros(count) for name in ("column_stiffener_width", "cap_width")}


class Reinforcing:
    """The cheapest column reinforcement for each layout and level, worked out when it is first asked for."""

    LAYOUT = ("beam", "level", "plate", "bolt", "gage", "pfi", "pb")

    def __init__(self, chooser: PartChooser, pairs: Frame, column: Column | None) -> None:
        self.chooser, self.pairs, self.column = chooser, pairs, column
        self.rules, self.prices = chooser.rules, chooser.shop.prices
        count = frame.size(pairs)
        self.known = np.full(count, column is None)
        self.parts = nothing_added(count) | {"cost": np.zeros(count), "flange_weld": pairs["flange_weld"].copy()}

    def of(self, pair: Array) -> Frame:
        """The code of the pieces for these rows, with their `cost`: infinite where nothing will do."""
        new = np.unique(pair[~self.known[pair]])
        if new.size:
            self._add_cap(new)
            self._add_doubler(new)
            self._add_stiffeners(new)
            self.known[new] = True
        return frame.take(self.parts, pair)

    def _code(self, at: Array) -> Frame:
        return frame.take(self.pairs, at) | {name: self.parts[name][at] for name in ("cap", "cap_width")}

    def _deciding(self, code: Frame, names: Sequence[str]) -> tuple[str, ...]:
        by_layout = self.LAYOUT if np.any(code["seismic"]) else ()  # the plate then sets its own moment
        return (*names, *by_layout)

    def _cheapest(self, code: Frame, deciding: Sequence[str], options: Choices, part: Part) -> Frame:
        return self.chooser.cheapest_by(code, self._deciding(code, deciding), options, part, self.column)

    def _keep(self, at: Array, chosen: Frame) -> None:
        self.parts["cost"][at] += chosen.pop("cost")
        for name, values in chosen.items():
            self.parts[name][at] = values

    def _add_cap(self, at: Array) -> None:
        if self.column is None or self.column.position != "cap":
            return

        def cap(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            cost = sum(piece.cost(self.prices) for piece in costs.cap(joint))
            return cap_plate.cap_limits(joint, forces, self.rules), cost

        self.parts["cap_width"][at] = self.chooser.joint(self._code(at)).detail.cut(self.column.section.bf)
        options = {"cap": self.chooser.plates, "cap_weld": self.chooser.welds, "cap_web_weld": self.chooser.welds}
        self._keep(at, self._cheapest(self._code(at), ("beam", "level", "bolt", "gage", "pfi", "pb"), options, cap))

    def _add_doubler(self, at: Array) -> None:
        def doubler(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            return column_side.panel_limits(joint, forces, self.rules), costs.doubler(joint).cost(self.prices)

        code = self._code(at)
        first, kind = frame.distinct({name: code[name] for name in self._deciding(code, ("beam", "level"))})
        thin = ~all_pass(doubler(*self.chooser.loaded(frame.take(code, first), self.column))[0])[kind]
        options = {"doubler": self.chooser.plates, "doubler_weld": self.chooser.welds}
        self._keep(at[thin], self._cheapest(frame.take(code, thin), ("beam", "level"), options, doubler))

    def _bare(self, code: Frame) -> Frame:
        """Whether each row's column is `weak` without stiffeners, and what stiffeners would carry."""
        bare = column_side.unstiffened(*self.chooser.loaded(code, self.column), self.rules)
        return {"weak": ~all_pass(bare.limits), "shortfall": bare.shortfall, "into_web": bare.into_web}

    def _with_larger_welds(self, code: Frame) -> Frame:
        """These rows, then each again with any other flange weld that eases the column. `cost` is the weld's extra."""
        chooser, count = self.chooser, frame.size(code)
        tried = code | {"flange_weld": chooser.welds[:, None]}
        (limits, cost), bare = chooser.flange_welds(*chooser.loaded(tried)), self._bare(tried)
        bare = {name: np.broadcast_to(values, cost.shape) for name, values in bare.items()}  # a weld may not count
        own = cost[(tried["flange_weld"] == code["flange_weld"]).argmax(axis=0), np.arange(count)]
        less = (bare["shortfall"] < code["shortfall"]) | (bare["into_web"] < code["into_web"])
        row, weld = np.nonzero((all_pass(limits) & (~bare["weak"] | less)).T)
        other = frame.take(code, row) | frame.take(bare | {"cost": cost - own}, (weld, row))
        other |= {"flange_weld": chooser.welds[weld], "row": row}
        return frame.concat([code | {"row": np.arange(count), "cost": np.zeros(count)}, other])

    def _add_stiffeners(self, at: Array) -> None:
        def stiffeners(joint: MomentJoint, forces: Forces) -> tuple[list[Limit], Real]:
            bare = column_side.unstiffened(joint, forces, self.rules)
            limits = column_side.stiffener_limits(joint, forces, bare, self.rules)
            return limits, costs.column_stiffeners(joint).cost(self.prices)

        code = self._code(at)
        code |= self._bare(code)
        if not code["weak"].any():
            return
        at, code = at[code["weak"]], self._with_larger_welds(frame.take(code, code["weak"]))
        width = column_side.standard_stiffener_width(self.chooser.joint(code, self.column))
        code["column_stiffener_width"] = np.where(code["weak"], width, 0.0)
        options = {"column_stiffener": self.chooser.plates, "column_weld": self.chooser.welds}
        chosen = self._cheapest(code, (*self.LAYOUT, "shortfall", "into_web", "weak"), options, stiffeners)
        chosen = {
            name: np.where(code["weak"], values, 0 if name == "cost" else NONE) for name, values in chosen.items()
        }
        chosen |= {name: code[name] for name in ("flange_weld", "column_stiffener_width")}
        chosen["cost"] = chosen["cost"] + code["cost"]
        order = np.lexsort((np.round(chosen["cost"], 6), code["row"]))
        self._keep(at, frame.take(chosen, order[firsts(code["row"][order])]))

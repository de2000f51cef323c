"""What a run says: its moments by the paper's criterion, and whether it can be believed."""

from dataclasses import dataclass

import numpy as np

from endplate.core.arrays import Array
from endplate.simulation.solver import SimulationError, State, past_peak
from endplate.simulation.splice import Splice

INITIAL, CHORD, DUCTILE = 1 / 3, (0.25, 0.5), 0.75
"""The initial line is the secant to a third of the peak moment. The hardening line is the chord between these shares
of the separation at the peak. Where they meet below the last share of the peak, that is the strength."""
UNBALANCED, OVER_STRENGTH = 0.02, 0.02
"""How far equilibrium, and a bolt's strength, may be missed before a run is refused."""


@dataclass(frozen=True, kw_only=True)
class Response:
    """In N and mm. `rotation` is between the two beams, and `separation` is one plate's at the tension flange."""

    moment: Array
    separation: Array
    rotation: Array
    peak: State
    peaked: bool
    """False where the moment was still rising at the greatest turn."""
    yield_moment: float
    stiffness: float

    @property
    def strength(self) -> float:
        """The yield moment where it is well below the peak, and else the peak."""
        return self.yield_moment if self.yield_moment < DUCTILE * self.peak.moment else self.peak.moment


def knee(separation: Array, moment: Array) -> float:
    """The moment at which the initial and the hardening line meet, for a curve that ends at its peak."""
    peak, rising = float(moment[-1]), np.maximum.accumulate(separation)
    flexibility = np.interp(INITIAL * peak, np.maximum.accumulate(moment), rising) / (INITIAL * peak)
    at = np.array(CHORD) * rising[-1]
    first, second = np.interp(at, rising, moment)
    slope = (second - first) / (at[1] - at[0])
    if slope * flexibility >= 1:
        return peak
    return float(np.clip((first - slope * at[0]) / (1 - slope * flexibility), INITIAL * peak, peak))


def refuse_the_unsound(states: list[State], splice: Splice) -> None:
    """Raise a SimulationError for a run that is out of equilibrium, or has a bolt above its strength."""
    most = max(state.moment for state in states)
    if not most > 0 or not np.isfinite([(state.resisted, *state.bolts) for state in states]).all():
        raise SimulationError("the solver gave no moment")
    for state in states:
        pulled = 2 * sum(state.bolts)
        missed = max(
            abs(state.moment - state.resisted) / most, abs(pulled - state.bearing) / max(pulled, most / splice.arm)
        )
        if not missed <= UNBALANCED:
            raise SimulationError(f"the model is {missed:.0%} out of equilibrium")
        if (used := max(state.bolts) / splice.bolt_strength) > 1 + OVER_STRENGTH:
            raise SimulationError(f"a bolt carries {used:.0%} of its strength, so the model has locked")


def response_of(states: list[State], splice: Splice) -> Response:
    """Movements are measured from the tightened state with no moment. Raises SimulationError if the run is unsound."""
    refuse_the_unsound(states, splice)
    points = np.array([(each.moment, each.separation, each.closing) for each in states])
    points[0] -= points[0, 0] * (points[1] - points[0]) / (points[1, 0] - points[0, 0])  # tightening leaves a little
    moment, separation, closing = (points - points[0]).T
    rotation, count = 2 * (separation - closing) / splice.arm, int(moment.argmax()) + 1
    third = INITIAL * moment.max()
    return Response(
        moment=moment,
        separation=separation,
        rotation=rotation,
        peak=states[count - 1],
        peaked=past_peak(states),
        yield_moment=knee(separation[:count], moment[:count]),
        stiffness=float(third / np.interp(third, np.maximum.accumulate(moment[:count]), rotation[:count])),
    )

"""A beam's end forces from ETABS's table of forces, which has a row for each station and load case.

ETABS's signs: P is positive in tension, M3 in sagging, and V2 is negative at the start of a beam under gravity.
"""

import re
from collections.abc import Mapping

import numpy as np

from endplate.core.arrays import Array
from endplate.core.constants import KIP
from endplate.core.units import FOOT
from endplate.errors import InputError
from endplate.inputs.beam_lists.beams import Remarks, ScheduledEnd
from endplate.inputs.beam_lists.options import ListOptions, flag

FORCES = {"p": "force", "v2": "force", "v3": "force", "t": "moment", "m2": "moment", "m3": "moment"}
NEGLIGIBLE = {"force": 0.1 * KIP, "moment": 0.1 * KIP * FOOT}
_DEAD = re.compile(r"(super(imposed)? ?|s|self ?)?(dead( ?load)?|dl|d)|self ?weight|sw", re.IGNORECASE)
_LIVE = re.compile(r"(reducible )?(live( ?load)?|ll|l)", re.IGNORECASE)
Stations = dict[float, list[Array]]
"""For one load case: by station, the six forces of each row there."""


def case_role(name: str, case_type: str, pattern_type: str, options: ListOptions) -> str:
    """`dead`, `live`, `combination`, `left out` or `unknown`."""
    given = options.meaning(name)
    if given is not None:
        roles = {
            "": "left out",
            "dead": "dead",
            "live": "live",
            "combination": "combination",
            options.basis: "combination",
        }
        if given.casefold() not in roles:
            raise InputError(f"{flag('map', f'{name}={given}')}: a load case may be dead, live or {options.basis}")
        return roles[given.casefold()]
    if re.search("modal|eigen|ritz|buckl", case_type or name, re.IGNORECASE):
        return "left out"
    if case_type.casefold().startswith("comb"):
        return (
            "combination"
            if options.basis == "service" or not re.search(r"(?i)serv|asd|sls|defl", name)
            else "service combination"
        )
    kind = pattern_type or name
    return "dead" if _DEAD.fullmatch(kind) else "live" if _LIVE.fullmatch(kind) else "unknown"


def _outcomes(cases: Mapping[str, Stations], roles: Mapping[str, str], station: float, options: ListOptions) -> Array:
    """The six forces at a station under every combination. Each live case counts only where it makes things worse."""

    def rows(role: str) -> list[Array]:
        return [
            np.array(stations[station])
            for name, stations in cases.items()
            if roles[name] == role and station in stations
        ]

    found = [row for each in rows("combination") for row in each]
    if rows("dead"):
        for extreme, worse in ((np.max, np.maximum), (np.min, np.minimum)):
            dead = sum(extreme(each, axis=0) for each in rows("dead"))
            live = sum(worse(extreme(each, axis=0), 0) for each in rows("live"))
            found += [of_dead * dead + of_live * live for of_dead, of_live in options.standard.combinations]
    return np.array(found).reshape(-1, len(FORCES))


def _refuse_unknown(
    cases: Mapping[str, Stations], roles: Mapping[str, str], options: ListOptions, remarks: Remarks
) -> None:
    """Without the model's own combinations, every case that loads the beam must be dead or live."""
    present = {roles[name] for name in cases}
    if "combination" in present:
        return
    limits = np.array([NEGLIGIBLE[kind] for kind in FORCES.values()])
    for name, stations in cases.items():
        if roles[name] == "unknown" and any((np.abs(rows) > limits).any() for rows in stations.values()):
            choices = ", ".join(flag("map", f"{name}={role}") for role in ("dead", "live", options.basis))
            remarks.refuse(
                f"the load case {name} is not combined; export the design combinations, "
                f"or add {choices} or {flag('ignore', name)}"
            )
    if "dead" not in present or "live" not in roles.values():
        remarks.refuse(f"the export has neither dead and live cases nor {options.basis} combinations for this beam")


def _has_point_loads(cases: Mapping[str, Stations], roles: Mapping[str, str]) -> bool:
    """Whether some case bends the beam more than a uniform load with the same reactions would."""
    for name, stations in cases.items():
        places = sorted(stations)
        if roles[name] != "left out" and len(places) > 2:
            shear, moment = (np.array([stations[place][0][at] for place in places]) for at in (1, 5))
            sag = moment - np.interp(places, [places[0], places[-1]], moment[[0, -1]])
            if sag.max() > 1.05 * (shear[-1] - shear[0]) * (places[-1] - places[0]) / 8 + NEGLIGIBLE["moment"]:
                return True
    return False


def beam_ends(
    cases: Mapping[str, Stations], roles: Mapping[str, str], length: float, options: ListOptions, remarks: Remarks
) -> tuple[list[ScheduledEnd], bool]:
    """Both ends' greatest forces at the first and last stations, and whether the beam has point loads."""
    _refuse_unknown(cases, roles, options, remarks)
    places, ends, show = sorted({place for stations in cases.values() for place in stations}), [], options.units.show
    if not places or places[0] > 0.2 * length or places[-1] < 0.8 * length:
        remarks.refuse("the table of forces has no station at one of this beam's ends")
        return [ScheduledEnd(), ScheduledEnd()], False
    for side, station, sign in (("left", places[0], -1), ("right", places[-1], 1)):
        if any(station not in stations for name, stations in cases.items() if roles[name] != "left out"):
            remarks.refuse("the load cases do not all have this beam's end stations")
        axial, shear, across, torsion, weak, moment = _outcomes(cases, roles, station, options).T

        def most(values: Array, kind: str) -> float:
            greatest = float(values.max(initial=0))
            return greatest if greatest > NEGLIGIBLE[kind] else 0.0

        end = ScheduledEnd(
            shear=max(most(sign * shear, "force"), NEGLIGIBLE["force"]),
            uplift=most(-sign * shear, "force"),
            moment=most(-moment, "moment"),
            sagging=most(moment, "moment"),
            tension=most(axial, "force"),
            compression=most(-axial, "force"),
            udl=options.udl,
        )
        for name, value, kind in (
            ("an uplift", end.uplift, "force"),
            ("a weak-axis shear", most(np.abs(across), "force"), "force"),
            ("a torsion", most(np.abs(torsion), "moment"), "moment"),
            ("a weak-axis moment", most(np.abs(weak), "moment"), "moment"),
        ):
            if value:
                remarks.refuse(f"{name} of {show(value, kind)} was not designed for", side)
        ends.append(end)
    return ends, _has_point_loads(cases, roles)

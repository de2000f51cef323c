"""The capacity tables of flexible plates: details down, spans across, then the further conditions."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from endplate.beam.member import Beam
from endplate.connections.capacity import CapacityColumn, CapacityTable
from endplate.connections.flexible.lines import coped_reactions
from endplate.connections.flexible.mechanics.joint import FlexibleJoint, FlexibleRules
from endplate.connections.flexible.mechanics.shear_only import support_strength, tying_resistance
from endplate.connections.flexible.settings import FlexibleSettings
from endplate.core import frame
from endplate.core.arrays import Array
from endplate.core.frame import Frame

SPANS_ACROSS = 10
"""More than this go on in a further table, to keep the type legible."""


def further_columns(joint: FlexibleJoint, settings: FlexibleSettings, rules: FlexibleRules) -> Frame:
    """What holds for a joint on any span. On a support of `support_thickness`, no hole is weaker than its bolt."""
    standard, cope = rules.standard, settings.standard_cope
    coped = coped_reactions(joint, cope.cope(joint.end.beam.section, None), rules) if cope else 0 * joint.below
    return {
        "coped": coped,
        "tying": tying_resistance(joint, standard).value,
        "support_thickness": standard.bolt_shear(joint.detail.bolt).value / support_strength(joint, standard),
    }


def _worth_printing(columns: list[Array]) -> Array:
    """The marks that carry more than every cheaper one in some column."""
    values = np.column_stack(columns)
    cheaper = np.maximum.accumulate(np.vstack([np.zeros(len(columns)), values[:-1]]), axis=0)
    return np.flatnonzero((values > cheaper * (1 + 1e-9)).any(axis=1))


def flexible_capacities(beam: Beam, lines: Frame, settings: FlexibleSettings) -> Iterator[CapacityTable]:
    """One for each load type. A cell stops at the most that the beam can ask of it."""
    order = np.lexsort((lines["mark"], np.round(lines["cost"], 6)))
    place = {mark: at for at, mark in enumerate(dict.fromkeys(lines["mark"][order].tolist()))}
    owner, marks = np.array([place[mark] for mark in lines["mark"].tolist()], np.intp), frame.texts(place)
    reaction, spans = np.minimum(lines["reaction"], lines["needed"]), settings.spans_of(beam.section.d)
    support = "rigid" if "rigid" in settings.supports else "flexible"

    def most(values: Array, where: Array) -> Array:
        found = np.zeros(marks.size)
        np.maximum.at(found, owner[where], values[where])
        return found

    for kind in settings.load_types:
        mine, any_span = lines["group"] == f"{support}, {kind}", np.isinf(lines["extent"])
        across = [
            CapacityColumn(
                heading="",
                kind="force",
                values=most(reaction, mine & ~any_span & (lines["extent"] >= span - 1e-6)),
                span=span,
                beam=settings.load_levels[-1] / 100 * float(beam.full_reaction(span, kind == "midspan")),
            )
            for span in spans
        ]
        loads = {"Composite beam": most(reaction, mine & any_span)}
        if len(settings.supports) > 1:
            loads = {"Flexible support": most(reaction, (lines["group"] == f"flexible, {kind}") & any_span)} | loads
        further = [CapacityColumn(name, "force", values) for name, values in loads.items()]
        further += (
            [CapacityColumn("Standard cope", "force", most(lines["coped"], mine))] if settings.standard_cope else []
        )
        further += [
            CapacityColumn("Tying", "force", most(lines["tying"], owner >= 0)),
            CapacityColumn(
                heading="Least support", kind="length", values=most(lines["support_thickness"], owner >= 0), least=True
            ),
        ]
        for start in range(0, len(across), SPANS_ACROSS):
            some = across[start : start + SPANS_ACROSS]
            at = _worth_printing([*(each.values for each in some), *loads.values()])
            columns = [replace(each, values=each.values[at]) for each in (*some, *further)]
            yield CapacityTable(title=f"{support}, {kind}", marks=marks[at].tolist(), columns=columns)

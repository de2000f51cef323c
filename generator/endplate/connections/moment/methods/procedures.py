"""The hand procedures of Borgsmiller (1995, chapter 5) and Design Guide 16, which size one plate and its bolts."""

from collections.abc import Sequence
from dataclasses import replace

from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.connections.moment.methods.base import MomentRules, Strength
from endplate.standards.materials import Bolt, Plate


def size_by_procedure(
    joint: MomentJoint, moment: float, plates: Sequence[Plate], bolts: Sequence[Bolt], rules: MomentRules
) -> MomentJoint | None:
    """The joint with the sizes that `rules.procedure` arrives at for `moment` N mm; None if no stock will do.

    Thick: the smallest bolt, then the thinnest plate that keeps it free of prying.
    Thin: the thinnest plate, then the smallest bolt that carries the prying too.
    """
    thick = rules.procedure == "thick"

    def order(pair: tuple[Plate, Bolt]) -> tuple[float, float]:
        plate, bolt = pair
        return (bolt.diameter, plate.thickness) if thick else (plate.thickness, bolt.diameter)

    for plate, bolt in sorted(((plate, bolt) for plate in plates for bolt in bolts), key=order):
        trial = replace(joint, detail=replace(joint.detail, plate=plate, bolt=bolt))
        strength: Strength = rules.method.strength(trial, rules)
        if strength.moment >= moment and (strength.thick or not thick):
            return trial
    return None

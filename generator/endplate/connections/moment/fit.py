"""How a shop sizes a moment plate to its beam, and which beams that leaves alike."""

from collections.abc import Sequence

import numpy as np

from endplate.connections.moment.mechanics.costs import fit_of
from endplate.connections.moment.mechanics.joint import MomentJoint
from endplate.connections.moment.settings import MomentSettings
from endplate.core.arrays import Real, round_up
from endplate.core.frame import Frame
from endplate.inputs.shop import Outline
from endplate.standards.materials import Bolt


def edge_distance(bolt: Bolt, settings: MomentSettings) -> Real:
    """The shop's, raised where the bolt needs more, mm."""
    edge = np.maximum(settings.edge_distance, round_up(bolt.least_edge, settings.size_step))
    return round_up(edge, settings.layout_step) if settings.layout_step else edge


def plate_width(flange_width: Real, bolt_spread: Real, bolt: Bolt, settings: MomentSettings) -> Real:
    """Wide enough for the flange and for the bolts, mm."""
    needed = np.maximum(flange_width + settings.width_allowance, bolt_spread + 2 * edge_distance(bolt, settings))
    width = round_up(needed, settings.size_step)
    return round_up(width, 2 * settings.layout_step) if settings.layout_step else width


def on_layout_step(code: Frame, step: float, *, projects: bool) -> Frame:
    """Layouts whose length and rows fall on `step`, measured from either end of the plate.

    The beam is centred in what the plate gains, and the inner rows move away from the flanges by less than a step.
    """
    depth, flange = code["depth"], code["flange"]
    gain = (round_up(depth, step) - depth) / 2
    return code | {
        "pfi": np.round(round_up(gain + flange + code["pfi"], step) - gain - flange, 6),
        "pfo": np.round(np.where(code["pfo"] > 0, code["pfo"] + gain, 0), 6),
        "projection": np.round(code["projection"] + gain if projects else code["projection"], 6),
    }


def fit_columns(joint: MomentJoint, twins: Sequence[Outline], settings: MomentSettings) -> Frame:
    """Each joint's `Fit` as columns of its code."""
    detail, section = joint.detail, joint.beam.section
    twinned = np.zeros(np.shape(detail.width), bool)
    for d, tf, bf, tw in twins:
        same_holes = (np.abs(section.d - d) < 1e-3) & (np.abs(section.tf - tf) < 1e-3)
        if same_holes.any():
            width = plate_width(bf, detail.bolt_spread, detail.bolt, settings)
            twinned |= same_holes & (np.abs(width - detail.width) < 1e-3) & ((section.bf != bf) | (section.tw != tw))
    fit = fit_of(joint, twinned=twinned)
    return {name: values + np.zeros(twinned.shape) for name, values in vars(fit).items()}

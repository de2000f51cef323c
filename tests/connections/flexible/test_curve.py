import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from endplate.beam.member import Beam, built_up
from endplate.connections.flexible.mechanics import secondary
from endplate.connections.flexible.mechanics.curve import rotation_limit, state_at
from endplate.connections.flexible.mechanics.joint import BeamEnd, FlexibleDetail, FlexibleJoint, Support
from endplate.connections.flexible.mechanics.laws import MODELS, Laws
from endplate.inputs.grades import make_bolt, make_plate, make_weld
from endplate.standards.aisc import AISC_LRFD
from endplate.standards.materials import Steel
from tests.support import plain_flexible as plain

BEAM = Beam.of(built_up("beam", 900, 250, 20, 12), Steel("", 345.0, 450.0), AISC_LRFD)


@st.composite
def joints(draw):
    plate = make_plate(
        {"grade": draw(st.sampled_from(["A36", "A572-50"])), "thickness": draw(st.floats(5, 16))}, AISC_LRFD
    )
    bolt = make_bolt({"grade": "A325", "diameter": draw(st.sampled_from([16, 20, 24]))}, AISC_LRFD)
    sizes = draw(st.integers(2, 9)), draw(st.floats(90, 160)), draw(st.floats(70, 90)), 35, 35, 80
    detail = FlexibleDetail(plate, bolt, make_weld({"electrode": "E70", "size": 6}, AISC_LRFD), *sizes)
    joint = FlexibleJoint.stack([FlexibleJoint(BeamEnd(BEAM, Support(True, 450.0, 15.0)), detail)])
    return joint, plain.Connection("aisc-360-22-lrfd", BEAM.section, BEAM.steel, detail, 15.0)


@given(joints(), st.floats(0.001, 0.06))
def test_moment_and_rotation_limit_match_plain_integration(pair, rotation):
    joint, other = pair
    assert state_at(Laws.of(joint), np.array([rotation])).moment[0] == pytest.approx(other.moment(rotation), rel=2e-3)
    assert rotation_limit(joint)[0] == pytest.approx(other.rotation_limit(), rel=2e-3)


@given(joints(), st.floats(0.01, 20), st.sampled_from(MODELS))
def test_closed_form_integrals_match_quadrature(pair, gap, model):
    laws = Laws.of(pair[0].take(0), model)
    knees = [knee for knee in (laws.elastic_end, laws.membrane_end) if knee < gap]
    for power, closed in enumerate((laws.tension_area, laws.tension_moment)):
        numeric = quad(lambda x, power=power: laws.tension(x) * x**power, 0, gap, points=knees)[0]
        assert closed(gap) == pytest.approx(numeric, rel=1e-7)


@given(joints(), st.floats(0.01, 18))
def test_secondary_forces_match_a_plain_solve(pair, gap):
    strip, gaps = secondary.PlateStrip.of(pair[0]), np.array([gap])
    across, slip = secondary.membrane_force(strip, gaps)
    tension = secondary.bolt_tension(strip, gaps, across, secondary.hinge_moment(strip, gaps, across))
    assert [across[0], tension[0], slip[0]] == pytest.approx(pair[1].row_forces(gap), rel=1e-4, abs=1e-6)


@given(joints())
def test_the_older_models_follow_eqs_3_12_and_3_15(pair):
    joint, other = pair
    (mu, py, *_), span, gap = other.law, other.l, 15.0
    stretch, hinges = py**2 * gap**2 / (4 * mu * span), 4 * mu * span / (span**2 + gap**2)
    net = (1 - other.dh / other.d.pitch) ** 2
    assert Laws.of(joint, "hafez").tension(gap)[0] == pytest.approx(stretch + hinges)
    assert Laws.of(joint, "kennedy-hafez").tension(gap)[0] == pytest.approx(net * stretch + hinges)

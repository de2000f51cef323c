import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from endplate.beam.curvature import Bending
from endplate.beam.member import Beam, built_up
from endplate.beam.span import Loading, end_rotations, greatest_deflection, symmetric_response
from endplate.standards.aisc import AISC_LRFD
from endplate.standards.materials import Steel
from tests.support import plain_flexible as plain

BEAM = Beam.of(built_up("beam", 600, 220, 15, 10), Steel("", 345.0, 450.0), AISC_LRFD)
LAW, EI, L = Bending.of(BEAM), 200_000 * BEAM.section.ix, 9000.0


@given(st.floats(200, 4500), st.floats(0, 2e7), st.floats(0, 2e7))
def test_elastic_rotations_match_the_closed_forms(b, left, right):
    a, force, w = L - b, 50e3, 4.0
    found = end_rotations(LAW, Loading(L, w, ((a, force),)), np.array([left]), np.array([right]))
    for rotation, arm, near, far in zip(found, (L + b, L + a), (left, right), (right, left), strict=True):
        expected = force * a * b * arm / (6 * L) + w * L**3 / 24 - near * L / 3 - far * L / 6
        assert rotation[0] == pytest.approx(expected / EI, rel=1e-9, abs=1e-12)


@given(st.floats(200, 4500))
def test_elastic_deflection_matches_the_closed_form(b):
    expected = 50e3 * b * (L**2 - b**2) ** 1.5 / (9 * 3**0.5 * L * EI)
    assert greatest_deflection(LAW, Loading(L, 0, ((L - b, 50e3),)), 0, 0) == pytest.approx(expected, rel=1e-5)


def test_two_unsymmetric_point_loads_superpose():
    points = (1500.0, 30e3), (6200.0, 70e3)
    x = np.linspace(0, L, 9001)

    def sag(a, force):
        near, far = np.minimum(x, a), L - np.maximum(x, a)
        return force * near * far * (L**2 - near**2 - far**2) / (6 * L * EI)

    expected = sum(sag(*point) for point in points).max()
    assert greatest_deflection(LAW, Loading(L, 0, points), 0, 0) == pytest.approx(expected, rel=1e-5)


@given(st.floats(0.5, 1), st.booleans(), st.floats(0, 0.1))
def test_inelastic_rotation_matches_plain_integration(level, midspan, relief):
    peak, moment = level * BEAM.moment_resistance, np.array([relief * BEAM.moment_resistance])
    shear = peak / L * (2 if midspan else 4)
    expected = plain.Beam(BEAM.section, BEAM.steel, L, shear, midspan).rotation(moment[0])
    table = symmetric_response(LAW, np.array([L]), np.array([peak]), np.array([midspan]), moment)[0]
    loads = Loading(L, 0, ((L / 2, 2 * shear),)) if midspan else Loading(L, 2 * shear / L)
    assert [table[0], end_rotations(LAW, loads, moment, moment)[1][0]] == pytest.approx([expected] * 2, rel=1e-3)

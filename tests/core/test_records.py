import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from endplate.core.equation import equation
from endplate.standards.materials import Plate

SMALL = st.integers(0, 4)


@given(SMALL, SMALL, SMALL, SMALL)
def test_a_chain_of_comparisons_means_what_it_does_in_python(a, x, b, c):
    found = equation("n = 1 if a < x <= b > c else 0", "", a=a, x=np.array([x]), b=b, c=c)
    assert found.value.tolist() == [int(a < x <= b > c)]


def test_stacked_plates_keep_their_own_grades():
    plates = [Plate("A36", 6, 248, 400), Plate("A572-50", 8, 345, 448)]
    stacked = Plate.stack(plates)
    assert [stacked.take(index) for index in (0, 1)] == plates
    assert stacked.take(np.array([1, 1, 0])).grade.tolist() == ["A572-50", "A572-50", "A36"]
    assert Plate.stack(plates[:1] * 2).grade == "A36"

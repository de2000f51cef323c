"""Expected values are hand calculations unless a source is named."""

import math

import numpy as np
import pytest

import endplate
from endplate.beam.member import built_up
from endplate.core.constants import INCH, KIP, KSI
from endplate.core.equation import equation
from endplate.core.limits import all_pass, limit
from endplate.core.units import SYSTEMS
from endplate.inputs.database import open_database
from endplate.inputs.grades import make_bolt, make_plate, make_weld
from endplate.standards import STANDARDS
from endplate.standards.aisc import AISC_LRFD
from endplate.standards.materials import Cope, Steel
from endplate.standards.prying import tension_with_prying
from tests.support.shops import CASES, by_name, check_entries

LRFD, ASD, CSA, OLD, *_ = STANDARDS.values()
SHAPES = open_database("aisc", None, SYSTEMS["us"])
FY = 50 * KSI


def test_noncompact_flanges_are_those_in_the_user_note_to_aisc_f2():
    reduced = {s.name for s in SHAPES.select(["W*"]) if LRFD.beam_moment(s, FY).value < 0.9 * FY * s.zx * (1 - 1e-9)}
    listed = "W21X48 W14X99 W14X90 W12X65 W10X12 W8X31 W8X10 W6X15 W6X9 W6X8.5"
    assert reduced == set(listed.split())


def test_slender_webs_are_those_in_the_user_note_to_aisc_g2():
    reduced = {s.name for s in SHAPES.select(["W*"]) if LRFD.beam_shear(s, FY).value < 0.599 * FY * s.d * s.tw}
    listed = "W44X230 W40X149 W36X135 W33X118 W30X90 W24X55 W16X26 W12X14"
    assert reduced == set(listed.split())


def test_asd_divides_by_omega():
    section = SHAPES.find("W18X50")
    assert ASD.beam_moment(section, FY).value / KIP / INCH == pytest.approx(50 * 101 / 1.67)
    assert ASD.beam_shear(section, FY).value / KIP == pytest.approx(0.6 * 50 * 18 * 0.355 / 1.5)


def test_csa_class_3_uses_the_elastic_modulus():
    section = SHAPES.find("W14X90")  # b/2t = 10.2, between 170 and 200 over the root of 345
    assert CSA.beam_moment(section, 345.0).value == pytest.approx(0.9 * 345 * section.sx)


def test_csa_web_buckling_in_shear():
    girder = built_up("girder", 1040, 300, 20, 10)
    assert CSA.beam_shear(girder, 350.0).value == pytest.approx(0.9 * 1000 * 10 * 961_200 / 100**2)


@pytest.mark.parametrize("standard", [LRFD, CSA])
def test_a_section_beyond_the_provisions_has_no_resistance(standard):
    assert math.isnan(standard.beam_moment(built_up("foil", 2000, 400, 20, 5), 345.0).value)


def test_aisc_bolt_interaction_reproduces_design_example_11b():
    """AISC Design Examples v15.1, II.A-11B: a 7/8 in bolt with 7.5 kips of shear has 40.2 kips of tension."""
    bolt = make_bolt({"grade": "A325", "diameter": 0.875 * INCH}, LRFD)
    assert LRFD.bolt_shear_left(bolt, 40.266 * KIP, 0).value / KIP == pytest.approx(7.5, rel=0.01)
    assert LRFD.bolt_shear_left(bolt, 41 * KIP, 0).value == 0


def test_prying_by_the_manual():
    bolt = make_bolt({"grade": "A325", "diameter": 0.75 * INCH}, LRFD)
    thick = math.sqrt(4 * 29.8 * 1.625 / (0.9 * 3 * 65))
    alpha = min(1, ((thick / 0.75) ** 2 - 1) / ((1 - 0.8125 / 3) * (1 + 1.625 / 1.875)))
    found = tension_with_prying(29.8 * KIP, bolt, 0.75 * INCH, 2 * INCH, 1.5 * INCH, 3 * INCH, 65 * KSI, 0.9)
    assert found.value / KIP == pytest.approx(29.8 * (0.75 / thick) ** 2 * (1 + (1 - 0.8125 / 3) * alpha))


@pytest.mark.parametrize("arm", [20.0, 150.0, 900.0])
def test_the_1984_cope_satisfies_eq_6_19(arm):
    section = built_up("beam", 600, 200, 15, 10)
    (reaction,) = OLD.cope_reactions(section, Steel("", 300, 450), Cope(50, 0, arm), arm).values()
    moment, shear = 0.9 * 300 * 10 * 550**2 / 4, 0.9 * 0.66 * 300 * 10 * 550
    assert reaction.value * arm / moment + (reaction.value / shear) ** 4 == pytest.approx(1)


def test_a_value_that_cannot_be_computed_never_passes():
    capacity = equation("Vr = sqrt(a)", "", a=np.array([4.0, -4.0, np.nan]))
    assert all_pass([limit("root", "plate", 1.0, capacity)]).tolist() == [True, False, False]


def case(name):
    return {each.mark: by_name(each) for each in endplate.check(CASES / "checks" / f"{name}.toml")}


def test_csa_channels_are_class_3_and_a_girders_shear_area_is_its_web():
    found = case("csa-beams")
    assert found["channel"]["beam moment"].capacity == pytest.approx(0.9 * 300 * 21.5 * 25.4**3 / 1e6)
    assert found["girder"]["beam shear"].capacity == pytest.approx(0.9 * 520 * 10 * 0.66 * 345 / 1e3)


def test_csa_column_end_forms_apply_within_a_depth_of_the_top():
    crippling = case("csa-column-top")["top"]["column web crippling"]
    assert crippling.capacity == pytest.approx(0.6 * 0.75 * 12.7**2 * math.sqrt(345 * 200_000) / 1e3, rel=1e-3)


def test_csa_stiffeners_are_held_to_the_class_3_limit():
    assert CSA.least_stiffener_thickness(150, 350).value == pytest.approx(150 / (200 / math.sqrt(350)))


@pytest.mark.parametrize(
    ("grade", "thickness", "fy"),
    [("350W", 63.5, 350), ("350W", 70, 46 * KSI), ("300W", 70, 40 * KSI), ("A572-50", 110, 42 * KSI)],
)
def test_yield_stress_falls_with_thickness(grade, thickness, fy):
    assert make_plate({"grade": grade, "thickness": thickness}, AISC_LRFD).fy == pytest.approx(fy)


def test_csa_checks_the_fusion_face_of_an_overmatched_weld():
    strong, matching = (make_weld({"size": 6, "xu": xu}, AISC_LRFD) for xu in (550, 490))
    assert CSA.fillet(strong, 100, 450, transverse=True).value == pytest.approx(0.67 * 0.67 * 600 * 450)
    assert CSA.fillet(matching, 100, 450).value == pytest.approx(0.67 * 0.67 * 600 / math.sqrt(2) * 490)


def test_table_j2_4_and_f13_2():
    found = case("small")
    assert found["J2.4"]["least size of the flange weld"].demand == pytest.approx(0.25, abs=0.015)  # 1/4 in or 6 mm
    assert found["J2.4"]["least size of the flange weld"].status == "fail"
    slenderness = found["F13.2"]["web slenderness"]
    assert (slenderness.capacity, slenderness.status) == (pytest.approx(0.4 * 29_000 / 50), "fail")


def test_a_csa_tee_pries_on_fy(tmp_path):
    tee = {"tee": {"bf": 8, "tf": 0.4, "tw": 0.5}, "length": 6, "gage": 4.5, "spacing": 3, "tension": 10}
    tee |= {"steel": {"fy": 50, "fu": 65}, "bolts": {"grade": "A325", "diameter": 0.75}}
    (found,) = check_entries(tmp_path, "csa-s16-19", tee=[tee])
    hinges = 0.9 * 50 * 3 * 0.4**2 / 4 * (2 - 0.8125 / 3) / (2 - 0.375)
    assert by_name(found)["tee flange bending with prying"].capacity == pytest.approx(4 * hinges, rel=0.01)


@pytest.mark.parametrize("grade", ["A325", "A490", "A325M", "A490M"])
def test_csa_pretension_is_70_per_cent_of_the_tensile_strength(grade):
    sizes = (16, 20, 22, 24, 27, 30, 36) if "M" in grade else [eighths / 8 * INCH for eighths in range(5, 13)]
    for bolt in (make_bolt({"grade": grade, "diameter": size}, CSA) for size in sizes):
        assert 0.97 <= bolt.pretension / (0.7 * bolt.fu * bolt.stress_area) <= 1.02

import hashlib
from dataclasses import replace

from endplate.flexible.joint import FlexibleDetail
from endplate.shop.materials import make_bolt, make_plate, make_weld
from endplate.standards import STANDARDS
from endplate.sweep.marks import mark_of

DETAIL = FlexibleDetail(
    make_plate({"grade": "300W", "thickness": 8, "fu": 450}),
    make_bolt({"grade": "A325", "diameter": 19, "hole": 21}, STANDARDS["csa-s16.1-m84"]),
    make_weld({"electrode": "E480XX", "size": 6, "xu": 480}),
    4, 140, 75, 35, 35, 75,
)  # fmt: skip


def test_a_mark_is_the_first_thirty_bits_of_its_details_digest():
    text = "'300W' 300 450 8.000 21.000 4.000 140.000 75.000 35.000 35.000\n"
    text += "'A325' 825 19.000 N\n'E480XX' 480 6.000\n75.000"
    bits = f"{int(hashlib.sha256(text.encode()).hexdigest(), 16):0256b}"
    assert mark_of(DETAIL) == "F4-" + "".join(
        "0123456789ABCDEFGHJKMNPQRSTVWXYZ"[int(bits[at : at + 5], 2)] for at in range(0, 30, 5)
    )


def test_every_dimension_changes_the_mark_and_no_price_does():
    d = DETAIL
    others = [replace(d, **{name: getattr(d, name) + 1}) for name in ("rows", "gage", "pitch", "end", "edge", "top")]
    others += [replace(d, plate=replace(d.plate, **change)) for change in ({"thickness": 10}, {"grade": "350W"})]
    others += [replace(d, bolt=replace(d.bolt, **change)) for change in ({"hole": 22}, {"threads_excluded": True})]
    others.append(replace(d, weld=replace(d.weld, size=8)))
    assert len({mark_of(each) for each in (d, *others)}) == 12
    assert mark_of(replace(d, plate=replace(d.plate, price=9), bolt=replace(d.bolt, price=9))) == mark_of(d)

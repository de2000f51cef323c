"""Shear end plates and copes from the AISC Design Examples, and N. M. Holtz's CSA S16-14 examples."""

from endplate.beam.member import built_up
from endplate.shop.materials import make_bolt, make_weld
from endplate.standards import STANDARDS
from endplate.standards.materials import Section
from tests.support.shops import by_name
from tests.validation.comparison import IN, KIP_IN, against_print, checked, equation_of, published, term

BASES = {"LRFD": "aisc-360-22-lrfd", "ASD": "aisc-360-22-asd"}


def _plate(given, basis, **changes):
    entry = {
        "beam": given["beam"]["name"], "steel": "A992", "support": "flexible", "shear": 10,
        "plate": {"thickness": given.get("tp", 0.25), "fy": given.get("Fyp", 50), "fu": given.get("Fup", 65)},
        "bolts": {"grade": "A325", "diameter": given.get("db", 0.75), "fnv": given.get("Fnv")},
        "weld": {"electrode": "E70", "size": given.get("weld", 0.25)}, "rows": given.get("rows", 2), "gage": 3.5,
        "pitch": 3, "top_distance": 3, "end_distance": 1.25, "edge_distance": given.get("leh", 1.25),
        "support_thickness": given.get("t_support"),
    }  # fmt: skip
    return checked("flexible", entry | changes, BASES[basis])


def end_plates():
    found = []
    for example in published("DE13-II.A-11", "DE16-II.A-11A", "DE15.1"):
        given, ours = example["inputs"], {}
        for basis in BASES:
            capacity = {name: check.capacity for name, check in by_name(_plate(given, basis)).items()}
            plate = [capacity[f"plate {name}"] for name in ("shear yielding", "shear rupture", "block shear")]
            bolts, weld = capacity["bolt shear, bearing and tearout"], capacity["weld metal"]
            support = capacity.get("support bearing and tearout", 0)
            named = {
                "table10_4_bolt_and_plate": min(bolts, *plate), "table10_4_weld": weld, "weld": weld,
                "weld_prorated_for_web": capacity["weld base metal"], "support_bearing": support, "bolt_group": bolts,
                "table10_4_support_bearing_per_inch": support / given.get("t_support", 1),
                "plate_shear_yield": plate[0], "plate_shear_rupture_by_hand": plate[1],
                "plate_shear_rupture_table10_4a": plate[1], "plate_block_shear": plate[2],
            }  # fmt: skip
            ours |= {f"{name}_{basis}": value for name, value in named.items()}
            ours["tw_min"] = ours["table10_4_tw_min"] = given["beam"]["tw"] * weld / capacity["weld base metal"]
        found += against_print(example, ours)
    return found


def copes():
    found = []
    for example in published("DE16-II.A-4", "DE16-II.A-6", "DE16-II.A-7", "DE16-II.A-8"):
        given, ours = example["inputs"], {}
        cope = {"top": given.get("dc", given.get("dc_top")), "bottom": given.get("dc_bottom", 0), "length": given["c"]}
        for basis in BASES:
            setback = {"thickness": given["e"] - given["c"], "grade": "A36"}
            connection = _plate(given, basis, cope=cope, plate=setback, top_distance=cope["top"] + 1.25)
            names = {"cope_flexure": "flexure", "shear_yield": "shear yielding", "shear_rupture": "shear rupture"}
            ours |= {f"{key}_{basis}": by_name(connection)[f"cope {name}"].capacity for key, name in names.items()}
        moment = equation_of(connection, "cope flexure").terms["Mr"].terms["Mn2" if cope["bottom"] else "Mn1"]

        def value(*path, moment=moment):
            for name in path:
                moment = moment.terms[name]
            return float(getattr(moment, "value", moment).flat[0])

        ours |= {"Mn": value() / KIP_IN, "Snet": value("S") / IN**3}
        if cope["bottom"]:
            ours |= {"Cb": value("Cb"), "Lb_h_over_t2": value("lam")}
        else:
            ours |= {"Znet": value("Z") / IN**3, "f": value("K1", "Cf"), "k": value("K1", "Ck")}
            ours |= {"lambda": value("lam"), "lambda_p": value("lam_p")}
        found += against_print(example, ours)
    return found


def csa_provisions():
    csa = STANDARDS["csa-s16-19"]
    m20, m22 = (make_bolt({"grade": "A325M", "diameter": size}, csa) for size in (20, 22))
    fillet = make_weld({"size": 6, "xu": 490})
    beam = Section(**vars(built_up("W410x60", 407, 178, 12.8, 7.7)) | {"zx": 1.19e6})
    forces = {
        "Holtz-C10": {
            "bolt_Vr": 6 * term(csa.bolt_shear(m20)), "bearing_Br": 6 * term(csa.bearing(m20, 10, 450, 60)),
            "gross_yield": term(csa.tension_yield(350, 1400)), "block_2": term(csa.block_shear(350, 450, 3600, 0, 560)),
            "tearout": term(csa.group_tearout(350, 450, 7200)),
        },
        "Holtz-C30": {
            "bolt_Vr": term(csa.bolt_shear(m20)), "bearing_per_bolt_on_web": term(csa.bearing(m20, 6.4, 450, 30)),
            "web_tearout": term(csa.group_tearout(350, 450, 2 * 90 * 6.4)),
            "web_block": term(csa.block_shear(350, 450, 90 * 6.4, 0, 48 * 6.4)),
        },
        "Holtz-C40": {"transverse": term(csa.fillet(fillet, 80, transverse=True))},
        "Holtz-C50": {"Vr": 4 * term(csa.bolt_shear(m22)), "Tr": 4 * term(csa.bolt_tension(m22))},
        "Holtz-F10a": {"Mr": term(csa.beam_moment(beam, 345)) / 1e3},
    }  # fmt: skip
    return [
        comparison
        for example in published("Holtz")
        for comparison in against_print(example, {name: n / 1e3 for name, n in forces[example["id"]].items()})
    ]

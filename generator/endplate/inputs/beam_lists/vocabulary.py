"""The words that beam lists use in their headings. Phrases are parted by `|`."""

import re


def _phrases(**groups: str) -> dict[str, str]:
    return {phrase: name.replace("_", " ") for name, text in groups.items() for phrase in text.split("|")}


def _words(text: str) -> set[str]:
    return set(text.split("|"))


SIDE_WORDS = _phrases(
    left="left|lt|lh|l|start|near|end 1|end a|end i|i end|1|a|i",
    right="right|rt|rh|r|far|end 2|end b|end j|j end|2|b|j",
)
BASIS_WORDS = _phrases(
    factored="factored|lrfd|ultimate|ult|uls|lsd|strength level",
    service="service|service level|asd|unfactored|un factored|working|sls|specified|characteristic",
)
PART_WORDS = _phrases(dead="dead|dl|d", live="live|ll", added_dead="sdl|superimposed dead|super dead")
LOAD_WORDS = _phrases(
    reaction="reaction|reactions|rxn|react|shear|shears|shear force|v|ved",
    moment="moment|moments|end moment|m|med",
    hogging_moment="hogging moment|hogging|hog|negative moment",
    sagging_moment="sagging moment|sagging|sag|positive moment|reverse moment|reversal moment",
    reversing_moment="reversing moment|reversible moment",
    opposite_moment="opposite moment",
    load="load|loads",
    line_load="udl|uniform load|uniform|line load|distributed load|w",
)
FILLERS = _words(
    "beam|member|end|ends|each|both|total|max|maximum|design|at|of|the|required|req|reqd|vertical|gravity|connection|"
    "support"
)
"""Words that leave the meaning of a load's heading as it is."""

THINGS = _phrases(
    shape="shape|section|beam size|member size|size|profile|designation|beam section|section size|steel size|"
    "section name|beam shape|family and type|type name",
    name="mark|piece|piece mark|beam mark|member mark|piece no|beam no|member no|beam id|member id|id|label|tag|name|"
    "beam name|no|#|item|ref|reference|number|beam number|beam #|piece #",
    span="span|beam span|span length",
    length="length|beam length|member length|l",
    quantity="quantity|qty|no off|count|pcs|pieces|number required|no reqd|no req d|no required|no of beams",
    load_type="load type|loading",
    basis="basis|load basis|design basis|design method|method|asd lrfd|lrfd asd|load level|limit state",
    support="support|support type",
    column="column|col|column size|supporting column|column flange",
    column_web="column web|col web",
    opposite_beam="opposite beam|opposite shape|opposite size",
    composite="composite|composite beam|comp|is composite",
    rotation="rotation|design rotation|end rotation|theta",
    axial="axial|axial force|axial load",
    tension="tension|axial tension|tension force|tie force|tying force",
    compression="compression|axial compression",
    transfer="transfer force|transfer|tf|drag|drag force|collector force|pass through force",
    skew="skew|skew angle",
    slope="slope|slope angle",
    girder="girder|supporting girder|girder size",
    top_cope="top cope|cope depth|top cope depth|cope top|cope|dc",
    bottom_cope="bottom cope|bottom cope depth|cope bottom",
    cope_length="cope length|top cope length|length of cope",
    grade="grade|steel|steel grade|material|material grade|structural material|fy",
    connection="connection|connection type|conn|conn type|end condition|fixity",
    level="level|elevation|elev|el|tos|t o s|top of steel|level offset",
    remark="remark|remarks|note|notes|comment|comments|description",
    end="end|side|beam end",
)
SHAPE_OR_NAME = {"member", "beam", "type"}
"""What such a column holds tells which it is."""

UNDESIGNED = _phrases(
    axial_force="axial|p|pu|pf|pa|n|nu|ned|tension|compression|transfer|tf|drag|collector|tie|tying|horizontal|lateral",
    uplift="uplift|upward",
    skew="skew|skewed|angle|bevel",
    slope="slope|sloped|pitch|rise",
    torsion="torsion|torque|t|tu",
    a_point_load="point|concentrated",
    a_rotation="rotation",
    a_cantilever="cantilever|overhang",
    an_opposite_moment="opposite",
    a_support="frames|framing|into|supported|supporting",
    a_moment="mx|my|mz|m3",
    another_load="wind|snow|seismic|earthquake|eq|roof|rain|crane|impact|thermal",
    slip="slip|sc",
)
"""Any one of these words says what a column is, and the tables do not design for it."""
LOAD_LIKE = {
    *LOAD_WORDS,
    *PART_WORDS,
    "force",
    "forces",
    "cope",
    "coped",
    "notch",
    "notched",
    "capacity",
    "factor",
    "kips",
    "kip",
    "kn",
}
HARMLESS = _words(
    "mark|marks|remark|remarks|note|notes|comment|comments|camber|weight|wt|mass|tonnage|level|floor|story|storey|"
    "elevation|tos|grid|grids|gridline|gridlines|line|location|bay|area|zone|phase|sequence|seq|lot|drawing|dwg|sheet|"
    "detail|rev|revision|status|date|by|checked|id|guid|no|number|#|item|ref|job|project|finish|paint|coating|"
    "galvanized|galv|fireproofing|cost|price|stud|studs|usage|family|category|workset|x|y|z|deflection|used|"
    "thickness|special|from|to"
)
"""Any one of these, with no word of a load, makes a column harmless."""

FACTORED_NOTE = re.compile(r"\b(lrfd|lsd|uls|ultimate|(?<!un-)(?<!non-)(?<!not )factored)\b", re.IGNORECASE)
SERVICE_NOTE = re.compile(
    r"\b(asd|sls|(un-?|non-?|not )factored|allowable stress|"
    r"(service|working|specified)[ -](level|loads?|reactions?|values?|stress)"
    r"|(are|at|is|loads?:|reactions?:) (service|working))\b|\((service|working)\)",
    re.IGNORECASE,
)
DESIGN_NOTE = re.compile(
    r"\b(axial|uplift|skew\w*|slop(e|ed|ing)|torsion|transfer|drag|cantilever|slip|moment|seismic|increase\w*|"
    r"cope[ds]?|multipl\w+|minimum|add)\b|\d ?%",
    re.IGNORECASE,
)
FORCE_IN_TEXT = re.compile(r"\d ?(kips?|k|kn|kn[ .·-]?m|k-?ft|klf|deg(rees)?|°)(?![a-z])", re.IGNORECASE)
DESIGN_VALUE = re.compile(
    r"\b(axial|uplift|skew\w*|slop\w+|torsion|transfer|cope[ds]?|reaction|shear|moment)\b[ :=]*(top |bottom |of )?\d|"
    r"\b[RVMP][ufa]? ?= ?-?\d",
    re.IGNORECASE,
)

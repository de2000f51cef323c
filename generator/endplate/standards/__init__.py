"""Design standards. Each is a value whose methods are its provisions, in N, mm and MPa."""

from endplate.standards.aisc import AISC_ASD, AISC_LRFD
from endplate.standards.base import Standard
from endplate.standards.csa import CSA_S16_19
from endplate.standards.csa_1984 import CSA_S16_1_M84
from endplate.standards.eurocode import EN_RECOMMENDED, EN_UK

STANDARDS: dict[str, Standard] = {
    s.key: s for s in (AISC_LRFD, AISC_ASD, CSA_S16_19, CSA_S16_1_M84, EN_RECOMMENDED, EN_UK)
}

"""Physical constants and unit sizes, in N, mm and MPa."""

INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2

E = 200_000.0
"""Steel's modulus of elasticity, MPa. A standard that rounds it differently has its own `modulus`."""
STEEL_DENSITY = 7850.0
"""kg/m³. A shop may price its plates by another."""
GREATEST_ROTATION = 0.2
"""rad. A beam's end rotation above this is a slip of units."""
SHORTEST_BEAM, LONGEST_BEAM = 200, 150_000
"""mm. A span outside these is a slip of units."""

"""The component method for one joint, written straight from EN 1993-1-8's tables, with nothing of the product's."""

from math import inf, pi, sqrt

DW = {16: 26.75, 20: 32.95, 24: 39.55, 30: 50.85}
FLATS = {16: 24, 20: 30, 24: 36, 30: 46}
FITTINGS = {16: 6 + 12.4, 20: 6 + 15.25, 24: 8 + 18.25, 30: 8 + 22.15}


def alpha(m, e, m2, chart):
    if not chart:
        return min(8, max(4 + 1.25 * e / m, 4 + 1.67 * e / m * (m / m2) ** 0.67))
    low, high = 4.45, 8
    for _ in range(50):
        middle = (low + high) / 2
        x = 1.25 / (middle - 2.75)
        short = max(1 - m2 / (m + e) / (middle * x / 2), 0)
        low, high = (middle, high) if m / (m + e) <= x + (1 - x) * short ** (0.185 * middle**1.785) else (low, middle)
    return low


class Side:
    """`kinds` has, for each row, the words that pick its line of the tables. Rows of one `zone` may group."""

    def __init__(self, t, fy, m, e, n, h, kinds, zones, alphas, e1=inf, outer=None):
        self.__dict__.update(locals())

    def alone(self, r):
        m, e, kind = self.m, self.e, self.kinds[r]
        if "extension" in kind:
            return self.outer[2:]
        cp, nc = 2 * pi * m, self.alphas[r] * m if "stiffener" in kind else 4 * m + 1.25 * e
        if "top" in kind:
            return min(cp, pi * m + 2 * self.e1), min(nc, nc - (2 * m + 0.625 * e) + self.e1)
        return cp, nc

    def share(self, r, first, last):
        m, plain, h = self.m, 2 * self.m + 0.625 * self.e, self.h
        if first < r < last:
            p = (h[r - 1] - h[r + 1]) / 2
            return 2 * p, p
        p = h[r] - h[r + 1] if r == first else h[r - 1] - h[r]
        if r == first and "stiffener" in self.kinds[r]:
            return pi * m + p, p / 2 + self.alphas[r] * m - plain
        if r == first and "top" in self.kinds[r]:
            return min(pi * m + p, 2 * self.e1 + p), min(plain + p / 2, self.e1 + p / 2)
        return pi * m + p, plain + p / 2

    def groups(self):
        rows = range(len(self.h))
        return [(i, j) for i in rows for j in rows if i <= j and self.zones[i] == self.zones[j]]

    def lengths(self, i, j):
        return (
            self.alone(i)
            if i == j
            else tuple(map(sum, zip(*(self.share(r, i, j) for r in range(i, j + 1)), strict=True)))
        )

    def arms(self, r):
        return self.outer[:2] if "extension" in self.kinds[r] else (self.m, self.n)

    def strength(self, i, j, bolt, dw):
        (cp, nc), (m, n), both = self.lengths(i, j), self.arms(j), 2 * (j - i + 1) * bolt
        m1, m2 = (length * self.t**2 * self.fy / 4 for length in (min(cp, nc), nc))
        first = (8 * n - dw / 2) * m1 / (2 * m * n - dw / 4 * (m + n)) if dw else 4 * m1 / m
        return min(first, (2 * m2 + n * both) / (m + n), both)

    def least(self, r):
        shares = [self.share(r, i, j) for i, j in self.groups() if i < j and i <= r <= j]
        return min(min(pair) for pair in [self.alone(r), *shares])

    def spring(self, r):
        return 0.9 * self.least(r) * self.t**3 / self.arms(r)[0] ** 3


def omega(b, t, area, beta):
    one, two = (1 / sqrt(1 + k * (b * t / area) ** 2) for k in (1.3, 5.2))
    return (
        1 if beta <= 0.5 else one + 2 * (1 - beta) * (1 - one) if beta <= 1 else one + (min(beta, 2) - 1) * (two - one)
    )


def solve(joint, *, beta=1.0, stiffened=False, doubled=False, chart=False, method=1, e1=inf):
    """Mj,Rd and Sj,ini of a one-way joint, in N and mm, with the recommended factors."""
    d, b, c, fyb = joint.detail, joint.beam.section, joint.column and joint.column.section, joint.beam.steel.fy
    tp, g, sf, size, ext = d.plate.thickness, d.gage, d.flange_weld.size, d.bolt.diameter, int(d.pfo > 0)
    inner = [b.d - 1.5 * b.tf - d.pfi - k * d.pb for k in range(len(d.layout.inner))]
    h, e = [b.d - b.tf / 2 + d.pfo] * ext + inner, (d.width - g) / 2
    emin, m, mx = min(e, (c.bf - g) / 2) if c else e, (g - b.tw) / 2 - 0.8 * d.web_weld.size, d.pfo - 0.8 * sf
    outer = (mx, min(d.de, 1.25 * mx), min(2 * pi * mx, pi * mx + g, pi * mx + 2 * e))
    outer += (min(4 * mx + 1.25 * d.de, e + 2 * mx + 0.625 * d.de, d.width / 2, g / 2 + 2 * mx + 0.625 * d.de),)
    rest, zones = [""] * (len(inner) - 1), [0] * ext + [1] * len(inner)
    kinds, factors = ["extension"] * ext + ["stiffener", *rest], {ext: alpha(m, e, d.pfi - 0.8 * sf, chart)}
    plate = Side(tp, d.plate.fy, m, e, min(emin, 1.25 * m), h, kinds, zones, factors, outer=outer)
    ft, punch = 0.72 * d.bolt.fu * d.bolt.stress_area, 0.6 * pi * (DW[size] + FLATS[size]) / 2 / 1.25
    bolt = min(ft, punch * tp * d.plate.fu, punch * c.tf * joint.column.steel.fu if c else inf)
    dw, cap = DW[size] * (method == 2), joint.beam.moment_resistance / (b.d - b.tf)
    limits = [(i, j, plate.strength(i, j, bolt, dw)) for i, j in plate.groups()]
    limits += [(i, j, min(plate.lengths(i, j)) * b.tw * fyb) for i, j in plate.groups() if j >= ext]
    k10 = 1.6 * d.bolt.stress_area / (tp + (c.tf if c else tp) + FITTINGS[size])
    springs = [1 / (2 / plate.spring(r) + 1 / k10) for r in range(len(h))]
    if c:
        fy, r, ec = joint.column.steel.fy, c.kdes - c.tf, (c.bf - g) / 2
        mc, dc = (g - c.tw) / 2 - 0.8 * r, c.d - 2 * c.kdes
        area = (4 - pi) * r**2 + (c.d - 2 * c.tf) * c.tw + (c.tw + 2 * r) * c.tf
        area = max(area, 1.2 * (c.d - 2 * c.tf) * c.tw) + doubled * dc * c.tw
        kinds = ["top stiffener"] * ext + ["stiffener", *rest] if stiffened else ["top"] + [""] * (len(h) - 1)
        factors = {at: alpha(mc, ec, pf + b.tf / 2, chart) for at, pf in ((0, d.pfo), (ext, d.pfi))}
        flange = Side(
            c.tf, fy, mc, ec, min(emin, 1.25 * mc), h, kinds, zones if stiffened else [0] * len(h), factors, e1
        )
        pulled, pushed = c.tw * (1.4 if doubled else 1), c.tw * (1.5 if doubled else 1)
        for i, j in flange.groups():
            length = min(flange.lengths(i, j))
            limits.append((i, j, flange.strength(i, j, bolt, dw)))
            if i < j or "stiffener" not in kinds[i]:
                limits.append((i, j, omega(length, pulled, area, beta) * length * pulled * fy))
        width = b.tf + 2 * sf + 5 * c.kdes + tp + min(tp, max(d.projection - sf, 0))
        slender = 0.932 * sqrt(width * dc * fy / 210000 / pushed**2)
        web = (
            omega(width, pushed, area, beta)
            * width
            * pushed
            * fy
            * (1 if slender <= 0.72 else min((slender - 0.2) / slender**2, 1))
        )
        cap = min(cap, inf if stiffened else web, 0.9 * fy * area / sqrt(3) / beta if beta else inf)
        springs = [
            1 / (1 / plate.spring(r) + 1 / flange.spring(r) + dc / (0.7 * flange.least(r) * pulled) + 1 / k10)
            for r in range(len(h))
        ]
    forces = []
    for row in range(len(h)):
        force = max(min(most - sum(forces[i:]) for i, j, most in limits if j == row), 0)
        strong = next((x for x in range(row) if forces[x] > 1.9 * ft), None)
        forces.append(force if strong is None else min(force, forces[strong] * h[row] / h[strong]))
    for row in reversed(range(len(h))):
        forces[row] -= min(max(sum(forces) - cap, 0), forces[row])
    first, second = (sum(k * arm**power for k, arm in zip(springs, h, strict=True)) for power in (1, 2))
    z = second / first
    give = z / first + (min(beta, 2) * z / (0.38 * area) + (not stiffened) * dc / (0.7 * width * pushed) if c else 0)
    return sum(force * arm for force, arm in zip(forces, h, strict=True)), 210000 * z**2 / give

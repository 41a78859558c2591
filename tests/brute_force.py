"""The definitions, written out slowly in fractions. Shares nothing with the solver."""

from fractions import Fraction
from itertools import combinations, pairwise


def points_of(terrain):
    return [(Fraction(x), Fraction(y)) for x, y in terrain]


def is_terrain(points, sloped=False):
    edges = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(points)]
    if sloped:
        doubles_back = any(a[0] == b[0] == 0 and a[1] * b[1] < 0 for a, b in pairwise(edges))
        return bool(edges) and not doubles_back and all(run > 0 or (run == 0 and rise) for run, rise in edges)
    straight = all(run >= 0 and (run == 0) != (rise == 0) for run, rise in edges)
    return bool(edges) and straight and all((a[0] == 0) != (b[0] == 0) for a, b in pairwise(edges))


def sees_point(points, a, b):
    """The segment is nowhere below a floor, which is the only way to be below the terrain."""
    (ax, ay), (bx, by) = sorted((a, b))
    for (x0, y0), (x1, _) in pairwise(points):
        start, end = max(x0, ax), min(x1, bx)
        if start < end and any(ay + (by - ay) * (x - ax) / (bx - ax) < y0 for x in (start, end)):
            return False
    return True


def seers(points, point):
    return {index for index, vertex in enumerate(points) if sees_point(points, vertex, point)}


def kind(points, v):
    for other, side in ((v + 1, "right"), (v - 1, "left")):
        if 0 <= other < len(points) and points[other][0] == points[v][0]:
            return f"{side} {'convex' if points[other][1] > points[v][1] else 'reflex'}"
    return "left convex" if v == 0 else "right convex"


def along(points, edge, t):
    return tuple(a + t * (b - a) for a, b in zip(points[edge], points[edge + 1], strict=True))


def pieces(points, edge, viewers):
    """The edge cut wherever a line through a viewer and a vertex crosses it, as (from, to) pairs."""
    (x0, y0), (x1, y1) = points[edge], points[edge + 1]
    cuts = {Fraction(0), Fraction(1)}
    for ax, ay in (points[viewer] for viewer in viewers):
        for bx, by in points:
            if across := (x1 - x0) * (by - ay) - (y1 - y0) * (bx - ax):
                cuts.add(((ax - x0) * (by - ay) - (ay - y0) * (bx - ax)) / across)
    return list(pairwise(sorted(t for t in cuts if 0 <= t <= 1)))


def blind(points, guards):
    """[(edge, from, to)], checking on the way that no edge has two stretches."""
    found = []
    for edge in range(len(points) - 1):
        dark = [
            (start, end)
            for start, end in pieces(points, edge, guards)
            if not any(sees_point(points, points[g], along(points, edge, (start + end) / 2)) for g in guards)
        ]
        assert all(one[1] == other[0] for one, other in pairwise(dark))
        if dark:
            found.append((edge, dark[0][0], dark[-1][1]))
    return found


def demands(points, target):
    """The seers of everything that the target asks to be seen."""
    spots = list(points)
    if target == "surface":
        for edge in range(len(points) - 1):
            spots += [along(points, edge, (a + b) / 2) for a, b in pieces(points, edge, range(len(points)))]
    return {frozenset(seers(points, spot)) for spot in spots}


def minimum(rows, size, pinned=(), forbidden=()):
    """The size of the smallest set that meets every row, or None if none does."""
    free = [v for v in range(size) if v not in pinned and v not in forbidden]
    rows = [row for row in rows if not row & set(pinned)]
    if not all(row & set(free) for row in rows):
        return None
    for count in range(len(free) + 1):
        if any(all(not row.isdisjoint(extra) for row in rows) for extra in combinations(free, count)):
            return count + len(pinned)
    return None

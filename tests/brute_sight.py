"""Sight with masts, target heights and a range, by the definitions. Shares nothing with the solver."""

from fractions import Fraction
from itertools import combinations, pairwise

from brute_force import along, points_of


class Ground:
    def __init__(self, terrain, sight):
        self.points, self.size = points_of(terrain), len(terrain)
        self.mast, self.lift = Fraction(sight.guard_height), Fraction(sight.target_height)
        self.reach = sight.range and Fraction(sight.range)

    def eye(self, guard):
        return self.points[guard][0], self.points[guard][1] + self.mast

    def sees_sky(self, guard, point):
        """Edge by edge: the segment is straight, so it is lowest at an end of what they share."""
        (ax, ay), (bx, by) = sorted((self.eye(guard), point))
        if self.reach and bx - ax > self.reach:
            return False
        for (x0, y0), (x1, y1) in pairwise(self.points):
            start, end = max(x0, ax), min(x1, bx)
            if start < end and any(
                ay + (by - ay) * (x - ax) / (bx - ax) < y0 + (y1 - y0) * (x - x0) / (x1 - x0)
                for x in (start, end)
            ):
                return False
        return True

    def sees(self, guard, spot):
        return self.sees_sky(guard, (spot[0], spot[1] + self.lift))

    def viewshed(self, guard):
        return [v for v, point in enumerate(self.points) if self.sees(guard, point)]

    def pieces(self, edge, guards):
        """The edge, cut wherever a guard's sight of it can change."""
        (x0, y0), (x1, y1) = self.points[edge], self.points[edge + 1]
        cuts = {Fraction(0), Fraction(1)}
        for ax, ay in map(self.eye, guards):
            for bx, by in self.points:
                if across := (x1 - x0) * (by - ay) - (y1 - y0) * (bx - ax):
                    cuts.add(((ax - x0) * (by - ay) - (ay - self.lift - y0) * (bx - ax)) / across)
            if self.reach and x1 > x0:
                cuts |= {(ax + way * self.reach - x0) / (x1 - x0) for way in (1, -1)}
        return list(pairwise(sorted(t for t in cuts if 0 <= t <= 1)))

    def stretches(self, guards, is_wanted):
        """[(edge, from, to)] for the parts whose set of seers among the guards is wanted."""
        found = []
        for edge in range(self.size - 1):
            for start, end in self.pieces(edge, guards):
                spot = along(self.points, edge, (start + end) / 2)
                if is_wanted({guard for guard in guards if self.sees(guard, spot)}):
                    carries_on = found and found[-1][::2] == (edge, start)
                    found.append((edge, found.pop()[1] if carries_on else start, end))
        return found

    def blind(self, guards):
        return self.stretches(guards, lambda seers: not seers)

    def demands(self, target):
        spots, everyone = list(self.points), range(self.size)
        for edge in range(self.size - 1) if target == "surface" else ():
            spots += [along(self.points, edge, (a + b) / 2) for a, b in self.pieces(edge, everyone)]
        return {frozenset(g for g in everyone if self.sees(g, spot)) for spot in spots}

    def most_seen(self, budget, pinned=(), forbidden=()):
        sheds = [set(self.viewshed(guard)) for guard in range(self.size)]
        free = [v for v in range(self.size) if v not in pinned and v not in forbidden]
        return max(
            len(set().union(*(sheds[guard] for guard in (*pinned, *others))))
            for others in combinations(free, min(budget - len(pinned), len(free)))
        )

import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPolygonF

from otg_gui.editing.drawing import Drawing
from otg_gui.scene.figure import figure
from otg_gui.scene.items import Bars, Lines, Marks, Text
from otg_gui.scene.plot import plot
from otg_gui.scene.projection import Box, Projection, View, view_of
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import LIGHT
from otg_gui.scene.subject import OVERLAYS, Subject
from solver import Terrain, solve
from solver.geometry.generate import FAMILIES, generate

import brute_force
from terrains import CASES, tie_heavy

BOX = Box(0, 0, 800, 500)


def subject_of(terrain):
    solution = solve(terrain)
    return Subject(Drawing(solution.problem), solution, solution.blind, frozenset(OVERLAYS))


def test_a_tint_covers_just_the_sky_that_its_vertex_sees_in_any_view():
    dice = np.random.default_rng(0)
    for seed in range(120):
        terrain = tie_heavy(seed, most_floors=9, heights=8)
        points, viewer, left = brute_force.points_of(terrain), seed % len(terrain), dice.uniform(-2, 8)
        projection = Projection(View((0, 0), left, left + dice.uniform(1, 15), 1, 9), BOX)
        sheet = Sheet(terrain, projection, LIGHT)
        sheet.tint_regions([viewer], [LIGHT.accent], 0.5)
        polygons = [QPolygonF([QPointF(*p) for p in tint.as_area().points]) for tint in sheet.sky]
        for x, y in dice.uniform(0, (800, 500), (25, 2)):
            spot = projection.to_plane(x, y)
            is_seen = 0 < spot[0] < points[-1][0] and brute_force.sees_point(points, points[viewer], spot)
            assert (
                any(each.containsPoint(QPointF(x, y), Qt.FillRule.OddEvenFill) for each in polygons)
                == is_seen
            )


@pytest.mark.parametrize("family", FAMILIES)
def test_a_crowded_terrain_thins_out_and_keeps_its_extremes(family):
    terrain = generate(family, 50_000)
    projection = Projection(view_of(terrain), BOX)
    items = plot(subject_of(terrain), projection, LIGHT)
    assert sum(len(item.points) for item in items if isinstance(item, Marks)) < 400
    band = [item for item in items if isinstance(item, Bars)][-1]
    heights = projection.points(terrain, np.arange(len(terrain)))[:, 1]
    assert (band.tops.min(), band.bottoms.max()) == pytest.approx((heights.min(), heights.max()), abs=0.6)


def test_zoomed_in_on_a_large_terrain_every_guard_in_view_is_drawn_in_its_place():
    terrain = generate("skyline", 50_000)
    subject, left = subject_of(terrain), terrain[30_000][0]
    projection = Projection(View((left, 0), 0.5, 60.5, -10, 1100), BOX)
    marks = [
        item
        for item in plot(subject, projection, LIGHT)
        if isinstance(item, Marks) and item.marker.radius == 8
    ]
    wanted = [
        projection.to_page(terrain[g]) for g in subject.solution.guards if left < terrain[g][0] <= left + 60
    ]
    assert sorted(tuple(point) for item in marks for point in item.points.tolist()) == sorted(wanted) != []


@pytest.mark.parametrize(
    "vertices",
    [
        *(case["vertices"] for case in CASES),
        [(0, 0), (0, 1)],
        [(0, 0), (1e-90, 0), (1e-90, 1e90), (1e95, 1e90)],
    ],
)
@pytest.mark.parametrize("view", [None, View((3, 1), -1e-6, 1e-6, -1e-6, 1e-6), View((-50, 0), 0, 1, 0, 1)])
def test_every_shape_of_a_figure_stays_on_the_page(vertices, view):
    scene = figure(subject_of(Terrain(vertices)), (600, 400), LIGHT, view=view)
    for item in scene.vectors():
        if isinstance(item, Text):
            points = np.array([(item.x, item.y)])
        else:
            points = item.segments.reshape(-1, 2) if isinstance(item, Lines) else item.points
        assert ((points >= -1) & (points <= (601, 401))).all()

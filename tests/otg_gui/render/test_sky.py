"""The painted sky against the brute force, pixel by pixel, on the screen's path and on the vector one."""

import random
from fractions import Fraction
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from otg_gui.editing.drawing import Drawing
from otg_gui.render.painting import paint
from otg_gui.render.quick_painting import paint_quickly
from otg_gui.scene.items import Lines, Marks, Scene
from otg_gui.scene.plot import plot
from otg_gui.scene.projection import Box, Projection, View
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import STYLES
from otg_gui.scene.subject import Subject
from solver import Sight, solve

import brute_force
from brute_sight import Ground
from terrains import sighted, tie_heavy

WIDTH, HEIGHT = 240, 160
SEEDS, REAL_GROUND_FROM = range(26), 14
pytestmark = [
    pytest.mark.usefixtures("qapp"),
    pytest.mark.parametrize("on_screen", [True, False], ids=["screen", "vectors"]),
]


@cache
def setting(seed):
    """A placement, a view, the pixels that each guard sees, and the sky that is near no boundary."""
    dice, terrain = random.Random(seed), tie_heavy(100 + seed, most_floors=12, heights=7)
    pinned = dice.sample(range(len(terrain)), min(dice.randint(1, 5), len(terrain)))
    sight = Sight()
    if seed >= REAL_GROUND_FROM:
        terrain, sight = sighted(100 + seed, 20)
        pinned = sorted({vertex % len(terrain) for vertex in pinned})
    rules = {} if seed % 3 == 0 and sight == Sight() else {"method": "manual", "pinned": pinned}
    solution, ground = solve(terrain, sight=sight, **rules), Ground(terrain, sight)
    width = float(terrain[-1][0]) + 1
    projection = Projection(
        View((0, 0), 0.3 * width * (seed % 2) - 0.4, width, -0.7, 9.1), Box(0, 0, WIDTH, HEIGHT)
    )
    points = brute_force.points_of(terrain)
    xs = [projection.to_plane(column + 0.5, 0)[0] for column in range(WIDTH)]
    ys = [projection.to_plane(0, row + 0.5)[1] for row in range(HEIGHT)]

    def rows_where(holds):
        """What holds at a pixel holds above it too, so each column is bisected."""
        counts = []
        for x in xs:
            low, high = 0, HEIGHT * (points[0][0] < x < points[-1][0])
            while low < high:
                middle = (low + high) // 2
                low, high = (middle + 1, high) if holds((x, ys[middle])) else (low, middle)
            counts.append(low)
        return np.arange(HEIGHT)[:, None] < counts

    seen = np.array([rows_where(lambda spot, g=g: ground.sees_sky(g, spot)) for g in solution.guards])
    sky = rows_where(
        lambda spot: any(
            a[0] <= spot[0] <= b[0]
            and spot[1] > a[1] + (b[1] - a[1]) * (spot[0] - a[0]) / (b[0] - a[0]) + Fraction(1, 99)
            for a, b in pairwise(points)
            if a[0] < b[0]
        )
    )
    code = np.tensordot(2 ** np.arange(len(seen) + 1), [sky, *seen], 1)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(code, 2, "edge"), (5, 5))
    return solution, projection, seen, sky & (windows.min(axis=(2, 3)) == windows.max(axis=(2, 3)))


def painted(seed, overlay, style, on_screen):
    solution, projection = setting(seed)[:2]
    subject = Subject(Drawing(solution.problem), solution, overlays=frozenset({overlay}))
    items = plot(Sheet(subject, projection, style, on_screen=on_screen))
    image = QImage(WIDTH, HEIGHT, QImage.Format.Format_RGBX8888)
    with QPainter(image) as painter:
        scene = Scene(
            WIDTH, HEIGHT, style.sky, [item for item in items if not isinstance(item, Marks | Lines)]
        )
        (paint_quickly if on_screen else paint)(painter, scene)
    return np.array(image.constBits()).reshape(HEIGHT, WIDTH, 4)[..., :3].astype(int)


def distance(pixels, colour):
    return abs(pixels - colour[:3]).max(axis=-1)


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_unseen_sky_is_shadow_and_seen_sky_is_lit_with_no_edge_but_a_regions(style, on_screen):
    shadows = 0
    for seed in SEEDS:
        pixels, (_, _, seen, clear) = painted(seed, "regions", style, on_screen), setting(seed)
        dark, lit = clear & ~seen.any(axis=0), clear & seen.any(axis=0)
        assert not distance(pixels[dark], style.shadow).any()
        assert (distance(pixels[lit], style.shadow) > 40).all()
        assert distance(pixels[lit], style.sky).all()
        for axis, both in ((0, lit[1:] & lit[:-1]), (1, lit[:, 1:] & lit[:, :-1])):
            assert abs(np.diff(pixels, axis=axis))[both].max(initial=0) <= 16
        shadows += dark.sum()
    assert shadows > 5000


def test_a_lamp_lights_its_own_region_and_no_other_sky(on_screen):
    style, lone = STYLES["light"], 0
    for seed in SEEDS:
        pixels, (_, _, seen, clear) = painted(seed, "regions", style, on_screen), setting(seed)
        for rank, own in enumerate(seen):
            tints = 255 - pixels[clear & own & (seen.sum(axis=0) == 1)]
            hue = 255 - np.array(style.guards[rank % len(style.guards)][:3])
            assert abs(tints - tints.max(axis=1, keepdims=True) * hue / hue.max()).max(initial=0) <= 2
            lone += len(tints)
    assert lone > 5000


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_overlap_counts_the_guards_that_see_each_pixel(style, on_screen):
    met = set()
    for seed in SEEDS:
        pixels, (_, _, seen, clear) = painted(seed, "overlap", style, on_screen), setting(seed)
        counts = seen.sum(axis=0).clip(0, 4)
        wanted = [
            (counts == 0, style.shadow),
            (counts == 4, style.sky),
            *((counts == n, style.seen_by(n)) for n in (2, 3)),
        ]
        wanted += [
            (own & (counts == 1), style.seen_by(1, rank % len(style.guards))) for rank, own in enumerate(seen)
        ]
        for where, colour in wanted:
            assert not distance(pixels[clear & where], colour).any()
        met |= set(counts[clear].tolist())
    assert met == {0, 1, 2, 3, 4}

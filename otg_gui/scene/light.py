"""The sky: regions as lamps, their overlap, and the shadows that no guard sees."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from otg_gui.scene.items import Band, Colour, Lamps, Lines, segments_of
from otg_gui.scene.lamps import floor_of, lamps_in_view
from otg_gui.scene.shapes import corners, spans
from otg_gui.scene.sheet import Sheet
from otg_gui.scene.style import HUES
from solver.arrays import NOBODY, Floats, Ints, blank
from solver.geometry.sky import DEEPEST, sky_over
from solver.geometry.terrain import widest_edge

MOST_LAMPS = 500  # in view
_SAMPLES_A_PIXEL = 4  # in a figure, which may be magnified
_BESIDE = 1e-3  # pixels; how near to a vertex the columns on either side of it lie
UNSEEN_FROM = 1e-4  # pixels; less than this above the ground is rounding


@dataclass(frozen=True)
class Light:
    """A `Sky` on the page, where y runs down: a guard sees all that is less than its horizon."""

    xs: Floats
    ground: Floats
    horizons: Floats
    lowest: Floats
    owners: Ints


def light_of(
    sheet: Sheet,
    guards: Ints,
    asked: Ints,
    depth: int,
    widths: Floats | None = None,
    *,
    beyond_view: bool = False,
) -> Light | None:
    """None if no part of the terrain's width is in view. Light above the view is followed only if asked."""
    (left, level), (right, _) = sheet.points([0, len(sheet.terrain) - 1]).tolist()
    xs, (across, up) = _columns(sheet, left, right), sheet.projection.pixel
    if not xs.size:
        return None
    widths = np.full(len(asked), np.inf) if widths is None or floor_of(sheet) else (widths + 2) * across
    top = np.inf if beyond_view else (level - sheet.box.top) * up
    sky = sky_over(
        sheet.terrain, (xs - left) * across, top, guards, asked, widths, depth, sheet.subject.sight
    )
    for heights in (sky.ground, sky.horizons, sky.lowest):
        heights *= -1 / up
        heights += level
    return Light(xs, sky.ground, sky.horizons, sky.lowest, sky.owners)


def _columns(sheet: Sheet, left: float, right: float) -> Floats:
    box, step = sheet.box, 1 if sheet.on_screen or sheet.spacing < 1 else 1 / _SAMPLES_A_PIXEL
    xs = np.arange(box.left + step / 2, box.right, step)
    if step < 1:
        exact = np.append(sheet.points(np.arange(sheet.start, sheet.stop))[:, 0], (box.left, box.right))
        xs = np.unique(np.concatenate([xs, exact - _BESIDE, exact + _BESIDE]))
    return np.extract((max(left, box.left) < xs) & (xs < min(right, box.right)), xs)


def draw_sky(sheet: Sheet, viewer: int | None) -> None:
    """With a `viewer`, its region stands alone among the shadows."""
    subject, view = sheet.subject, sheet.in_view(sheet.guards)
    wanted = next((name for name in ("overlap", "regions") if name in subject.overlays), None)
    if viewer is not None:
        _draw_viewer(sheet, viewer)
    if wanted is None or not (subject.solution or subject.step):
        return
    is_crowded = view.stop - view.start > MOST_LAMPS
    if is_crowded and viewer is None:
        sheet.left_out.append(wanted)
    # Where every vertex is seen down to the ground, a shadow is no wider than one edge.
    sees_all = subject.solution and not subject.step and not subject.solution.unseen.size
    is_low = not subject.sight.target_height
    if is_crowded and sees_all and is_low and widest_edge(sheet.terrain) < sheet.projection.pixel[0] / 2:
        sheet.left_out.append("shadows finer than a pixel")
        return
    drawn = None if is_crowded or viewer is not None else wanted
    lit, radii = lamps_in_view(sheet) if drawn == "regions" else (blank(0), np.empty((0, 2)))
    order = np.argsort(-radii.prod(axis=1), kind="stable")  # small lamps last, so that they keep their colour
    lit, radii = lit[order], radii[order]
    if (
        light := light_of(sheet, subject.seers, lit, DEEPEST if drawn == "overlap" else 1, radii[:, 0])
    ) is None:
        return
    if drawn == "overlap":
        _draw_overlap(sheet, light)
    elif lit.size:
        _draw_lamps(sheet, light, lit, radii)
    _fill(sheet, "shadows", light.xs, light.lowest[0], light.ground, sheet.style.shade(bool(subject.step)))


def _fill(sheet: Sheet, layer: str, xs: Floats, tops: Floats, bottoms: Floats, colour: Colour) -> None:
    tops, bottoms = (ys.clip(sheet.box.top, sheet.box.bottom) for ys in (tops, bottoms))
    if (bottoms - tops > UNSEEN_FROM).any():
        sheet.layers[layer].append(Band(xs, tops, bottoms, colour))


def _draw_overlap(sheet: Sheet, light: Light) -> None:
    first, second, third, fourth = light.lowest
    _fill(sheet, "overlap", light.xs, fourth, third, sheet.style.seen_by(3))
    _fill(sheet, "overlap", light.xs, third, second, sheet.style.seen_by(2))
    hues = np.full(len(first), NOBODY)
    hues[light.owners != NOBODY] = sheet.subject.hues_of(light.owners[light.owners != NOBODY])
    for hue in range(HUES):
        _fill(
            sheet,
            "overlap",
            light.xs,
            np.where(hues == hue, second, first),
            first,
            sheet.style.seen_by(1, hue),
        )


def _draw_lamps(sheet: Sheet, light: Light, lit: Ints, radii: Floats) -> None:
    style, centres, hues = sheet.style, sheet.eyes(lit), sheet.subject.hues_of(lit).tolist()
    palette = [colour.faded(style.glow) for colour in style.guards]
    colours = [palette[hue] for hue in hues]
    sheet.layers["regions"].append(
        Lamps(light.xs, light.horizons, sheet.box, centres, radii, colours, floor_of(sheet))
    )
    if style.outlines_regions:
        for horizon, centre, radius, hue in zip(light.horizons, centres, radii, hues, strict=True):
            is_near = np.hypot((light.xs - centre[0]) / radius[0], (horizon - centre[1]) / radius[1]) < 0.75
            _outline(sheet, light, np.where(is_near, horizon, -np.inf), style.guards[hue], style.dashes[hue])


def _draw_viewer(sheet: Sheet, viewer: int) -> None:
    one, style, box = np.array([viewer]), sheet.style, sheet.box
    if light := light_of(sheet, one, one, 1):
        colour = style.guards[sheet.subject.hues_of(one)[0]] if viewer in sheet.guards else style.accent
        radii, colours = np.full((1, 2), box.width / 2), [colour.faded(0.45 * style.glow)]
        sheet.layers["regions"].append(
            Lamps(light.xs, light.horizons, box, sheet.eyes(one), radii, colours, 0.25 * style.glow)
        )
        _outline(sheet, light, light.horizons[0], colour, ())


def _outline(sheet: Sheet, light: Light, horizon: Floats, colour: Colour, dashes: tuple[float, ...]) -> None:
    """The rays that bound a region, where they are off the ground."""
    is_ray = np.isfinite(horizon) & (horizon < light.ground - UNSEEN_FROM)
    rays = [segments_of(corners(light.xs[a:b], horizon[a:b])) for a, b in spans(is_ray).tolist() if b - a > 2]
    if rays:
        sheet.stroke("boundaries", Lines(np.concatenate(rays), colour.faded(0.7), 0.5, dashes))

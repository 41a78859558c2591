"""Every geometric decision, as an exact comparison of integers.

A direction from a viewer is a `run`, measured away from the viewer, and a `rise`.
"""

from solver.loops import predicate


@predicate
def at_or_above(run: int, rise: int, horizon_run: int, horizon_rise: int) -> bool:
    """Is the direction at least as steep as the horizon?"""
    return rise * horizon_run >= horizon_rise * run


@predicate
def lands_before(
    ray_x: int, ray_y: int, start_x: int, start_y: int,
    other_ray_x: int, other_ray_y: int, other_start_x: int, other_start_y: int,
    edge_x: int, edge_y: int,
) -> bool:  # fmt: skip
    """Does the first of two lines cross an edge strictly before the other does?

    Each line has a direction `ray` and passes through `start`, measured from the edge's first end.
    It crosses at the fraction (start × ray) / (edge × ray). Both must point the same way across
    the edge, so that the two denominators have one sign.
    """
    part = start_x * ray_y - start_y * ray_x
    whole = edge_x * ray_y - edge_y * ray_x
    other_part = other_start_x * other_ray_y - other_start_y * other_ray_x
    other_whole = edge_x * other_ray_y - edge_y * other_ray_x
    return other_part * whole > part * other_whole

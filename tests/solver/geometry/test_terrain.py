import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import InputError, Terrain
from solver.geometry.axis import Axis
from solver.geometry.terrain import Kind

import brute_force
from terrains import ROOF, tie_heavy


def test_kinds_match_the_definition():
    for terrain in map(tie_heavy, range(200)):
        points = brute_force.points_of(terrain)
        assert [Kind(k).label for k in terrain.kinds] == [
            brute_force.kind(points, v) for v in range(len(points))
        ]


def test_repeated_and_straight_points_are_dropped():
    terrain = Terrain([(0, 0), (0, 0), (1, 0), (2, 0), (2, 0), (2, 1), (2, 3), (2, 3)])
    assert list(terrain) == [(0, 0), (2, 0), (2, 3)]


@pytest.mark.parametrize("tenth", [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.10")])
def test_a_tenth_is_a_tenth(tenth):
    assert Terrain([(tenth, 1), (2, 1)])[0] == (Decimal("0.1"), 1)
    assert Terrain(np.array([(tenth, 1), (2, 1)], type(tenth)))[0] == (Decimal("0.1"), 1)


@given(
    st.lists(st.floats(-1e30, 1e30).filter(lambda f: f == 0 or abs(f) > 1e-30) | st.integers(), min_size=1)
)
def test_an_axis_never_rounds(values):
    axis = Axis.of(values)
    wanted = [Decimal(repr(value)) for value in values]
    assert [axis[index] for index in range(len(values))] == wanted
    assert list(map(Decimal, axis.texts())) == wanted


def test_whole_numbers_come_back_as_int():
    assert list(map(type, Terrain([(0.5, 2.0), (3.0, 2.0)])[1])) == [int, int]
    assert Terrain(np.array([[0, 2**64 - 1], [1, 2**64 - 1]], np.uint64))[0] == (0, 2**64 - 1)


@pytest.mark.parametrize(
    ("vertices", "message"),
    [
        ([], "two different vertices"),
        ([(1, 1), (1, 1)], "two different vertices"),
        ([(0, 0), (2, 0), (1, 0)], "vertex 2: the chain runs backwards"),
        ([(0, 0), (0, 3), (0, 1)], "vertex 2: the wall doubles back"),
        ([(0, 0), (1, 1)], "vertex 1: the edge is neither"),
        ([(0, 0), (float("nan"), 0)], "vertex 1: NaN is not a finite"),
        (np.array([(0, 0), (np.inf, 0)]), "vertex 1: Infinity is not a finite"),
        ([(0, 0), ("1", 0)], "vertex 1: '1' is not a number"),
        ([(0, 0), (True, 0)], "vertex 1: True is not a number"),
        ([(0, 0), (1, 0, 0)], "vertex 1: expected a pair"),
        ([(0, 0), (Decimal("1e999999999"), 0)], "vertex 1: .* more than 100 digits"),
        ([(0, 0), (10**5000, 0)], "vertex 1: .* more than 100 digits"),
        (np.zeros((3, 3)), r"\(n, 2\) array"),
        (None, "list of"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_vertices_are_named(vertices, message):
    with pytest.raises(InputError, match=message):
        Terrain(vertices)


def test_a_terrain_cannot_be_changed():
    source = np.array(ROOF)
    terrain = Terrain(source)
    source[0] = 99
    assert list(terrain) == ROOF
    with pytest.raises(ValueError, match="read-only"):
        terrain.vertices[0, 0] = 1
    with pytest.raises(AttributeError):
        terrain.x = terrain.y
    assert {pickle.loads(pickle.dumps(terrain))} == {terrain}


def test_frames_and_fractions_stay_exact():
    far = 2**60 + 1
    frame = pd.DataFrame({"at": [far, far + 2], "height": [0.1, 0.1]}, index=[7, 3])
    assert list(Terrain(frame)) == [(far, Decimal("0.1")), (far + 2, Decimal("0.1"))]
    assert Terrain([(Fraction(-3, 8), 1), (Fraction(4), 1)]) == Terrain([(-0.375, 1), (4, 1)])
    assert Terrain(np.ma.masked_less([[0, 1], [2, 1]], 0)) == Terrain([(0, 1), (2, 1)])


@pytest.mark.parametrize(
    ("vertices", "fault"),
    [
        (pd.DataFrame({"a": [0, 1], "b": [0, 0], "c": [0, 0]}), "two columns"),
        (pd.DataFrame({"a": [0, 1], "b": pd.array([0, None], "Int64")}), "vertex 1: .* not a"),
        ([(0, 0), (Fraction(1, 3), 0)], "vertex 1: 1/3 is not a finite decimal"),
        (np.ma.masked_equal([[0, 1], [2, 1], [2, -9999]], -9999), "vertex 2: a value is masked"),
        (np.ma.masked_greater([[0.5, 1], [2, 1]], 1), "vertex 1: a value is masked"),
        (list(np.ma.masked_greater([[0, 1], [2, 1]], 1)), "vertex 1: a value is masked"),
    ],
)
def test_what_stands_for_no_number_is_refused(vertices, fault):
    with pytest.raises(InputError, match=fault):
        Terrain(vertices)

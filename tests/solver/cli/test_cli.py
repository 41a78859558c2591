import json
import subprocess
import sys

import pytest

from solver import load
from solver.cli import main

from terrains import ROOF


@pytest.fixture
def otg(tmp_path, monkeypatch, capsys):
    """Run a command beside roof.json, which holds the given keys. Gives status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def otg(command, **keys):
        (tmp_path / "roof.json").write_text(json.dumps({"vertices": ROOF, **keys}))
        return main(command.split()), *capsys.readouterr()

    return otg


def test_solve_prints_a_summary_or_the_document(otg, tmp_path):
    assert "2 guards: " in otg("solve roof.json --method exact")[1]
    status, out, errors = otg("solve roof.json --json -o out.json")
    assert (status, errors, json.loads(out)["solution"]["method"]) == (0, "", "linear")
    assert (tmp_path / "out.json").read_text() == out
    assert otg("check out.json")[0] == 0


@pytest.mark.parametrize(
    ("flags", "keys", "method", "target", "noticed"),
    [
        ("", {"pinned": [0]}, "exact", "vertices", False),
        ("", {"target": "surface"}, "exact", "surface", False),
        ("", {"method": "linear", "pinned": [0]}, "linear", "vertices", True),
        ("--method pruned", {"target": "surface"}, "pruned", "vertices", True),
        ("--target surface", {"method": "linear"}, "exact", "surface", True),
        ("--target vertices", {"target": "surface"}, "linear", "vertices", False),
    ],
)
def test_flags_and_file_settings(otg, flags, keys, method, target, noticed):
    status, out, errors = otg(f"solve roof.json --json {flags}", **keys)
    solution = json.loads(out)["solution"]
    assert (status, solution["method"], solution["target"], "notice" in errors) == (
        0,
        method,
        target,
        noticed,
    )


@pytest.mark.parametrize(
    ("command", "keys", "status", "told"),
    [
        ("solve roof.json --method linear --target surface", {}, 2, "cannot honour"),
        ("solve missing.json", {}, 2, "missing.json"),
        ("solve roof.json -o no/folder.json", {}, 2, "no/folder.json: it cannot be written"),
        ("solve roof.json", {"forbidden": [7, 8, 9]}, 1, "nobody may see vertex 8"),
        ("solve roof.json --method manual", {"pinned": [1]}, 1, "5 unseen vertices"),
        ("check roof.json", {"pinned": [1, 7]}, 0, "is met by 2 pinned guards"),
        ("check roof.json", {"pinned": [1, 7], "target": "surface"}, 1, "edge 4 from (6, 5) to (9, 5)"),
        ("check roof.json", {"solution": {"guards": [1], "optimal": True}}, 1, "5, 6, 7, 8 and 9"),
        ("check roof.json", {"solution": {"guards": [10]}}, 2, "10 is not a vertex"),
        ("solve roof.json", {"solution": {"guards": [10]}}, 0, "guards"),
        ("solve roof.json --explain", {}, 0, "L(3) = 1"),
        ("generate walk --vertices 1", {}, 2, "from 2 to"),
    ],
)
def test_exit_status(otg, command, keys, status, told):
    found, out, errors = otg(command, **keys)
    assert found == status
    assert told in out + errors


def test_an_imported_file_is_never_overwritten(otg, tmp_path):
    (tmp_path / "a.csv").write_text("0,0\n1,0\n")
    assert otg("solve a.csv -o a.csv")[0] == 2
    assert (tmp_path / "a.csv").read_text() == "0,0\n1,0\n"


def test_generate(otg, tmp_path):
    assert otg("generate comb --vertices 101 --seed 3 -o comb.json")[0] == 0
    assert len(load(tmp_path / "comb.json").terrain) == 101


def test_a_small_solve_reads_standard_input_and_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "solver", "solve", "-", "--json"]
    done = subprocess.run(command, input="0 0\n2 0\n2 3\n", capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["solution"]["guards"] == [2]
    assert "numpy" in done.stderr
    assert not any(name in done.stderr for name in ("numba", "PySide6", "highspy", "gpxpy"))

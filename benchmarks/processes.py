"""Whole commands, from the start of the process to its end; and reading large files."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measuring import heading, line, seconds
from otg_gui.assets import RESOURCES
from solver import Document, load, save
from solver.geometry.generate import generate

# The real command, ended once the first solved picture has been painted.
_UNTIL_PAINTED = """
import os
from otg_gui import cli
from otg_gui.canvas import canvas
paint = canvas.Canvas.paintEvent
is_solved = lambda widget: widget.window().editor.placements.shown
canvas.Canvas.paintEvent = lambda self, event: (paint(self, event), is_solved(self) and os._exit(0))
cli.run()
"""


def commands() -> None:
    heading("Whole processes", "Command", "Time")
    with tempfile.TemporaryDirectory() as folder:
        large = Path(folder, "walk.json")
        save(Document(generate("walk", 1_000_000)), large)
        for name, arguments in {
            "`otg solve --json`, a million-vertex walk": ["-m", "solver", "solve", str(large), "--json"],
            "`otg solve`, a small file": ["-m", "solver", "solve", str(RESOURCES / "examples/1-paper.json")],
            "`otg-gui`, to the first solved picture": ["-c", _UNTIL_PAINTED],
        }.items():
            run = partial(subprocess.run, [sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
            line(name, f"{seconds(run, 3):.2f} s")


def large_files() -> None:
    heading("Reading large files", "File", "Time")
    heights = (500 + np.random.default_rng(0).normal(size=1_000_000).cumsum()).round(2).tolist()
    points = "".join(
        f'<trkpt lat="{47 + index / 1e5:.7f}" lon="9.5"><ele>{height}</ele>'
        "<time>2021-05-03T10:00:00Z</time></trkpt>"
        for index, height in enumerate(heights[:200_000])
    )
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {
            "GPX, 200,000 points": f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>",
            "CSV, 1,000,000 rows": "".join(f"{index},{height}\n" for index, height in enumerate(heights)),
        }.items():
            (path := Path(folder, "large")).write_text(text)
            line(name, f"{seconds(partial(load, path), 3):.2f} s")

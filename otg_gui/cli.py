"""The `otg-gui` command."""

import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import NoReturn

from otg_gui.display import advice_for_missing_library, missing_display
from otg_gui.editing.drawing import Drawing
from otg_gui.render.exporting import QT_FORMATS, export, export_slides, format_of
from otg_gui.render.options import DATA_FORMATS, FigureOptions, usual_size
from otg_gui.scene.projection import View
from otg_gui.scene.style import STYLES
from otg_gui.scene.subject import DEFAULT_OVERLAYS, OVERLAYS, Subject
from solver import InputError
from solver.cli.exits import BAD_INPUT, DONE, FALLS_SHORT, leave, reporting_errors
from solver.cli.options import add_reading_options, add_solving_options, read_input, solved
from solver.formats.atomic import require_other_file
from solver.geometry.axis import exact_number, parse_decimal
from solver.methods.explain import Explanation


def run() -> NoReturn:
    leave(main(sys.argv[1:]))


def main(arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.export and not options.file:
        parser.error("--export needs a FILE to read")
    try:
        return reporting_errors("otg-gui", lambda: _export(options) if options.export else _edit(options))
    except ImportError as error:
        print(f"otg-gui: {advice_for_missing_library(error)}", file=sys.stderr)
        return BAD_INPUT


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="otg-gui", description="Edit an orthogonal terrain, or export it.", allow_abbrev=False
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a document, table or track")
    add_reading_options(parser)
    add_solving_options(parser)
    usual, group = FigureOptions(), parser.add_argument_group("exporting, with no window")
    group.add_argument("--export", metavar="OUT", help="write OUT.png, .svg, .pdf, .tex, .ipe, .json or .csv")
    group.add_argument("--size", type=_size, metavar="WxH", help="1600x900 in pixels, or 12x7.5cm")
    group.add_argument("--dpi", type=int, default=usual.dpi, help="default: %(default)s")
    group.add_argument("--view", type=_view, metavar="X0,X1,Y0,Y1", help="default: the whole terrain")
    group.add_argument("--scales", choices=("equal", "free"), help="default: equal for a small drawing")
    group.add_argument("--style", choices=STYLES, default=usual.style, help="print reads in greyscale")
    group.add_argument(
        "--overlays",
        type=_overlays,
        default=DEFAULT_OVERLAYS,
        metavar="LIST",
        help=f"none, or some of {','.join(OVERLAYS)}",
    )
    group.add_argument("--no-legend", action="store_true", help="leave out the title and the legend")
    group.add_argument("--transparent", action="store_true", help="leave out the background")
    group.add_argument(
        "--sweep", choices=("right", "left", "both"), help="the sweep's steps, a PDF page each"
    )
    group.add_argument("--sweep-step", type=int, metavar="N", help="only that step of the sweep, from 1")
    return parser


def _size(text: str) -> tuple[float, float, str]:
    if not (match := re.fullmatch(r"(\d+\.?\d*)(?:px|cm)?[x×](\d+\.?\d*)(px|cm)?", text.lower())):
        raise ArgumentTypeError("give a size such as 1600x900 or 12x7.5cm")
    return float(match[1]), float(match[2]), match[3] or "px"


def _view(text: str) -> View:
    try:
        left, right, bottom, top = (exact_number(parse_decimal(part)) for part in text.split(","))
    except ValueError:
        raise ArgumentTypeError("give four numbers: left, right, bottom and top") from None
    if left >= right or bottom >= top:
        raise ArgumentTypeError("left must be below right, and bottom below top")
    return View(
        (left, bottom), 0, float(Fraction(right) - Fraction(left)), 0, float(Fraction(top) - Fraction(bottom))
    )


def _overlays(text: str) -> frozenset[str]:
    names = frozenset(name.strip() for name in text.split(",")) - {"none", ""}
    if unknown := names - OVERLAYS.keys():
        raise ArgumentTypeError(f"there is no overlay {min(unknown)!r}; choose from {', '.join(OVERLAYS)}")
    return names


def _edit(options: Namespace) -> int:
    if fault := missing_display():
        raise InputError(fault)
    from otg_gui.application import edit

    return edit(Path(options.file) if options.file else None, options)


def _export(options: Namespace) -> int:
    path = Path(options.export)
    suffix = format_of(path)
    figure = _figure_options(options, suffix)
    figure.check()
    reading = read_input(options)
    if not (reading.is_native and suffix == ".json"):
        require_other_file(Path(options.file), path)
    if suffix in QT_FORMATS:
        os.environ["QT_QPA_PLATFORM"] = (
            "offscreen" if sys.platform == "linux" else os.environ.get("QT_QPA_PLATFORM", "")
        )
        from otg_gui.render.starting import start_qt

        start_qt()
    document = solved(reading.document, options)
    assert document.solution is not None
    subject = Subject(Drawing.of(document), document.solution)
    if options.sweep or options.sweep_step is not None:
        explanation, number = Explanation(document.terrain, options.sweep or "both"), options.sweep_step
        if suffix in DATA_FORMATS:
            raise InputError(f"{path}: the sweep's steps can be exported only as figures")
        if number is None:
            export_slides(subject, explanation, figure, path, lambda _: None)
            return DONE
        if not 1 <= number <= len(explanation):
            raise InputError(f"--sweep-step must be from 1 to {len(explanation):,}")
        step = explanation.step(number - 1)
        subject = replace(subject, step=(step, explanation.stage(step)))
    export(subject, document.method or document.solution.method, figure, path, lambda _: None)
    return DONE if document.solution.meets_target else FALLS_SHORT


def _figure_options(options: Namespace, suffix: str) -> FigureOptions:
    width, height, unit = options.size or usual_size(suffix)
    return FigureOptions(
        width,
        height,
        unit,
        dpi=options.dpi,
        style=options.style,
        overlays=options.overlays,
        legend=not options.no_legend,
        transparent=options.transparent,
        view=options.view,
        equal_scales=options.scales == "equal" if options.scales or options.view else None,
    )

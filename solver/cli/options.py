"""The command-line options that `otg` and `otg-gui` share, and how they meet a file's settings."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from solver.document import Document
from solver.formats.reading import Choices, Reading, read_bytes, read_file, read_stream
from solver.methods.attempt import Progress
from solver.methods.solving import solve_problem
from solver.methods.table import METHODS, default_method
from solver.problem import TARGETS
from solver.words import one_line


def add_reading_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading tables and tracks")
    group.add_argument(
        "--columns", metavar="X,Y", help="a table's distance and height, by name or number from 1"
    )
    group.add_argument("--track", help="one of several tracks, by name or number from 1")
    group.add_argument("--steps", type=int, metavar="N", help="make a coarser staircase, of at most N steps")


def add_solving_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("solving")
    group.add_argument(
        "--method", choices=METHODS, help="default: the file's, else linear, or exact if needed"
    )
    group.add_argument(
        "--target", choices=TARGETS, help="what must be seen (default: the file's, else vertices)"
    )
    group.add_argument(
        "--time-limit", type=float, metavar="SECONDS", help="settle for the best cover by then"
    )


def choices_of(options: Namespace) -> Choices:
    return Choices(options.columns, options.track, options.steps)


def read_input(options: Namespace) -> Reading:
    if options.file == "-":
        data = read_stream(sys.stdin.buffer, "standard input")
        reading = read_bytes(data, "standard input", choices_of(options))
    else:
        reading = read_file(Path(options.file), choices_of(options))
    print_notices(reading.document.notices)
    return reading


def print_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        print(f"notice: {one_line(notice)}", file=sys.stderr)


def solved(document: Document, options: Namespace, progress: Progress | None = None) -> Document:
    """Flags override the file. A clash among flags is an error; one with the file is a notice."""
    method, target = options.method or document.method, options.target or document.target
    if method and not METHODS[method].honours_rules and options.target == "surface" and not options.method:
        print_notices([f"The file's method '{method}' cannot honour --target surface, so 'exact' is used."])
        method = "exact"
    document = replace(document, method=method, target=target)
    method = method or default_method(document.problem)
    from_file = replace(document.problem, target="vertices") if options.target else document.problem
    print_notices(
        f"The method '{method}' ignores the file's {rule}." for rule in METHODS[method].ignored(from_file)
    )
    problem = METHODS[method].honoured(document.problem)
    problem = replace(problem, target=options.target or problem.target)
    return replace(document, solution=solve_problem(problem, method, options.time_limit, progress))

"""The `otg` command."""

from __future__ import annotations

import gc
import io
import os
import sys
import threading
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

import numpy as np

from solver.arrays import Ints
from solver.cli.options import add_reading_options, add_solving_options, read_input, solved
from solver.document import Document
from solver.errors import InfeasibleError, InputError
from solver.formats.json_in import Claim
from solver.formats.writing import csv_pieces, encoded, json_pieces, write_document, write_pieces
from solver.geometry.blind import blind_stretches
from solver.geometry.generate import FAMILIES, generate
from solver.geometry.terrain import Terrain
from solver.geometry.visibility import unseen_vertices
from solver.methods.explain import Explanation
from solver.solution import Solution
from solver.words import counted, listed, one_line

DONE, FALLS_SHORT, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_MOST_LISTED = 20


def run() -> NoReturn:
    gc.disable()  # a large file is millions of small lists, none of them garbage
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    leave(main(sys.argv[1:]))


def leave(status: int) -> NoReturn:
    """Exit now, even if a cancelled HiGHS run or a compilation is still busy in its thread."""
    if threading.active_count() > 1:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(status)
    sys.exit(status)


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    return reporting_errors("otg", lambda: options.command(options))


def reporting_errors(program: str, command: Callable[[], int]) -> int:
    try:
        status = command()
        sys.stdout.flush()
    except (InputError, InfeasibleError) as error:
        print(f"{program}: {one_line(str(error))}", file=sys.stderr)
        return FALLS_SHORT if isinstance(error, InfeasibleError) else BAD_INPUT
    except OSError as error:
        if error.filename is None:  # standard output: Python must not try it again on the way out
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            place = error.filename or "standard output"
            print(f"{program}: {place}: it cannot be written: {error.strerror}", file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print(f"{program}: there is not enough memory for this terrain", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="otg", description="Guard orthogonal terrains. `otg-gui` is the editor.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    solve = commands.add_parser("solve", help="place guards on a terrain")
    check = commands.add_parser("check", help="do the file's guards meet its target?")
    for command in (solve, check):
        command.add_argument("file", metavar="FILE", help="a document, table or track; - is standard input")
        add_reading_options(command)
    add_solving_options(solve)
    printing = solve.add_mutually_exclusive_group()
    printing.add_argument("--json", action="store_true", help="print the solved document alone")
    printing.add_argument("--explain", action="store_true", help="tell each step of the paper's sweep")
    solve.add_argument(
        "-o", "--output", metavar="OUT", help="write the solved document, or a table if OUT.csv"
    )
    make = commands.add_parser("generate", help="make a seeded random terrain")
    make.add_argument("family", metavar="FAMILY", choices=FAMILIES, help=", ".join(FAMILIES))
    make.add_argument("--vertices", type=int, required=True, metavar="N")
    make.add_argument("--seed", type=int, default=0, metavar="S")
    make.add_argument("-o", "--output", metavar="OUT", default="-", help="default: standard output")
    for command, function in ((solve, _solve), (check, _check), (make, _generate)):
        command.set_defaults(command=function)
    return parser


def require_other_file(source: str, output: str) -> None:
    if Path(output).is_file() and Path(source).is_file() and Path(output).samefile(source):
        raise InputError(f"{output}: that would overwrite the file that was read; choose another name")


def _solve(options: Namespace) -> int:
    reading = read_input(options)
    if options.output and not reading.is_native:
        require_other_file(options.file, options.output)
    ticker = _Ticker()
    try:
        document = solved(reading.document, options, ticker.show if sys.stderr.isatty() else None)
    finally:
        ticker.stop()
    solution = document.solution
    assert solution is not None
    if options.output not in (None, "-"):
        _write(document, options.output)
    if options.json or options.output == "-":
        _write(document, "-")
    else:
        if options.explain:
            for step in Explanation(document.terrain):
                print(step.sentence)
            print()
        print(_summary(document, solution))
    return DONE if solution.meets_target else FALLS_SHORT


def _summary(document: Document, solution: Solution) -> str:
    terrain, guards = document.terrain, solution.guards
    unproven = "not proven optimal" if solution.meets_target else "the target is not met"
    verdict = "optimal" if solution.optimal else unproven
    lines = [
        f"{one_line(document.name) or 'Terrain'}: {counted(len(terrain), 'vertex', 'vertices')}, "
        f"{len(terrain.convex):,} convex",
        f"Method {solution.method}, target {solution.target}",
        f"{counted(len(guards), 'guard')}: {listed(guards.tolist(), _MOST_LISTED) or 'none'}",
        f"Lower bound {solution.lower_bound:,}: {verdict}",
    ]
    if solution.meets_target:
        return "\n".join([*lines, counted(len(solution.blind), "blind stretch", "blind stretches")])
    return "\n".join(lines + _shortfall(terrain, guards, solution.target))


def _shortfall(terrain: Terrain, guards: Ints, target: str) -> list[str]:
    lines = []
    if (unseen := unseen_vertices(terrain, guards)).size:
        count = counted(len(unseen), "unseen vertex", "unseen vertices")
        lines.append(f"{count}: {listed(unseen.tolist(), 1000)}")
    if target == "surface" and len(blind := blind_stretches(terrain, guards)):
        cut = ", of which the first 1,000" if len(blind) > 1000 else ""
        lines.append(f"{counted(len(blind), 'blind stretch', 'blind stretches')}{cut}:")
        lines += [f"  {stretch}" for stretch in blind.describe(terrain, 1000)]
    return lines


def _check(options: Namespace) -> int:
    reading = read_input(options)
    document = reading.document
    if isinstance(reading.claim, InputError):
        raise InputError(f"{options.file}: {reading.claim}")
    claim = reading.claim or Claim(np.array(document.pinned, np.int64), document.target)
    shortfall = _shortfall(document.terrain, claim.guards, claim.target)
    guards = counted(len(claim.guards), "guard" if reading.claim else "pinned guard")
    print(f"Target {claim.target} is {'not met' if shortfall else 'met'} by {guards}.", *shortfall, sep="\n")
    return FALLS_SHORT if shortfall else DONE


def _generate(options: Namespace) -> int:
    terrain = generate(options.family, options.vertices, options.seed)
    _write(Document(terrain, name=f"{options.family}, seed {options.seed}"), options.output)
    return DONE


def _write(document: Document, output: str) -> None:
    if output == "-":
        sys.stdout.buffer.writelines(encoded(text) for text, _ in json_pieces(document))
    elif output.lower().endswith(".csv"):
        write_pieces(csv_pieces(document), Path(output))
    else:
        write_document(document, Path(output))


class _Ticker:
    """One line on the terminal that shows the bounds closing, once a solve has taken a second."""

    def __init__(self) -> None:
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._tick, daemon=True)
        self._bounds = ""

    def show(self, best: Solution) -> None:
        self._bounds = f"the optimum is from {best.lower_bound:,} to {len(best.guards):,}"
        if not self._thread.is_alive():
            self._thread.start()

    def _tick(self) -> None:
        start = time.monotonic()
        while not self._stopped.wait(1):
            line = f"{time.monotonic() - start:.0f} s: {self._bounds}. Ctrl+C keeps the best so far."
            print(f"\r{line}\033[K", end="", file=sys.stderr, flush=True)
        print("\r\033[K", end="", file=sys.stderr, flush=True)

    def stop(self) -> None:
        self._stopped.set()
        if self._thread.is_alive():
            self._thread.join()

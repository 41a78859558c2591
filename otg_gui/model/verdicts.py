"""What is known about each placement, in words."""

import math

from otg_gui.model.editor import Editor
from otg_gui.model.optimum import Search, State
from otg_gui.model.placements import Placement, Placements
from solver.methods.table import METHODS
from solver.words import counted


def card_note(placements: Placements, method: str) -> str:
    if not METHODS[method].honours_rules:
        return "vertices only"
    if not METHODS[method].searches:
        return {True: "enough", False: "falls short", None: ""}[placements[method].is_met] * bool(
            placements.problem.pinned.size
        )
    search = placements.search
    if search.best and search.state in (State.SEARCHING, State.STOPPED):
        return f"≥ {search.best.lower_bound:,}"
    if search.problem.has_marks and search.state is State.PROVEN:
        free = placements.free_search(method).proven_count
        return f"free: {free:,}" if free else "with marks"
    return search.state.name.lower()


def card_ratio(editor: Editor, method: str) -> str:
    """Against the proven optimum; or else at most so much, by the witnesses, so that it never blinks."""
    placements, searches = editor.placements, METHODS[method].searches
    placement, free, linear = (
        placements[method],
        placements.free_search(method),
        placements["linear"].solution,
    )
    if (
        searches
        and linear
        and not placements.search.problem.has_marks
        and free.state in (State.SEARCHING, State.PROVEN)
    ):
        return "1.00× opt."
    solution = placements.search.best if searches else placement.solution
    if not (solution and linear and (placement.is_met or not solution.may_miss)):
        return ""
    if free.proven_count and (free.is_live or not editor.gesture):
        return f"{len(solution.guards) / free.proven_count:.2f}× opt."
    return f"≤ {math.ceil(100 * len(solution.guards) / linear.lower_bound) / 100:.2f}× opt."


def failure(editor: Editor) -> str:
    placements, search = editor.placements, editor.placements.search
    matters = METHODS[editor.document.method].searches or search.state is State.FAILED
    return placements.trouble or (search.trouble if matters else "")


def verdict(editor: Editor) -> str:
    placements, name = editor.placements, editor.document.method
    method, blind = METHODS[name], placements.on_show.blind
    missed = f" {counted(len(blind), 'stretch stays', 'stretches stay')} blind." if blind else ""
    if not editor.terrain:
        return "Draw a terrain, and its guards appear here."
    if editor.sweep.step:
        return (
            f"The sweep is on show, with {counted(len(editor.sweep.step[1].guards), 'guard')} at this step."
        )
    if method.searches:
        return _searched(placements.search, placements.free_search(name), missed)
    if not method.promise:
        return _judged(placements[name], placements.free_search(name), missed)
    marks = " Marks count only in Optimal and Mine." if placements.problem.has_marks else ""
    return f"{method.promise}, and every vertex is seen.{missed}{marks}"


def _searched(search: Search, free: Search, missed: str) -> str:
    is_searching = search.state is State.SEARCHING
    if search.best is None:
        return "Seeking the optimum…" if is_searching else "Stopped before any cover was found."
    if search.state is State.PROVEN:
        goal = "the whole surface" if search.problem.target == "surface" else "every vertex"
        without = f" Without them, {len(free.best.guards):,} can." if free.best else ""
        ending = f", given your marks.{without}" if search.problem.has_marks else "."
        return f"Proven: no fewer guards can see {goal}{ending}{missed}"
    state = "Searching" if is_searching else "Stopped, not proven"
    return f"{state}: the optimum is from {search.best.lower_bound:,} to {len(search.best.guards):,}."


def _judged(placement: Placement, free: Search, missed: str) -> str:
    if (mine := placement.solution) is None or placement.is_met is None:
        return ""
    if not mine.guards.size:
        return (
            "Double-click a vertex to put a guard there. "
            "Or pick another view and press Shift+P to start from its guards."
        )
    optimum = free.proven_count
    if not placement.is_met:
        unseen = (
            f"{counted(len(mine.unseen), 'vertex is', 'vertices are')} unseen."
            if mine.unseen.size
            else "Every vertex is seen."
        )
        return f"{unseen}{missed}" + (
            f" You have {len(mine.guards):,}; the optimum is {optimum:,}." if optimum else ""
        )
    if optimum is None:
        return f"Your guards meet the target.{missed}"
    excess = len(mine.guards) - optimum
    how = f"{excess:,} more than the optimum of {optimum:,}" if excess else "as few as the optimum"
    return f"Your guards meet the target, with {how}.{missed}"


def count_of(placements: Placements, method: str) -> int | None:
    solution = placements.search.best if METHODS[method].searches else placements[method].solution
    return len(solution.guards) if solution else None


def scores(editor: Editor) -> list[tuple[str, bool]]:
    """Each placement's count, and whether it is the one on show."""
    placements, found = editor.placements, []
    for name, method in METHODS.items():
        count, is_shown = count_of(placements, name), name == editor.document.method
        is_doubtful = (
            placements.search.state is not State.PROVEN
            if method.searches
            else placements[name].is_met is False
        )
        if count or (is_shown and count is not None):
            found.append(
                (
                    f"{method.title} {count:,}" + f" ({card_note(placements, name) or 'none'})" * is_doubtful,
                    is_shown,
                )
            )
    return found

"""Every method, with what it honours and promises. Flags, cards and messages all read this."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.methods.attempt import Attempt
from solver.methods.exact import solve_exact
from solver.methods.linear import solve_linear
from solver.methods.pruned import solve_pruned
from solver.problem import Problem
from solver.solution import Solution


@dataclass(frozen=True)
class Method:
    run: Callable[[Attempt], Solution]
    title: str
    meaning: str
    promise: str = ""
    honours_rules: bool = True  # the target and the marks
    searches: bool = False  # it may take any time, and closes in on its answer

    def honoured(self, problem: Problem) -> Problem:
        return problem if self.honours_rules else Problem(problem.terrain)

    def ignored(self, problem: Problem) -> list[str]:
        """What it would not honour, in words."""
        asked = {
            "target 'surface'": problem.target == "surface",
            "pinned vertices": problem.pinned.size,
            "forbidden vertices": problem.forbidden.size,
        }
        return [rule for rule in asked if asked[rule] and not self.honours_rules]


def _solve_manual(attempt: Attempt) -> Solution:
    problem, linear = attempt.problem, solve_linear(attempt)
    return Solution(problem, "manual", problem.pinned, linear.lower_bound, linear.sides, may_miss=True)


METHODS = {
    "linear": Method(
        solve_linear,
        "Paper",
        "The linear-time 2-approximation in Lai and Hsiang’s paper, arXiv 1804.11088",
        "At most twice the optimum",
        honours_rules=False,
    ),
    "pruned": Method(
        solve_pruned,
        "Pruned",
        "The paper’s guards, less each that the others make spare",
        "No guard is spare",
        honours_rules=False,
    ),
    "exact": Method(
        solve_exact,
        "Optimal",
        "A proven minimum that heeds the target and your pinned and forbidden vertices",
        searches=True,
    ),
    "manual": Method(_solve_manual, "Mine", "Your pinned guards alone"),
}


def default_method(problem: Problem) -> str:
    return "exact" if METHODS["linear"].ignored(problem) else "linear"

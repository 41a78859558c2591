"""`python -m solver` is the `otg` command."""

from solver.cli import run

run()

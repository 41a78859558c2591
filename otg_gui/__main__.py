"""`python -m otg_gui` is the `otg-gui` command."""

from otg_gui.cli import run

run()

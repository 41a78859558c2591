"""Why no window can open, and what to do about it."""

import ctypes
import importlib.util
import os
import sys
from pathlib import Path

_WITHOUT = "Without a display, `otg-gui FILE --export OUT.png` and the `otg` command still work."
_INSTALL = (
    "Install it with your package manager. On Debian and Ubuntu, `python3 run.py setup` in the OTG "
    "source folder installs all that Qt needs."
)


def missing_display() -> str | None:
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        return f"there is no display. Start it from a desktop, or over `ssh -X`. {_WITHOUT}"
    return None


def advice_for_missing_library(error: ImportError | OSError) -> str:
    return f"Qt cannot load a library that it needs ({error}). {_INSTALL}"


def advice_for_failed_start(messages: list[str]) -> str:
    package = importlib.util.find_spec("PySide6")
    if package and package.origin and os.environ.get("DISPLAY"):
        plugin = Path(package.origin).parent / "Qt/plugins/platforms/libqxcb.so"
        try:
            if plugin.exists():
                ctypes.CDLL(str(plugin))
        except OSError as error:
            return advice_for_missing_library(error)
    cause = messages[0].strip() if messages else "no reason given"
    return f"Qt cannot open a window ({cause}). Check that DISPLAY and QT_QPA_PLATFORM are right. {_WITHOUT}"

"""Set up an environment in .venv, then open the editor or run the checks.

python3 run.py [FILE]    the editor
python3 run.py test      the tests; further arguments go to pytest
python3 run.py setup     only the set-up
"""

from __future__ import annotations

import ctypes
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# What Qt loads on Linux, and the Debian package that holds it.
OFFSCREEN = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
}
XCB = (
    "cursor.0 icccm.4 keysyms.1 image.0 util.1 randr.0 render.0 render-util.0 "
    "shape.0 shm.0 sync.1 xfixes.0 xkb.1"
)
WINDOW = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libwayland-cursor.so.0": "libwayland-cursor0",
    **{f"libxcb-{part.replace('.', '.so.')}": f"libxcb-{part.replace('.', '')}" for part in XCB.split()},
}


def is_missing(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return True
    return False


def install_system_packages(libraries: dict[str, str]) -> None:
    missing = {name: package for name, package in libraries.items() if is_missing(name)}
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing["a font"] = "fonts-dejavu-core"
    if not importlib.util.find_spec("ensurepip"):
        missing["Python's venv module"] = f"python3.{sys.version_info.minor}-venv"
    if not missing:
        return
    if not shutil.which("apt-get"):
        print(f"OTG may need these from your package manager: {', '.join(missing)}", file=sys.stderr)
        return
    sudo = ["sudo"] if os.geteuid() else []
    install = [*sudo, "apt-get", "install", "-y", "--no-install-recommends", *missing.values()]
    print(f"OTG needs some system packages:\n  {' '.join(install)}", flush=True)
    if sudo and not (sys.stdin.isatty() and input("Run that now? [y/N] ").lower().startswith("y")):
        sys.exit("Install them, then run this again.")
    subprocess.run([*sudo, "apt-get", "update"], check=False)  # one dead source need not stop us
    subprocess.run(install, check=True, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})


def install_project(requirement: str) -> None:
    stamp = ENVIRONMENT / f"installed{requirement}"
    wanted = f"{ROOT}\n{(ROOT / 'pyproject.toml').read_text(encoding='utf-8')}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(f"Setting up {ENVIRONMENT}; this takes a minute, once.", flush=True)
    subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "-e", requirement], check=True, cwd=ROOT)
    stamp.write_text(wanted, encoding="utf-8")


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit("OTG needs Python 3.11 or newer.")
    command = arguments[0] if arguments[:1] in (["test"], ["setup"]) else "edit"
    if sys.platform == "linux":
        install_system_packages(OFFSCREEN if command == "test" else OFFSCREEN | WINDOW)
    install_project(".[dev]" if command == "test" else ".")
    if command == "test":
        return subprocess.run([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT).returncode
    return 0 if command == "setup" else subprocess.run([PYTHON, "-P", "-m", "otg_gui", *arguments]).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"The set-up failed: {error}")
    except KeyboardInterrupt:
        sys.exit(130)

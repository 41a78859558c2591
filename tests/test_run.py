"""`run.py` on other people's laptops, by simulation. pip is stood in for; the environments are real."""

import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from platforms import needs_posix

ROOT = Path(__file__).parents[1]


def launcher(folder, monkeypatch):
    """`run.py` as a module, in a project whose editor only leaves a file to say that it ran."""
    (folder / "otg_gui").mkdir(parents=True)
    (folder / "otg_gui/__main__.py").write_text("import sys; open(sys.argv[1], 'x').close()")
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    specification = importlib.util.spec_from_file_location("run", folder / "run.py")
    specification.loader.exec_module(run := importlib.util.module_from_spec(specification))
    run.installs, really = 0, subprocess.run

    def pretend(command, **options):
        if command[1:3] == ["-m", "pip"]:
            run.installs += 1
            [packages] = run.ENVIRONMENT.glob("[Ll]ib/**/site-packages")
            (packages / "_editable_impl_otg.pth").write_text(str(folder), encoding="utf-8")
            return None
        return really([*command, "--without-pip"] if command[1:3] == ["-m", "venv"] else command, **options)

    monkeypatch.setattr(subprocess, "run", pretend)
    monkeypatch.setattr(run, "install_system_packages", lambda _: None)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    return run


def test_no_path_file_can_be_misread_and_none_is_needed(tmp_path, monkeypatch):
    run = launcher(tmp_path / "Höhe 山", monkeypatch)
    assert run.main(["setup"]) == 0
    [path] = run.ENVIRONMENT.rglob("*otg.pth")
    assert path.read_bytes().isascii()
    assert subprocess.call([run.PYTHON, "-I", "-m", "otg_gui", tmp_path / "by the path file"]) == 0
    path.unlink()
    assert (run.main([str(tmp_path / "ran")]), (tmp_path / "ran").exists(), run.installs) == (0, True, 1)


@needs_posix
@pytest.mark.parametrize("remains", ["a dead link", "a stub that fails"])
def test_an_environment_whose_python_is_gone_is_rebuilt(tmp_path, monkeypatch, remains):
    run = launcher(tmp_path / "otg", monkeypatch)
    run.main(["setup"])
    run.PYTHON.unlink()
    run.PYTHON.symlink_to(tmp_path / "gone" if remains == "a dead link" else shutil.which("false"))
    assert (run.main([str(tmp_path / "ran")]), (tmp_path / "ran").exists(), run.installs) == (0, True, 2)


@needs_posix
def test_on_a_mac_the_environment_is_where_icloud_hides_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    run = launcher(tmp_path / "otg", monkeypatch)
    assert run.main([str(tmp_path / "ran")]) == 0
    assert run.PYTHON.relative_to(tmp_path).parts[1] == "venv.nosync"
    assert run.PYTHON.parent.samefile(tmp_path / "otg/.venv/bin")

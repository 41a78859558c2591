import json
import os
import signal
import threading

import pytest
import shiboken6
from PySide6.QtCore import QObject
from PySide6.QtTest import QTest

from otg_gui.model.background.threads import Courier
from otg_gui.model.optimum import State
from otg_gui.scene.style import LIGHT
from solver import Terrain, solve
from solver.geometry.generate import generate

from gestures import LEFT, RIGHT
from terrains import ROOF, case


def search(hands):
    return hands.editor.placements.search


def settle(hands):
    hands.until(lambda: not hands.editor.placements.optimum.is_in(State.SEARCHING))


def frozen_solver(hands):
    """The solver's process, halted in the middle of its work."""
    optimum = hands.editor.placements.optimum
    optimum._start_next()
    process = optimum.child.process
    os.kill(process.pid, signal.SIGSTOP)
    return process


def test_the_cards_show_every_count_and_ratio_and_one_click_shows_each(hands):
    hands.start_with(case("factor-two"))
    settle(hands)
    cards = hands.window.side.methods.cards
    shown = [(cards[method].count.text(), cards[method].ratio.text()) for method in ("linear", "exact")]
    assert shown == [("4", "2.00× opt."), ("2", "1.00× opt.")]
    QTest.mouseClick(cards["exact"], LEFT)
    assert len(hands.guards) == 2
    QTest.mouseClick(hands.window.side.methods.targets["surface"], LEFT)
    settle(hands)
    assert (len(hands.guards), cards["linear"].note.text()) == (3, "vertices only")


def test_an_edit_kills_the_search_and_no_stale_answer_is_shown(hands):
    process = frozen_solver(hands)
    hands.keys("3")
    hands.drag((9, 3), (11, 3))
    placements, terrain = hands.editor.placements, hands.editor.document.drawing.terrain
    assert (placements.shown.method, placements.shown.terrain) == ("pruned", terrain)
    hands.until(lambda: process.poll() is not None)
    settle(hands)
    assert (placements.shown.method, placements.shown.terrain) == ("exact", terrain)
    assert hands.guards == solve(terrain, method="exact").guards.tolist()


def test_stopping_keeps_the_best_so_far_and_resuming_proves_it(hands):
    terrain = generate("walk", 6000)
    hands.start_with(terrain)
    hands.keys("3")
    panel, optimum = hands.window.side.methods, hands.editor.placements.optimum
    optimum.changed.connect(
        stop := lambda: search(hands).best and optimum.is_in(State.SEARCHING) and panel.stop.click()
    )
    hands.until(lambda: search(hands).state is State.STOPPED and hands.editor.placements.shown)
    optimum.changed.disconnect(stop)
    assert "not proven" in panel.verdict.text()
    assert not hands.editor.placements.shown.optimal
    assert optimum.child is None
    QTest.mouseClick(panel.stop, LEFT)
    hands.until(lambda: search(hands).state is State.PROVEN)
    assert len(search(hands).best.guards) == len(solve(terrain, method="exact").guards)


def test_quitting_in_the_middle_leaves_no_process(hands):
    process = frozen_solver(hands)
    hands.keys("Ctrl+Q")
    assert not hands.window.isVisible()
    hands.until(lambda: process.poll() == -signal.SIGKILL)


def test_a_crash_of_the_solver_loses_no_work(hands):
    hands.drag((9, 3), (11, 3))
    edited = hands.points
    frozen_solver(hands).kill()
    hands.until(lambda: search(hands).state is State.FAILED)
    assert "failed" in hands.window.side.methods.verdict.text()
    assert (hands.points, hands.guards) == (edited, solve(Terrain(edited)).guards.tolist())
    QTest.mouseClick(hands.window.side.methods.stop, LEFT)
    hands.until(lambda: search(hands).state is State.PROVEN)


def test_export_waits_for_the_optimum(hands, pick, tmp_path):
    def choose_json(dialog):
        dialog.format.setCurrentIndex(dialog.format.findData(".json"))
        dialog.ok.click()

    hands.start_with(case("factor-two"))
    path = pick(tmp_path / "out.json")
    hands.answer(choose_json)
    hands.editor.document.method = "exact"
    assert not hands.editor.placements.is_final
    hands.window.exports.export()
    solution = json.loads(path.read_text())["solution"]
    assert (solution["method"], solution["optimal"]) == ("exact", True)


def test_mine_judges_the_pinned_guards(hands):
    verdict = hands.window.side.methods.verdict
    hands.hover(3, 4)
    hands.keys("4", "P")
    hands.hover(1, 6)
    assert (hands.guards, verdict.text()[:22]) == ([1], "5 vertices are unseen.")
    assert hands.colour_at(10.5, 1) == LIGHT.alarm[:3]
    hands.click(12, 1, button=RIGHT)
    hands.window.menus.context.actions()[0].trigger()
    hands.window.menus.context.close()
    settle(hands)
    assert "as few as the optimum" in verdict.text()
    hands.keys("Ctrl+Z")
    assert hands.guards == [1]


def test_impossible_rules_are_named(hands):
    for vertex in (7, 8, 9):
        hands.hover(*ROOF[vertex])
        hands.keys("X")
    assert hands.editor.document.drawing.problem.forbidden.tolist() == [7, 8, 9]
    hands.keys("3")
    settle(hands)
    assert "nobody may see vertex 8" in hands.window.side.methods.verdict.text()
    assert hands.editor.placements.shown is None


def test_a_selected_guard_shows_what_only_it_sees(hands):
    hands.keys("Shift+P")
    hands.click(12, 1)
    assert hands.window.status.hint.text() == "Guard 7 at (12, 1) is needed: only it sees vertex 8"
    assert "only it sees vertex 8" in hands.window.side.reason.text()


@pytest.mark.parametrize("family", ["skyline", "bowl"])
def test_a_large_terrain_catches_up_in_the_background(hands, family):
    hands.start_with(generate(family, 200_000))
    hands.until(lambda: hands.editor.placements.is_complete)
    hands.keys("Ctrl+Right", "Shift+Up")
    assert hands.editor.placements.shown is None
    hands.until(lambda: hands.editor.placements.is_complete)
    assert hands.guards == solve(hands.editor.document.drawing.terrain).guards.tolist()


def test_a_thread_that_outlives_its_window_reports_to_nobody(qtbot):
    owners, heard, go = [QObject(), QObject()], [], threading.Event()
    threads = [
        Courier(owner).start(go.wait, lambda _, index=index: heard.append(index))
        for index, owner in enumerate(owners)
    ]
    shiboken6.delete(owners[0])
    go.set()
    for thread in threads:
        thread.join()
    qtbot.waitUntil(lambda: bool(heard))
    assert heard == [1]

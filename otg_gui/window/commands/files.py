"""New, Open, Save and their kin. Nothing here replaces the open document until it has its successor."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QGuiApplication

from otg_gui.assets import examples
from otg_gui.canvas.canvas import Canvas
from otg_gui.editing.drawing import Drawing
from otg_gui.model import recovery
from otg_gui.model.background.child import ChildFailed
from otg_gui.model.document import stamp_of
from otg_gui.window.dialogs import prompts
from otg_gui.window.dialogs.gallery import Gallery
from otg_gui.window.dialogs.generating import GenerateDialog
from otg_gui.window.dialogs.importing import ImportDialog, offers_a_choice
from otg_gui.window.dialogs.waiting import Cancelled, in_child, in_thread
from solver import Document, InputError
from solver.formats.reading import Choices, Reading, read_bytes, read_file
from solver.formats.table import AmbiguousColumns
from solver.formats.writing import IMPORT_SUFFIXES, write_document
from solver.geometry.generate import generate
from solver.methods.solving import default_method
from solver.words import one_line

_MOST_RECENT = 8
_LARGE_BYTES = 2**21
_NO_CHOICES = Choices()


class Files(QObject):
    noticed = Signal(list)

    def __init__(self, canvas: Canvas, settings: QSettings) -> None:
        super().__init__(canvas)
        self._canvas, self._document, self._settings = canvas, canvas.document, settings
        self.folder = Path.cwd()
        self.recovery = recovery.Recovery(self._document)
        self.recovery.failed.connect(lambda text: self.noticed.emit([text]))

    @contextmanager
    def reporting(self, title: str, reassurance: str = "") -> Iterator[None]:
        """Turn the errors that files and users cause into one dialog."""
        try:
            yield
        except Cancelled:
            pass
        except (InputError, ChildFailed, OSError, MemoryError) as error:
            text = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) else str(error)
            prompts.tell(
                self._canvas, title, f"{text or 'There is not enough memory'}.\n\n{reassurance}".strip()
            )

    def recent(self) -> list[Path]:
        names = self._settings.value("recent", [], list)
        return [Path(name) for name in names] if isinstance(names, list) else []

    def suggestion(self, ending: str) -> Path:
        stem = Path(self._document.file_name).stem or "-".join(
            re.findall(r"\w+", self._document.title.lower())
        )
        return self.folder / f"{stem or 'terrain'}{ending}"

    def may_discard(self) -> bool:
        self._canvas.tool.finish()
        if not self._document.is_modified or self._document.drawing.terrain is None:
            return True
        question = f"Save the changes to {self._document.title}?"
        answer = prompts.ask(self._canvas, "Unsaved changes", question, ["Save", "Discard", prompts.CANCEL])
        return self.save() if answer == "Save" else answer == "Discard"

    def new(self) -> None:
        if self.may_discard():
            self._document.reset(Drawing())
            self.noticed.emit([])

    def open(self) -> None:
        if path := prompts.pick_file_to_open(self._canvas, self.folder):
            self.open_path(path)

    def open_path(self, path: Path, choices: Choices = _NO_CHOICES) -> None:
        path = path.absolute()
        with self.reporting("Cannot open the file"):
            document, is_native = self._read(path.name, partial(self._read_file, path), choices)
            stamp = stamp_of(path)
            if self.may_discard():
                if stamp != stamp_of(path):  # the question has just saved over it
                    document = self._read_file(path, choices).document
                self._take(
                    document,
                    path.name,
                    path if is_native and path.suffix.lower() not in IMPORT_SUFFIXES else None,
                )
                self._remember(path)

    def paste(self) -> None:
        data = QGuiApplication.clipboard().text().encode(errors="replace")

        def read(choices: Choices) -> Reading:
            return in_thread(
                self._canvas, "Reading the clipboard…", lambda _: read_bytes(data, "The clipboard", choices)
            )

        with self.reporting("Cannot paste a terrain"):
            document = self._read("pasted cells", read, _NO_CHOICES)[0]
            if self.may_discard():
                self._take(document)
                self._document.history.resetClean()  # it is in no file yet

    def open_example(self, name: str) -> None:
        example = examples()[name]
        if self.may_discard():
            self._take(replace(example, notices=[example.extra["about"]], extra={}))

    def browse_examples(self) -> None:
        gallery = Gallery(self._canvas, self._canvas.colours)
        if gallery.ask():
            self.open_example(gallery.chosen)

    def generate(self) -> None:
        dialog = GenerateDialog(self._canvas, self._canvas.colours)
        if not dialog.ask():
            return
        family, vertices, seed = dialog.recipe
        if self.may_discard():
            with self.reporting("Cannot generate the terrain"):
                terrain = in_thread(self._canvas, "Generating…", lambda _: generate(family, vertices, seed))
                self._take(Document(terrain, name=f"{family}, seed {seed}"))

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if stamp_of(path) not in (self._document.stamp, None):
            text = f"{path.name} has changed on disk since it was opened."
            answer = prompts.ask(
                self._canvas, "Changed on disk", text, ["Save as…", "Overwrite", prompts.CANCEL]
            )
            if answer != "Overwrite":
                return answer != prompts.CANCEL and self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        path = prompts.pick_file_to_write(self._canvas, "Save as", self.suggestion(".json"), "OTG document")
        return path is not None and self._write(path)

    def offer_recovery(self) -> bool:
        """Whether work was recovered."""
        for orphan in recovery.orphans():
            with self.reporting("Cannot recover the work", "The file is left where it is."):
                document = self._read_file(orphan.path, _NO_CHOICES).document
                origin = document.extra.get(recovery.ORIGIN_KEY, {})
                title, when = (
                    one_line(origin.get("title", "Untitled")),
                    time.ctime(orphan.path.stat().st_mtime),
                )
                text = f"OTG ended unexpectedly, with unsaved work on {title} ({when})."
                answer = prompts.ask(
                    self._canvas, "Recover unsaved work", text, ["Recover", "Discard", "Later"]
                )
                if answer == "Discard":
                    orphan.discard()
                if answer == "Recover":
                    extra = {
                        key: value for key, value in document.extra.items() if key != recovery.ORIGIN_KEY
                    }
                    self._take(
                        replace(document, extra=extra),
                        title,
                        Path(origin["path"]) if origin.get("path") else None,
                    )
                    self._document.stamp = tuple(origin.get("stamp") or ()) or None
                    self._document.history.resetClean()
                    self.recovery.adopt(orphan)
                    return True
            orphan.lock.unlock()
        return False

    def _read_file(self, path: Path, choices: Choices) -> Reading:
        text = f"Opening {path.name}…"
        if (stamp_of(path) or (0, 0))[1] >= _LARGE_BYTES:
            return in_child(self._canvas, text, read_file, path, choices)
        return in_thread(self._canvas, text, lambda _: read_file(path, choices))

    def _read(self, name: str, read: Callable[[Choices], Reading], choices: Choices) -> tuple[Document, bool]:
        """The document, and whether it was in OTG's own format. Asks only where there is a choice."""
        first: Reading | AmbiguousColumns
        try:
            first = read(choices)
            if choices != _NO_CHOICES or not offers_a_choice(first):
                return first.document, first.is_native
        except AmbiguousColumns as error:
            first = error
        dialog = ImportDialog(self._canvas, name, read, first, self._canvas.colours)
        if not dialog.ask() or dialog.document is None:
            raise Cancelled
        return dialog.document, False

    def _take(self, document: Document, file_name: str = "", path: Path | None = None) -> None:
        method = document.method or default_method(document.target, document.pinned, document.forbidden)
        self._document.reset(Drawing.of(document), file_name, method, path)
        self.noticed.emit(list(document.notices))

    def _write(self, path: Path) -> bool:
        self._canvas.tool.finish()
        placements, drawing, method = self._canvas.placements, self._document.drawing, self._document.method
        with self.reporting("Cannot save", "The drawing is still open, and still unsaved."):
            if drawing.terrain is None:
                raise InputError("There is no terrain to save yet")
            document = drawing.to_document(method, placements.shown if placements.is_final else None)
            in_thread(self._canvas, f"Saving {path.name}…", partial(write_document, document, path))
            self._document.mark_saved(path)
            self._remember(path)
            return True
        return False

    def _remember(self, path: Path) -> None:
        self.folder = path.parent
        paths = [path, *(other for other in self.recent() if other != path)]
        self._settings.setValue("recent", [str(each) for each in paths[:_MOST_RECENT]])

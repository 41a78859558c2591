"""The File menu."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QApplication, QWidget

from otg_gui.model.editor import Editor
from otg_gui.window.commands.command import Command, Menu
from otg_gui.window.dialogs.fields import ask_properties
from otg_gui.window.exports import Exports
from otg_gui.window.files import Files


def file_menu(editor: Editor, window: QWidget, files: Files, exports: Exports) -> Menu:
    def has_terrain() -> bool:
        return bool(editor.terrain)

    def recent() -> list[Command]:
        return [
            Command("", str(path).replace("&", "&&"), partial(files.open_path, path))
            for path in files.recent()
        ]

    def rename() -> None:
        editor.settle()
        if after := ask_properties(window, editor.document.drawing):
            editor.document.change_settings("Change name and units", after)

    return Menu(
        "&File",
        [
            Command("new", "&New", files.new, "Ctrl+N"),
            Command("open", "&Open…", files.open, "Ctrl+O"),
            Menu("Open &recent", recent),
            Command("examples", "Exa&mples…", files.browse_examples, "Ctrl+Shift+O"),
            Command("generate", "&Generate…", files.generate, "Ctrl+G"),
            None,
            Command("save", "&Save", files.save, "Ctrl+S", enabled=has_terrain),
            Command("save as", "Save &as…", files.save_as, "Ctrl+Shift+S", enabled=has_terrain),
            Command("export", "&Export…", exports.export, "Ctrl+E", enabled=has_terrain),
            Command("properties", "Name and &units…", rename, "F2"),
            None,
            Command("quit", "&Quit", QApplication.closeAllWindows, "Ctrl+Q"),
        ],
    )

"""Write a subject to a file, in the format that its suffix names."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from otg_gui.render.ipe import ipe
from otg_gui.render.options import DATA_FORMATS, FORMATS, FigureOptions
from otg_gui.render.svg import svg
from otg_gui.render.tikz import tikz
from otg_gui.scene.items import Scene
from otg_gui.scene.subject import Subject
from solver import InputError
from solver.formats.atomic import replacing
from solver.formats.writing import Progress, csv_pieces, write_document, write_pieces
from solver.methods.explain import Explanation
from solver.words import listed

QT_FORMATS = (".png", ".pdf")
_WRITERS = {".svg": svg, ".tex": tikz, ".ipe": ipe}
MOST_SLIDES = 2000


def format_of(path: Path) -> str:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: the suffix picks the format, and OTG writes {listed(list(FORMATS))}")
    return path.suffix.lower()


def export(
    subjects: Sequence[Subject], method: str, options: FigureOptions, path: Path, progress: Progress
) -> None:
    """A figure shows the subjects side by side. Data is of the first alone."""
    suffix, subject = format_of(path), subjects[0]
    if suffix in DATA_FORMATS:
        document = subject.drawing.to_document(method, subject.solution)
        if suffix == ".json":
            write_document(document, path, progress)
        else:
            write_pieces(csv_pieces(document), path, progress)
        return
    options.check()
    scene = options.scene(*subjects)
    progress(0.5)
    if suffix in QT_FORMATS:
        from otg_gui.render import qt_formats  # here, so that the other formats need no Qt

        data = qt_formats.png(scene, options) if suffix == ".png" else qt_formats.pdf([scene], options)
    else:
        data = _WRITERS[suffix](scene, options)
    with replacing(path) as file:
        file.write(data)


def export_slides(
    subject: Subject, explanation: Explanation, options: FigureOptions, path: Path, progress: Progress
) -> None:
    """A PDF with one page for each step of the sweep."""
    from otg_gui.render import qt_formats

    if format_of(path) != ".pdf":
        raise InputError(f"{path}: only a PDF can hold every step")
    if len(explanation) > MOST_SLIDES:
        raise InputError(
            f"this sweep has {len(explanation):,} steps, and a PDF of steps takes {MOST_SLIDES:,} at most"
        )
    options.check()

    def pages() -> Iterator[Scene]:
        for number, step in enumerate(explanation):
            progress(number / len(explanation))
            yield options.scene(subject.at_step(step, explanation.stage(step)))

    data = qt_formats.pdf(pages(), options)
    with replacing(path) as file:
        file.write(data)

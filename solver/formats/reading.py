"""The one way in: tell the format by content, read it, and name the file in any error."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Integral
from pathlib import Path
from typing import BinaryIO

from solver.document import Document, flatness_notices
from solver.errors import InputError
from solver.formats.decoding import decode
from solver.formats.json_in import Claim, parse_json, read_document
from solver.formats.limits import MAX_BYTES
from solver.formats.samples import Profile, Samples, shape_of, staircase
from solver.formats.table import AmbiguousColumns, Columns, read_table
from solver.geometry.terrain import Terrain
from solver.words import quoted

_CHUNK = 2**22
# A title such as "[Profile 1]" or "<untitled>" opens a table, not JSON or XML.
# Comments above JSON are matched too, so that it gets JSON's error and is not misread as a table.
_JSON = re.compile(
    r'\s*(?:(?://|#|/\*|```)[^\n]*\n\s*){0,20}(?:\{\s*(?:["\'}]|$)|\{\s*\w+\s*:|\[\s*(?:[-\d\[\]{"]|$))'
)
_XML = re.compile(r"\s*<(?:[?!]|(?:\w+:)?(?:gpx|kml|ipe|html|svg)\b|[^>\n]*xmlns)", re.IGNORECASE)


@dataclass(frozen=True)
class Choices:
    columns: Columns | None = None
    track: int | str | None = None
    steps: int | None = None
    sloped: bool = False


@dataclass(frozen=True)
class Reading:
    """A document, with what the import dialog and `otg check` need to know of its file."""

    document: Document
    is_native: bool = False
    claim: Claim | InputError | None = None
    profile: Profile | None = None
    columns: Sequence[str] = ()
    used_columns: Sequence[int] = ()
    tracks: Sequence[str] = ()
    used_track: int = 0
    file_notices: Sequence[str] = ()  # those that hold however many steps are made of the profile
    slopes: Document | None = None  # the profile with its true slopes, and no advice about flags

    def with_steps(self, steps: int) -> Document:
        """The document with its profile in so many steps, and no advice about flags."""
        notices = list(self.file_notices)
        terrain = staircase(self.profile, steps, notices) if self.profile else self.document.terrain
        return replace(self.document, terrain=terrain, notices=notices)


def load(
    path: str | os.PathLike[str],
    *,
    columns: Columns | None = None,
    track: int | str | None = None,
    steps: int | None = None,
    sloped: bool = False,
) -> Document:
    """Read an OTG document, a table, or a GPX, KML or GeoJSON line. Raises `InputError`.

    `columns` picks a table's distance and height, and `track` one of several lines, each by name
    or by number from 1. `steps` makes a coarser staircase, and `sloped` keeps the true slopes.
    """
    return read_file(Path(path), Choices(columns, track, steps, bool(sloped))).document


def read_file(path: Path, choices: Choices) -> Reading:
    try:
        with path.open("rb") as file:
            data = read_stream(file, str(path), os.fstat(file.fileno()).st_size)
    except OSError as error:
        raise InputError(f"{path}: it cannot be read: {error.strerror}") from None
    return read_bytes(data, str(path), choices)


def read_stream(stream: BinaryIO, source: str, size: int = 0) -> bytes:
    data = bytearray()
    while max(size, len(data)) <= MAX_BYTES:
        if not (chunk := stream.read(_CHUNK)) or not chunk.strip(b"\0"):
            return bytes(data + chunk)  # a chunk of zeros is no text: there is no need to read on
        data += chunk
    raise InputError(f"{source}: it is larger than the limit of {MAX_BYTES // 2**30} GiB")


def read_bytes(data: bytes, source: str, choices: Choices) -> Reading:
    try:
        reading = _read(data, choices)
    except AmbiguousColumns as error:
        raise AmbiguousColumns(f"{source}: {error}", error.labels, error.guess) from None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    return replace(reading, document=_with_flatness(reading.document))


def _with_flatness(document: Document) -> Document:
    more = flatness_notices(document)
    return replace(document, notices=[*document.notices, *more]) if more else document


def _read(data: bytes, choices: Choices) -> Reading:
    steps = choices.steps
    if steps is not None and (not isinstance(steps, Integral) or steps < 1):
        raise InputError(f"--steps must be a whole number from 1, not {quoted(steps)}")
    if steps is not None and choices.sloped:
        raise InputError("--steps makes a staircase, and --sloped keeps the slopes; give one or the other")
    notices: list[str] = []
    text = decode(data, notices)
    is_json, is_xml = bool(_JSON.match(text)), bool(_XML.match(text))
    value = parse_json(text) if is_json else None
    is_geojson = isinstance(value, dict) and "type" in value and not {"vertices", "format"} & value.keys()
    if choices.columns is not None and (is_json or is_xml):
        raise InputError("--columns is for tables, and this is none")
    if is_xml or is_geojson:
        from solver.formats import ipe, tracks, xml_in  # here, so that other files open without gpxpy

        root = xml_in.parse_xml(text) if is_xml else None
        if root is not None and root.tag == "ipe":
            return _imported(ipe.read_polyline(root, choices.track, notices), choices, notices)
        found = tracks.xml_tracks(root, text) if root is not None else list(tracks.geojson_tracks(value))
        return _imported(tracks.samples_of(found, choices.track, notices), choices, notices)
    if choices.track is not None:
        raise InputError("--track is for GPX, KML and GeoJSON files, and this is none")
    if is_json:
        document, claim = read_document(value, steps, choices.sloped, notices)
        return Reading(document, is_native=steps is None, claim=claim)
    return _imported(read_table(text, choices.columns, notices), choices, notices)


def _imported(samples: Samples, choices: Choices, notices: list[str]) -> Reading:
    def document(terrain: Terrain, notices: list[str]) -> Document:
        return Document(
            terrain, name=samples.name, units=samples.units, positions=samples.positions, notices=notices
        )

    of_slopes, slopes = list(dict.fromkeys(notices)), None
    sloped = choices.sloped or (samples.is_sloped and not choices.steps)
    shape = shape_of(samples, choices.steps, notices, sloped=sloped)
    file_notices = list(dict.fromkeys(notices))
    notices = [*file_notices, *samples.advice]
    if isinstance(shape, Profile):
        with suppress(InputError):  # such as a wall that doubles back, which a staircase never meets
            if isinstance(true := shape_of(samples, None, of_slopes, sloped=True), Terrain):
                slopes = _with_flatness(document(true, of_slopes))
    return Reading(
        document(staircase(shape, choices.steps, notices) if isinstance(shape, Profile) else shape, notices),
        profile=shape if isinstance(shape, Profile) else None,
        file_notices=file_notices,
        slopes=slopes,
        columns=samples.columns,
        used_columns=samples.used_columns,
        tracks=samples.tracks,
        used_track=samples.used_track,
    )

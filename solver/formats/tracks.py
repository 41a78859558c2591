"""GPX, KML and GeoJSON lines, as distance along the path against height."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import Element

import gpxpy
import numpy as np
from gpxpy.geo import haversine_distance

from solver.errors import InputError, PointError
from solver.formats.samples import Samples, chosen_track
from solver.formats.xml_in import without_declaration
from solver.geometry.axis import Axis, exact_number, parse_decimal
from solver.geometry.earth import Positions
from solver.words import counted, one_line, quoted

Position = tuple[Any, Any, Any]  # longitude, latitude, and height or None


@dataclass
class Track:
    name: str
    segments: list[list[Position]]

    @property
    def heights(self) -> int:
        return sum(height is not None for segment in self.segments for _, _, height in segment)


def xml_tracks(root: Element, text: str) -> list[Track]:
    if _tag(root) == "kml":
        return list(_kml_tracks(root))
    if _tag(root) != "gpx":
        raise InputError(f"it is XML, but neither GPX nor KML nor Ipe: it opens with {quoted(_tag(root))}")
    try:
        gpx = gpxpy.parse(without_declaration(text))
    except Exception as error:  # gpxpy lets many kinds through
        raise InputError(f"it is not valid GPX: {one_line(str(error))[:200]}") from None
    lines: list[tuple[str | None, list[Any]]] = [(track.name, track.segments) for track in gpx.tracks]
    lines += [(route.name, [route]) for route in gpx.routes]
    return [
        Track(name or "", [[(p.longitude, p.latitude, p.elevation) for p in part.points] for part in parts])
        for name, parts in lines
    ]


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _texts(parent: Element, tag: str) -> list[str]:
    return [child.text or "" for child in parent if _tag(child) == tag]


def _kml_tracks(root: Element) -> Iterator[Track]:
    for placemark in (element for element in root.iter() if _tag(element) == "Placemark"):
        lines = [element for element in placemark.iter() if _tag(element) in ("LineString", "Track")]
        if lines:
            yield Track("".join(_texts(placemark, "name")), [_kml_positions(line) for line in lines])


def _kml_positions(line: Element) -> list[Position]:
    words = " ".join(" ".join(_texts(line, "coordinates")).split()).replace(" ,", ",").replace(", ", ",")
    tuples = [word.split(",") for word in words.split()] + [text.split() for text in _texts(line, "coord")]
    positions = [_position([_kml_number(part) for part in parts]) for parts in tuples if parts]
    # A line drawn on the ground is saved with zeros, which are no heights.
    if "absolute" not in _texts(line, "altitudeMode") and not any(height for _, _, height in positions):
        return [(longitude, latitude, None) for longitude, latitude, _ in positions]
    return positions


def _kml_number(text: str) -> object:
    try:
        number = parse_decimal(text)
        return number if number == number else text  # a signalling NaN raises here
    except (ValueError, ArithmeticError):
        return text  # `samples_of` names the point


def _position(numbers: object) -> Position:
    padded = [*(numbers if isinstance(numbers, list) else [numbers]), None, None, None]
    return padded[0], padded[1], padded[2]


def geojson_tracks(node: object, name: str = "") -> Iterator[Track]:
    if not isinstance(node, dict):
        return
    if isinstance(properties := node.get("properties"), dict) and isinstance(properties.get("name"), str):
        name = properties["name"]
    if node.get("type") in ("LineString", "MultiLineString"):
        lines = [node.get("coordinates")] if node["type"] == "LineString" else node.get("coordinates")
        if not isinstance(lines, list) or not all(isinstance(line, list) for line in lines):
            raise InputError(f"its {node['type']} has no list of coordinates")
        yield Track(name, [list(map(_position, line)) for line in lines])
    for children in (node.get("features"), node.get("geometries"), [node.get("geometry")]):
        for child in children if isinstance(children, list) else ():
            yield from geojson_tracks(child, name)


def samples_of(tracks: list[Track], asked: int | str | None, notices: list[str]) -> Samples:
    if not tracks:
        raise InputError("it holds no track, route or line")
    names = [one_line(track.name) for track in tracks]
    labels = [
        f"{i + 1}: {names[i] or 'unnamed'} ({counted(t.heights, 'height')})" for i, t in enumerate(tracks)
    ]
    used = (
        next((index for index, track in enumerate(tracks) if track.heights >= 2), 0)
        if asked is None
        else chosen_track(names, labels, asked)
    )
    is_a_guess = len(tracks) > 1 and asked is None
    if is_a_guess:
        notices.append(f"Of its {len(tracks)} tracks, read track {labels[used]}.")
    segments = [segment for segment in tracks[used].segments if segment]
    positions = [position for segment in segments for position in segment]
    known = [index for index, position in enumerate(positions) if position[2] is not None]
    if len(known) < 2:
        raise InputError(
            f"track {used + 1} has a height for {len(known)} of its {counted(len(positions), 'point')}, "
            "and a profile needs two"
        )
    if len(known) < len(positions):
        notices.append(
            f"Only {len(known):,} of {len(positions):,} points have a height; the rest are left out."
        )
    if len(segments) > 1:
        notices.append(f"Joined the track's {len(segments):,} segments by straight lines.")

    def place(index: int) -> str:
        return f"track {used + 1}, point {known[index] + 1}"

    try:
        y = Axis.of([positions[index][2] for index in known])
    except PointError as error:
        raise InputError(f"{place(error.index)}: the height {error.fault}") from None
    millimetres = np.rint(1000 * np.array(_distances(positions, used))).astype(np.int64)
    longitudes, latitudes = np.array([position[:2] for position in positions], np.float64).T
    notices.append("Distances are measured along the path on the globe, and rounded to the millimetre.")
    units = {"x": "m", "y": "m"}
    return Samples(
        Axis(millimetres[known], 3),
        y,
        place,
        names[used],
        units,
        True,
        positions=Positions(millimetres / 1000, latitudes, longitudes),
        tracks=labels,
        used_track=used,
        advice=["Choose another track with --track."] * is_a_guess,
    )


def _distances(positions: list[Position], track: int) -> list[float]:
    distances: list[float] = []
    before = 0.0, 0.0
    for index, (longitude, latitude, _) in enumerate(positions):
        try:
            here = float(exact_number(latitude)), float(exact_number(longitude))
            if abs(here[0]) > 90 or abs(here[1]) > 360:
                raise ValueError(f"{quoted(longitude)}, {quoted(latitude)} is no longitude and latitude")
            distances.append(distances[-1] + haversine_distance(*before, *here) if index else 0.0)
        except ValueError as fault:
            raise InputError(f"track {track + 1}, point {index + 1}: {fault}") from None
        before = here
    return distances

"""What a column's heading says: distance or height, in many languages, and the unit."""

import re
import unicodedata

_DISTANCE = """
    distance distances dist chainage station stationing offset length along distanz entfernung strecke
    abstand weg distancia distanza dystans odległość afstand avstånd avstand afstand etäisyys matka
    vzdálenost vzdialenosť távolság distanță mesafe uzaklık razdalja udaljenost расстояние дистанция
    відстань απόσταση 距離 距离 거리 المسافة מרחק
"""
_HEIGHT = """
    height heights elevation elev ele altitude alt höhe hoehe hauteur altura elevación elevação altitud
    altitudine altezza quota cota wysokość hoogte höjd høyde højde korkeus výška magasság înălțime
    yükseklik rakım višina visina высота висота ύψος υψόμετρο 標高 高度 高さ 高程 海拔 고도 높이 الارتفاع גובה
"""
UNITS = {"m", "km", "cm", "mm", "ft", "feet", "mi", "miles", "yd", "meters", "metres", "м", "км"}
_BRACKETED = re.compile(r"[(\[\uff08](.*)[)\]\uff09]\s*$")


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    bare = "".join(
        c for c in unicodedata.normalize("NFKD", spaced.casefold()) if not unicodedata.combining(c)
    )
    return re.findall(r"[^\W\d_]+", bare.replace("ł", "l").replace("ı", "i"))


_DISTANCE_WORDS, _HEIGHT_WORDS = set(_words(_DISTANCE)), set(_words(_HEIGHT))


def split_unit(heading: str) -> tuple[str, str]:
    """`Height (m)`, `Height [m]`, `Height in m` and `height_m` all give `m`."""
    if match := _BRACKETED.search(heading[:200]):
        return heading[: match.start()].strip(), match[1].strip()
    *name, last = re.split(r"[\s_/]+", heading.strip())
    return (" ".join(name), last) if name and last.casefold() in UNITS else (heading.strip(), "")


def distance_rank(heading: str) -> int:
    """How surely the heading names a distance; 0 if it does not."""
    words = _words(split_unit(heading)[0])
    if _HEIGHT_WORDS.intersection(words):
        return 0
    return 2 if _DISTANCE_WORDS.intersection(words) else int(words in (["x"], ["km"]))


def height_rank(heading: str) -> int:
    words = _words(split_unit(heading)[0])
    return 3 if _HEIGHT_WORDS.intersection(words) else {"z": 2, "h": 2, "y": 1}.get(" ".join(words), 0)


def has_foreign_heading(text: str) -> bool:
    """Does the text hold a known word that is not plain ASCII?"""
    words = (word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii())
    return any(distance_rank(word) > 1 or height_rank(word) > 2 for word in words)

"""What headings say about their columns. It reads no file, so DataFrames and records use it too."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from mec.geometry.units import UNIT_PATTERN, unit_named

# The spellings of each role. The second of x's is Cyrillic, as is y's.
_SPELLINGS = {
    "x": "x \u0445 cx px xs xc xcoord xcoordinate xpos xposition xvalue posx coordx",
    "y": "y \u0443 cy py ys yc ycoord ycoordinate ypos yposition yvalue posy coordy",
    "east": "easting eastings east e rechtswert ostwert",
    "north": "northing northings north n hochwert nordwert",
    "lon": "longitude lon long lng lond longd longitud longitudine längengrad долгота 经度 経度 "
    "經度 경도",
    "lat": "latitude lat latd latitud latitudine breitengrad широта 纬度 緯度 위도",
    "radius": "radius r radii rayon raggio радиус 半径 半徑",
    "diameter": "diameter diam dia od ø ⌀ ∅ durchmesser diamètre diametre diámetro diametro "
    "диаметр 直径 直徑",
}
_ROLES = {word: role for role, words in _SPELLINGS.items() for word in words.split()}
_TOO_SHORT_FOR_A_PART = {"e", "n", "r", "px"}  # as in "r squared"
_PAIRS = (("x", "y"), ("east", "north"), ("lon", "lat"))
# What else a heading may say, as patterns for its words. It can say several of these things.
_TRAITS = {
    "error": r"err(ors?|eur)?|tol|tol[eé]r\w+|dev|deviation|delta|diff|difference|sigma|sd|std|"
    r"stdev|stddev|unc|uncertainty|residual|accuracy|fehler|abw|abweichung|écart",
    "rate": r"vel|velocity|speed|acc|accel|acceleration|force|momentum",
    "deviation": r"dev|deviation|abw|abweichung|écart|residual|runout|error|^(delta |d|δ)r$",
    "measured": r"act|actual|meas|measured|ist",
    "nominal": r"nom|nominal|soll|nenn\w+",
    "height": r"z|zcoord|zpos|posz|elev|elevation|height|alt|altitude|depth|höhe|hoehe|cota",
    "north or east": r"n|e|north|east|nord|norte|este?",
    "south": r"s|south|sur|s[uü]d|sul",
    "west": r"w|west|oeste|ouest|ovest",
    "zone": r"zone|huso|fuso|crs|srs|epsg|srid",
    "region": r"regi[oó]n|district|area|territory|division|zone|coast",
    "polar": r"^(theta|phi|θ|φ)$",
    "angle": r"theta|phi|θ|φ|angle|ang|winkel|[aá]ngulo|azimuth|bearing|^(deg|degrees?)$",
    "distance": r"^(rho|\u03c1|rad|radial|dist|distance|range)$",
    "size": r"^(d|size|rad)$",
    "index": r"^((point |pt |row )?(id|index|idx|no|nr|num|number)|i|n|fid|row|point|pt)$|^unnamed",
    "name": r"(?<!file )(name|label|nom|nombre|nome|naam|bezeichnung|designator)$|^(title|ref)$",
    "id": r"^(\w+ )?(id|no|nr)$|^(point|pt|punkt|site|station|hole|feature|city|node)$",
    "group": r"^(part|group|gruppe|cluster|class|category|series|set|batch|layer|track|object|"
    r"contour|shape|target|animal|individual|species|trial)( id| no| name| number)?$",
    "place": r"loc|location|pos|position|coords?|coordinates?|point|gps|geo\w*|cent(er|re|roid)|xy|"
    r"(lat|lon|lng)\w*|wkt|\w*points|vertices|poly(gon|line)|outline|contour",
}
_BRACKETED = r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]"
_TRAILING_UNIT = rf"(?:\s[Ii]n\s|[\s_/,.])\s?({UNIT_PATTERN})\.?$"


class Heading(NamedTuple):
    words: str = ""  # in lower case and without the unit
    role: str = ""  # x, y, east, north, lon, lat, radius or diameter
    exact: bool = False  # it is the role's name, and not a compound such as "Pos.X"
    unit: str = ""
    traits: frozenset[str] = frozenset()
    others: tuple[str, ...] = ()  # the words that are neither role nor unit, in brackets too


class Match(NamedTuple):
    """Places from 0, the likeliest first. More than one pair or size is a question for the user."""

    pairs: list[tuple[int, int]]  # of x and y, or of longitude and latitude
    sizes: list[int]  # their Heading's role says whether they are radii or diameters
    names: list[int]
    groups: list[int]


@lru_cache(maxsize=2048)
def heading(title: str) -> Heading:
    """
    >>> heading("Pos.X [mm]")[:4], heading("centerY_px").words
    (('pos x', 'x', False, 'mm'), 'center y')
    """
    title = title[:100]
    if title in ("x", "y", "X", "Y"):  # which spares most tables the compiling of patterns
        return Heading(title.lower(), title.lower(), True)
    if re.match(r"\w ?= ?[-+.]?\d|[-+.\d]*\Z", title):  # X=0 is a value
        return Heading(title.lower())
    outside = re.sub(_BRACKETED, "", title).strip() or title
    units = [*re.findall(_BRACKETED, title), *re.findall(_TRAILING_UNIT, outside)]
    unit = next(filter(None, (unit_named(each.strip()) for each in units)), "")
    words, all_words = _words(re.sub(_TRAILING_UNIT, "", outside)), _words(title)
    roles = {_ROLES[word] for word in {*words} - _TOO_SHORT_FOR_A_PART if word in _ROLES}
    roles -= {"lon"} if re.search(r"\blong (?!west|east)[a-z]{4}", " ".join(words)) else set()
    roles -= {"east", "north"} if roles & {"lon", "lat"} else set()  # "Longitude East"
    roles -= {"x", "y"} if len(roles) > 1 else set()  # "Easting X"
    exact = _ROLES.get(name := " ".join(words), "")
    texts = f"{name}\n{' '.join(all_words)}"
    traits = {each for each, form in _TRAITS.items() if re.search(rf"(?m)\b(?:{form})\b", texts)}
    traits |= {"error"} if re.search(r"Δ|(?:±|\+/?-)(?!\s*[\d.])", title) else set()
    others = tuple(word for word in all_words if word not in _ROLES and not unit_named(word))
    role = exact or (roles.pop() if len(roles) == 1 else "")
    return Heading(name, role, bool(exact), unit, frozenset(traits), others)


def match_columns(titles: Sequence[object]) -> Match:
    """The columns that these headings give to x and y, a disk's size, a name and a group.

    >>> match_columns(["Part", "Name", "Y (mm)", "X (mm)", "x error", "Dia"])
    Match(pairs=[(3, 2)], sizes=[5], names=[1], groups=[0])
    """
    return match_headings([heading(str(title)) for title in titles[:1000]])


def match_headings(headings: Sequence[Heading]) -> Match:
    def places(role: str, exact: bool, *never: str) -> list[int]:
        fit = (n for n in roles.get(role, ()) if headings[n].exact >= exact)
        return [n for n in fit if headings[n].traits.isdisjoint(never)][:4]  # a few will do

    def having(*traits: str) -> list[int]:
        found = (n for each in traits for n, h in enumerate(headings) if each in h.traits)
        return [place for place in dict.fromkeys(found) if not headings[place].role]

    def merit(pair: tuple[int, int]) -> tuple[bool, ...]:
        x, y = (headings[place] for place in pair)
        return x.others != y.others, "error" in x.traits, "measured" not in x.traits

    roles: dict[str, list[int]] = {}
    words = {each.words for each in headings}
    other_r = {"r", "g", "b"} <= words or {"w", "p", "r"} <= words  # red, or a robot's roll
    for place, each in enumerate(headings):
        if each.role and not (other_r and each.words == "r"):
            roles.setdefault(each.role, []).append(place)
    kinds = [(a, b) for a, b in _PAIRS if a in roles and b in roles]
    pairs: list[tuple[int, int]] = []
    for how in (True,), (False, "error", "rate"), (False,):
        pairs = pairs or [p for a, b in kinds for p in product(places(a, *how), places(b, *how))]
    sized = product((True, False), (role for role in ("radius", "diameter") if role in roles))
    sizes = next(filter(None, (places(role, exact, "error") for exact, role in sized)), list[int]())
    groups = having("group")
    named = [place for place in having("name", "id") if place not in groups]
    return Match(sorted(pairs, key=merit), sizes, named, groups)


def _words(text: str) -> list[str]:
    text = re.sub(r"(?i)\bo\.d\b", "od", text)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    return re.findall(r"[^\W\d_]+|\d+|[⌀∅]", text.lower())

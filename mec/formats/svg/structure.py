"""Which elements are drawn inside which, and how much that comes to once `use` is expanded."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from mec.formats.limits import SVG_DEPTH, SVG_ELEMENTS, SVG_SEGMENTS
from mec.formats.svg.shapes import PATHS, SEGMENTS_OF, segment_counts
from mec.formats.svg.tree import Document
from mec.formats.xml_tree import TOO_DEEP, TOO_MANY_ELEMENTS, Element
from mec.geometry.errors import InputError
from mec.stepping.work import Work

SKIPPED = {"text": "text", "flowRoot": "text", "foreignObject": "text", "image": "image"}
_GROUPS = ("svg", "g", "a", "switch", "symbol")
_DRAWN = {*_GROUPS, *PATHS, *SEGMENTS_OF, *SKIPPED, "use"} - {"symbol"}
_TOO_MANY_SEGMENTS = f"the drawing has more than {SVG_SEGMENTS:,} segments, which is the limit"


class Size(NamedTuple):
    segments: int
    elements: int
    depth: int


def contents(element: Element, document: Document) -> list[Element]:
    """What the element draws. `defs`, clip paths, masks and the like draw nothing themselves."""
    if element.tag == "use":
        inside = [target] if (target := used(element, document)) else []
        inside = [each for each in inside if each.tag in _DRAWN or each.tag == "symbol"]
    elif element.tag in _GROUPS:
        inside = [child for child in element.children if child.tag in _DRAWN and _applies(child)]
    else:
        return []
    inside = inside[:1] if element.tag == "switch" else inside
    return [each for each in inside if each.tag == "symbol" or not is_undisplayed(each)]


def used(use: Element, document: Document) -> Element | None:
    names = sorted((name for name in use.attributes if name.rpartition(":")[2] == "href"), key=len)
    address = use.get(names[0]) if names else ""
    if not address.startswith("#"):
        return None
    return document.by_id.get(address[1:]) or document.by_id.get(unquote(address[1:]))


def is_undisplayed(element: Element) -> bool:
    return "display" in element.attributes and element.get("display").lower() == "none"


def measure(document: Document) -> Work[Size]:
    """Each element is measured once, so a drawing that would swell is refused before it does."""
    sizes: dict[Element, Size | None] = {}

    def size_of(element: Element, level: int) -> Work[Size]:
        if level > SVG_DEPTH:
            raise InputError(TOO_DEEP)
        sizes[element] = None
        segments, elements, depth = (yield from _own_segments(element)), 1, 0
        for inner in contents(element, document):
            if inner in sizes and sizes[inner] is None:
                raise element.error("it is part of what it uses, so it would expand without end")
            size = sizes.get(inner) or (yield from size_of(inner, level + 1))
            segments, elements = segments + size.segments, elements + size.elements
            depth = max(depth, size.depth + 1)
            _check(Size(segments, elements, level + depth))
        sizes[element] = size = Size(segments, elements, depth)
        if len(sizes) % 50 == 0:
            yield len(sizes) / len(document.elements)
        return size

    return size_of(document.elements[0], 0)


def _own_segments(element: Element) -> Work[int]:
    if element.tag not in PATHS:
        return SEGMENTS_OF.get(element.tag, 0)
    total, path = 0, element.get("d")
    if len(path) > SVG_SEGMENTS:  # each command is at least one, and far quicker to count
        _check(Size(sum(map(path.upper().count, "LHVCSQTAZ")), 0, 0))
    for run, count in enumerate(segment_counts(element), 1):
        total += count
        if run % 20 == 0:
            _check(Size(total, 0, 0))
            yield 0.0
    return total


def _check(size: Size) -> None:
    if size.segments > SVG_SEGMENTS:
        raise InputError(_TOO_MANY_SEGMENTS)
    if size.elements > SVG_ELEMENTS:
        raise InputError(TOO_MANY_ELEMENTS)
    if size.depth > SVG_DEPTH:
        raise InputError(TOO_DEEP)


def _applies(element: Element) -> bool:
    """Conditions are judged as by a browser in English."""
    languages = element.attributes.get("systemLanguage")
    if languages is not None and not re.search(r"(?:^|,)\s*en\b", languages):
        return False
    extensions = element.attributes.get("requiredExtensions")
    return extensions is None or extensions.startswith("http://www.w3.org/")

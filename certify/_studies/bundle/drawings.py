"""The drawings in report.html. Their bytes depend on matplotlib, so they cannot be compared."""

import binascii
import re
from base64 import b64decode
from xml.parsers import expat

_SLOT = re.compile(rb'(<img\b[^<>]*?\bsrc="data:image/svg\+xml;base64,)([A-Za-z0-9+/=]*)(?=")')
_SVG = "http://www.w3.org/2000/svg"
_SHAPES = {
    *("svg", "metadata", "title", "defs", "style", "g", "use", "clipPath", "pattern"),
    *("path", "rect", "text", "tspan"),
}
_METADATA = (
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "http://creativecommons.org/ns#",
    "http://purl.org/dc/elements/1.1/",
)
_OUTSIDE = re.compile(r"@import|url\((?!#)|image-set|\\", re.IGNORECASE)  # CSS that could load


def without_drawings(page: bytes) -> bytes:
    """The page with each drawing's slot left empty. What is not base64 is no slot, and stays."""
    return _SLOT.sub(rb"\1", page)


def fault(page: bytes) -> str | None:
    """A slot may hold a still SVG picture, with no script, link or outside resource."""
    for number, (_, encoded) in enumerate(_SLOT.findall(page), 1):
        try:
            _require_picture(b64decode(encoded, validate=True))
        except (binascii.Error, expat.ExpatError, ValueError, LookupError) as error:
            return f"drawing {number} is no plain SVG picture: {error}"
    return None


def _require_picture(data: bytes) -> None:
    names: list[str] = []
    texts: list[str] = []

    def element(name: str, attributes: dict[str, str]) -> None:
        names.append(name)
        space, _, tag = name.rpartition(" ")
        if space not in _METADATA and (space != _SVG or tag not in _SHAPES):
            raise ValueError(f"it has the element {tag[:20]!a}")
        for key, value in attributes.items():
            plain = key.rpartition(" ")[2].lower()
            link = plain in ("href", "base") and not value.startswith("#")
            if plain.startswith("on") or link or _OUTSIDE.search(value):
                raise ValueError(f"its attribute {plain[:20]!a} could run or load something")

    def refuse(*_: object) -> None:
        raise ValueError("it has an entity or a processing instruction")

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = element
    parser.CharacterDataHandler = texts.append
    parser.EntityDeclHandler = parser.ProcessingInstructionHandler = refuse
    parser.Parse(data, True)
    if names[0] != f"{_SVG} svg":
        raise ValueError("it does not begin with an svg element")
    if _OUTSIDE.search("".join(texts)):
        raise ValueError("its style could load something")

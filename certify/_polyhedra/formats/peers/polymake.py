"""Reads a Polytope or a Cone that polymake has saved: as JSON, as XML or in its oldest format."""

import json
import re
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO, Vector
from ...model.polynomial import Polynomial
from ..entries import (
    Entry,
    both_ways,
    by_points,
    by_rows,
    dehomogenised,
    origin,
    unit,
    with_constant_zero,
)
from ..names import as_name
from ..notes import OBJECTIVE
from ..problem import Problem
from ..reader import Reader

_TYPE = re.compile(r"(?:polytope::)?\w*?(Polytope|Polyhedron|Cone)(?:<(Rational|Integer|Float)>)?")
# Each description, and its lines or equations. What the user gave to polymake comes first.
_DESCRIPTIONS = {
    "POINTS": ["INPUT_LINEALITY"],
    "INPUT_RAYS": ["INPUT_LINEALITY"],
    "INEQUALITIES": ["EQUATIONS"],
    "VERTICES": ["LINEALITY_SPACE"],
    "RAYS": ["LINEALITY_SPACE"],
    "FACETS": ["AFFINE_HULL", "LINEAR_SPAN"],
    "EQUATIONS": ["EQUATIONS"],
}
_ROWS = ("INEQUALITIES", "FACETS", "EQUATIONS")
Properties = dict[str, Any]  # as in polymake's JSON, with each number as a string


class PolymakeReader(Reader):
    format = "a polymake file"

    def parse(self) -> Problem:
        try:
            self.properties = self.loaded()
            return self.problem()
        except json.JSONDecodeError as error:
            raise self.error(error.lineno, f"this is no valid JSON: {error.msg}") from None
        except ElementTree.ParseError as error:
            raise self.error(error.position[0], f"this is no valid XML: {error}") from None
        except (AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
            if isinstance(error, InputError):
                raise
            raise InputError("a property has another form than polymake gives it") from None

    def loaded(self) -> Properties:
        text = self.text.lstrip()
        if re.search(r'(?m)^ *\{\s*"', text):
            return dict(json.loads(self.text, parse_int=str, parse_float=str))
        if not text.startswith("<"):
            return _from_paragraphs(text)
        if "<!ENTITY" in text:
            raise InputError("polymake's files define no entities")
        return dict(_from_xml(ElementTree.fromstring(text.replace("\xa0", " "))))

    def problem(self) -> Problem:
        if not (kind := _TYPE.fullmatch(saved := self.properties.get("_type", "Polytope"))):
            raise InputError(f"polymake's {quote(saved)} is no rational Polytope or Cone")
        if kind[2] == "Float":
            self.note("polymake has rounded these numbers, and they are read as they stand")
        present = [name for name in _DESCRIPTIONS if self.properties.get(name) is not None]
        if not present:
            raise InputError("it has none of POINTS, VERTICES, RAYS, INEQUALITIES and FACETS")
        side = self.options.side
        name = next(
            (p for p in present if side == ("rows" if p in _ROWS else "points")), present[0]
        )
        if len({p in _ROWS for p in present}) == 2:
            self.note(f"the file has both descriptions, and {name} is read")
        self.width = int(self.numbers[self.properties.get("CONE_AMBIENT_DIM", "0")].floor())
        linear = [entry for other in _DESCRIPTIONS[name] for entry in self.matrix(other)]
        main = [] if name == "EQUATIONS" else self.matrix(name)
        if not self.width:
            raise InputError(f"{name} is empty, and the dimension is not given")
        n = self.width - (kind[1] != "Cone")
        labels = self.properties.get("COORDINATE_LABELS") or []
        labels = labels.split() if isinstance(labels, str) else labels
        names = list(dict.fromkeys(filter(None, map(as_name, labels[self.width - n :]))))
        names = names if len(names) == n else []
        if kind[1] == "Cone" and name in _ROWS:
            return by_rows(n, with_constant_zero(main), with_constant_zero(linear), names)
        if kind[1] == "Cone":
            return by_points(n, origin(n), main + both_ways(linear, self.numbers), names)
        if name not in _ROWS:
            rays = both_ways(linear, self.numbers)
            return self.with_objective(dehomogenised(n, main + rays, self.numbers, names))
        if name == "FACETS" and self.properties.get("FEASIBLE") in (False, "false", "0"):
            main = [Entry(unit(0, n + 1, -ONE), "FEASIBLE")]  # the empty set has no facets
        main = [row for row in main if row.vector != unit(0, n + 1)]  # polymake adds 1 >= 0
        return self.with_objective(by_rows(n, main, linear, names))

    def matrix(self, name: str) -> list[Entry]:
        rows = list(self.properties.get(name) or [])
        if rows and isinstance(rows[-1], dict) and "cols" in rows[-1]:
            self.width = int(self.numbers[rows.pop()["cols"]].floor()) or self.width
        self.width = self.width or next((len(row) for row in rows if isinstance(row, list)), 0)
        self.require_size(len(rows), max(self.width - 1, 0))
        return [Entry(self.vector(row, at := f"{name}[{i}]"), at) for i, row in enumerate(rows)]

    def vector(self, row: Any, label: str) -> Vector:
        if isinstance(row, dict):  # it is sparse
            values = [ZERO] * (width := self.width)
            for j, word in row.items():
                if j != "_dim":
                    values[range(width).index(int(j))] = self.numbers[word]
            return tuple(values)
        if not isinstance(row, list) or len(row) != self.width:
            raise InputError(f"expected {self.width} numbers in {label}")
        return tuple(map(self.numbers.__getitem__, row))

    def with_objective(self, problem: Problem) -> Problem:
        programs = self.properties.get("LP") or [self.properties]
        program = programs[0] if isinstance(programs, list) else programs
        if not (row := program.get("LINEAR_OBJECTIVE")):
            return problem
        minimize = {key[:4] for key in program if key[:4] in ("MINI", "MAXI")} == {"MINI"}
        self.note(
            "polymake's first LINEAR_OBJECTIVE has no direction of its own", None, [OBJECTIVE]
        )
        f = Polynomial.affine(self.vector(row, "LINEAR_OBJECTIVE"))
        return replace(problem, objective=f, minimize=minimize)


def _from_xml(element: ElementTree.Element) -> Any:
    tag, children = element.tag.rpartition("}")[2], list(element)
    if tag in ("object", "data"):
        named = (child for child in children if child.tag.endswith("property"))
        kind = element.get("type", "Polytope")
        return {"_type": kind} | {child.get("name"): _from_xml(child) for child in named}
    if tag == "property":
        return _from_xml(children[0]) if children else element.get("value")
    if tag == "m":
        return [*map(_from_xml, children), {"cols": element.get("cols", "0")}]
    words = (element.text or "").split()
    return words or {child.get("i"): (child.text or "").strip() for child in children}


def _from_paragraphs(text: str) -> Properties:
    """Each has the name of a property, and then its rows. A sparse row is (4) (0 1) (2 -1)."""
    properties: Properties = dict(re.findall(r"(?m)^(_type) +(\S+)", text))
    for paragraph in re.split(r"\n(?=[A-Z]\w+ *\n)", "\n" + re.sub(r"#.*", "", text))[1:]:
        name, *lines = filter(None, map(str.strip, paragraph.split("\n")))
        rows: list[Any] = [dict(re.findall(r"\((\d+) (\S+)\)", x)) or x.split() for x in lines]
        if lines and (width := re.match(r"\((\d+)\)", lines[0])):
            rows = [row if isinstance(row, dict) else {} for row in rows] + [{"cols": width[1]}]
        is_scalar = name in ("CONE_AMBIENT_DIM", "FEASIBLE", "COORDINATE_LABELS")
        properties[name] = lines[0] if is_scalar else rows[0] if "OBJECTIVE" in name else rows
    return properties


class ExportReader(PolymakeReader):
    """Reads what our own `export --format json` writes, which has both descriptions."""

    format = "a JSON export of certify"

    def problem(self) -> Problem:
        names = tuple(self.properties["variables"])
        if len(set(names)) < len(names) or any(as_name(f"'{name}") != name for name in names):
            raise InputError("the variables need distinct names without spaces")
        n, wants_rows = len(names), self.options.side == "rows"
        self.width = n + wants_rows
        if wants_rows:
            return by_rows(n, self.matrix("facets"), self.matrix("equations"), names)
        rays = self.matrix("rays") + both_ways(self.matrix("lines"), self.numbers)
        return by_points(n, self.matrix("vertices"), rays, names)

"""Reads the input and the output of PANDA. A reduced list is expanded by the file's maps."""

import re
from collections.abc import Sequence

from flint import fmpq_mat

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO, Vector, primitive, times
from ..entries import Entry, by_rows, dehomogenised, unit
from ..grammar import RELATION, RELATIONS, is_word
from ..problem import Problem
from ..reader import Reader
from ..relations import System, difference

_HEADING = re.compile(
    r"(?i)(reduced[ _])?(?:(?P<names>names?|index|indices)|(?P<maps>maps?)|(?P<end>end)"
    r"|(?P<both>vertices / rays)|(?P<points>vertices|conv(?:ex_hull)?)"
    r"|(?P<rays>rays|cone|conical_hull)|(?P<equations>equations?)"
    r"|(?P<rows>inequalit(?:y|ies)))(?:_section)?(?::\s*+(.*))?"
)
_TOKEN = re.compile(rf"{RELATION}|[-+<>=*]|[0-9]+(?:[./][0-9]+)?|[^-+<>=*\s]+")
_LABEL = re.compile(r"^\([^()]*\)")
MAX_EXPANDED = 2_000_000  # numbers


class PandaReader(Reader):
    """Each vector has its constant, or its homogenising coordinate, in front."""

    format = "a PANDA file"

    def parse(self) -> Problem:
        self.system, self.n, self.are_names_given = System(self, self.require_name), 0, False
        self.maps: list[list[Vector]] = []
        sections = self.sections()
        for self.line, text, _ in sections.pop("names", []):
            for name in text.split():
                self.system[name]
        self.are_names_given = bool(self.system)
        for self.line, text, _ in sections.get("equations", []) + sections.get("rows", []):
            for word in filter(is_word, _TOKEN.findall(text)):  # PANDA's output lists no names
                self.system[word]
        if self.system and self.n not in (0, len(self.system)):
            raise InputError(f"DIM is {self.n}, and there are {len(self.system)} names")
        self.n = self.n or len(self.system)
        for self.line, text, _ in sections.pop("maps", []):
            self.maps.append(self.affine_map(text))
        kinds: list[str] = [kind for kind in ("equations", "rows") if kind in sections]
        others: list[str] = [kind for kind in ("points", "both", "rays") if kind in sections]
        if kinds and others:
            kinds = others if self.options.side == "points" else kinds
            self.note(f"the file has both descriptions; its {kinds[-1]} are read")
        self.parts: dict[str, list[Entry]] = {}
        for kind in kinds or others:
            self.parts[kind] = self.entries(kind, sections[kind])
        if not self.n or not self.parts:
            raise InputError("found no Vertices, Rays, Inequalities or Equations")
        names = list(self.system)
        rows, equations = self.parts.get("rows", []), self.parts.get("equations", [])
        if rows or equations:
            return by_rows(self.n, rows, equations, names)
        vectors = [entry for part in self.parts.values() for entry in part]
        if not any(entry.vector[0] for entry in vectors):
            vectors.insert(0, Entry(unit(0, self.n + 1), "the origin"))
        return dehomogenised(self.n, vectors, self.numbers, names)

    def sections(self) -> dict[str, list[tuple[int, str, bool]]]:
        """The lines of each kind, with their numbers and whether their list is reduced."""
        sections: dict[str, list[tuple[int, str, bool]]] = {}
        kind, is_reduced = "end", False
        for text in (" ".join(line.partition("#")[0].split()) for line in self.lines()):
            if dimension := re.fullmatch(r"(?i)dim(?:ension)?\s*=?\s*([0-9]{1,9})", text):
                self.n, text = int(dimension[1]), ""
            elif heading := _HEADING.fullmatch(text):
                kind = next(kind for kind, word in heading.groupdict().items() if word)
                is_reduced, text = bool(heading[1]), heading.groups("")[-1]
            if text and kind == "end" and not sections and not re.search(r"^[-+0-9]|=", text):
                self.note_title(text)
            elif text and kind == "end":
                raise InputError(f"expected a heading such as 'Vertices:', found {quote(text)}")
            elif text:
                sections.setdefault(kind, []).append((self.line, _LABEL.sub("", text), is_reduced))
                self.require_size(len(sections[kind]), self.n)
        return sections

    def require_name(self, word: str) -> None:
        if self.are_names_given or not word.isprintable() or _TOKEN.findall(word) != [word]:
            raise InputError(f"{quote(word)} is no name, or is not listed under 'Names'")
        if not is_word(word) or word.count("(") != word.count(")"):
            raise InputError(f"{quote(word)} is no name")

    def form(self, left: list[str], right: Sequence[str] = "0") -> Vector:
        """The constant and the coefficients of left - right."""
        value = self.system.parser.expression
        return difference(value(left, 1), value([*right], 1), self.n)

    def affine_map(self, text: str) -> list[Vector]:
        if len(images := text.split()) != len(self.system):
            raise InputError(f"a map has an image for each of the {len(self.system)} names")
        return [unit(0, self.n + 1), *(self.form(_TOKEN.findall(image)) for image in images)]

    def vector(self, kind: str, text: str) -> Vector:
        is_row, tokens = kind in ("rows", "equations"), _TOKEN.findall(text)
        relations = [token for token in tokens if token in RELATIONS] if is_row else []
        relation = RELATIONS[relations[0]] if relations else "=" if kind == "equations" else "<="
        if relations[1:] or relation not in (("=",) if kind == "equations" else ("<=", ">=")):
            raise InputError("expected one = under 'Equations', or else one <= or >=")
        sign = 1 if relation == ">=" else -1
        if relations and any(map(is_word, tokens)):
            at = tokens.index(relations[0])
            return times(sign, self.form(tokens[:at], tokens[at + 1 :]))
        values = [self.numbers[word] for word in re.split(r"[\s<>=]+", text.strip())]
        if kind in ("points", "rays"):
            values.append(ONE if kind == "points" else ZERO)
        self.n = self.n or len(values) - 1
        if len(values) != self.n + 1:
            raise InputError(f"this does not fit the dimension {self.n}")
        vector = (-values[-1] if relations else values[-1], *values[:-1])
        return times(sign, vector) if is_row else vector

    def entries(self, kind: str, lines: list[tuple[int, str, bool]]) -> list[Entry]:
        entries: list[Entry] = []
        for self.line, text, is_reduced in lines:
            vector = self.vector(kind, text)
            self.require_size(len(lines), self.n)
            if is_reduced and not self.maps:
                raise InputError("a reduced list needs the 'Names' and 'Maps' of PANDA's input")
            orbit = self.orbit(vector, kind == "rows", len(entries)) if is_reduced else [vector]
            label = f"line {self.line}"
            entries += (Entry(v, label + f", image {k}" * (k > 0)) for k, v in enumerate(orbit))
        return entries

    def orbit(self, start: Vector, is_row: bool, earlier: int) -> list[Vector]:
        """Rows that differ by an equation count once."""
        equations = [e.vector for e in self.parts.get("equations", [])]
        basis = [tuple(row) for row in fmpq_mat(equations).rref()[0].tolist() if any(row)]
        basis_by_pivot = {next(j for j, a in enumerate(row) if a): row for row in basis}

        def key(vector: Vector) -> tuple[int, ...]:
            for j, row in basis_by_pivot.items():
                vector = tuple(a - vector[j] * b for a, b in zip(vector, row, strict=True))
            return tuple(primitive(vector))

        maps = [fmpq_mat(m).transpose() if is_row else fmpq_mat(m) for m in self.maps]
        orbit, seen = [start], {key(start)}
        for vector in orbit:
            for matrix in maps:
                image = tuple((matrix * fmpq_mat(len(vector), 1, vector)).entries())
                if (known := key(image)) not in seen:
                    seen.add(known)
                    orbit.append(self.numbers.charged(image))
            if (earlier + len(orbit)) * (self.n + 20) > MAX_EXPANDED:
                raise InputError("expanded by the maps, the list is past the limit of its size")
        return orbit

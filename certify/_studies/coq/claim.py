"""Claim.v: the study as its author wrote it, with no hints."""

import textwrap
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from itertools import groupby
from typing import NamedTuple

from ..._polyhedra.coq.numerals import comment, label, listing
from ..notation.expression import Expression
from ..notation.study import MAIN, Claim, Letter, Piece, Study
from .layout import Layout, Rows, objective_of
from .printing import POINT, Printer
from .trees import Stuck, all_of, mentions, node, one_range, replaced

STATEMENTS = "Statement StatementLists StatementStudy"
# A fact of the study -> the name of its number, and what it is to be that number.
QUANTITIES = {
    ("vertices", MAIN): ("vertices", "has_vertices the_set"),
    ("facets", MAIN): ("facets", "has_facets space the_set"),
    ("dimension", MAIN): ("dimension", "has_dimension the_set"),
    ("edges", MAIN): ("edges", "has_edge_count space the_set"),
    ("diameter", MAIN): ("diameter", "has_diameter space the_set"),
    ("longest_path", MAIN): ("longest_path", "has_longest_path space the_set objective start"),
    ("pivots", MAIN, "bland"): ("pivots", "has_bland_pivots space rows objective start"),
    ("iterations", MAIN): ("iterations", "has_iterations space rows objective start"),
    ("optimum", MAIN): ("optimum", "has_maximum the_set objective"),
}
CUBE = node("fact", "cube", MAIN)


def quantities_in(formula: Expression) -> list[Expression]:
    return list(dict.fromkeys(part for part in formula.walk() if part.parts in QUANTITIES))


def needs(claims: Sequence[Claim], word: str) -> bool:
    """Whether the claims speak of the "objective", or of the "start"."""
    return any(word in QUANTITIES[q.parts][1] for c in claims for q in quantities_in(c.formula))


def is_guard(formula: Expression) -> bool:
    """Whether it is `condition implies ...`, where only what follows is about the set."""
    is_about_it = [mentions(part, "fact", "at") for part in formula.children]
    return formula.head == "implies" and is_about_it == [False, True]


def piece_name(sequence: str, number: int) -> str:
    """The proof's name for a `let` line."""
    return f"let{number}_{sequence}"


def variable_name(number: int) -> str:
    """The proof's name for the line that gives a level's variable its coordinate."""
    return f"Variable{number}"


class Line(NamedTuple):
    text: str
    names: Sequence[str]  # those under which the proof takes in what the line declares or assumes


class Writer:
    def __init__(self, study: Study) -> None:
        self.study, self.say, self.inside = study, Printer(study), Printer(study, "_")

    def source(self, claims: Sequence[Claim]) -> str:
        stated = [
            f"  {label(f'claim {c.name} {c.label}'.strip())}\n{_folded(self.claim(c))}"
            for c in claims
        ]
        return "\n".join([
            label(self.study.title or "A study"),
            comment("The study, and those of its claims that Proof.v proves. "
                    "StatementStudy.v has the words."),
            "From Coq Require Import Reals List.",
            f"From Certify Require Import {STATEMENTS}.",
            "Import ListNotations.\nOpen Scope R_scope.\n\nDefinition Claim : Prop :=",
            *(_folded(line.text) for line in self.preamble(claims)),
            "",
            " /\\\n".join(stated) + ".\n",
        ])  # fmt: skip

    def claim(self, claim: Claim) -> str:
        where = [claim.where] if claim.where else []
        lines = self._letters(claim.letters, where)
        return f"({' '.join([*(line.text for line in lines), self._formula(claim.formula)])})"

    def _formula(self, formula: Expression) -> str:
        if formula == CUBE:
            return "is_cube space the_set"
        if formula.head == "at" and formula.parts[0] == MAIN:
            holds = self.say.text(formula.parts[1])
            return f"forall {POINT}, vertex the_set {POINT} -> {holds}"
        if formula.head == "and" and mentions(formula, "fact", "at"):
            return " /\\ ".join(f"({self._formula(part)})" for part in formula.conjuncts())
        if is_guard(formula):
            condition, rest = formula.parts
            return f"{self.say.text(condition, level=94)} -> {self._formula(rest)}"
        opening, named = "", {}
        for fact in quantities_in(formula):
            name, has = QUANTITIES[fact.parts]
            is_least = name == "optimum" and self.study.minimize
            opening += f"exists {name}, {has} {f'(- {name})' if is_least else name} /\\ "
            named[fact] = node("by", name if name == "optimum" else f"INR {name}")
        return opening + self.say.text(replaced(formula, named), level=79 if named else 200)

    def preamble(self, claims: Sequence[Claim]) -> list[Line]:
        """All that these claims rest on: parameters, variables, `let` lines, rows and objective."""
        study = self.study
        levels = Layout.of(study) if any(claim.is_about_the_set for claim in claims) else None
        used = [*study.ranges, *(e for claim in claims for e in (claim.formula, claim.where) if e)]
        used += study.sets[MAIN].statements if levels else []
        # The state of the tower holds what the objective reads, and an invariant may name more.
        used += [e for e in (study.objective, study.start) if e and levels]
        used += [e for claim in study.claims for e in claim.invariants if levels]
        names = study.reached_from(name for e in used for name in e.names())
        names |= {x.parts[0] for x in levels.variables} if levels else set()
        need_lets = not all(e.names() <= set(dict(study.parameters)) for e in study.ranges)
        lines = self._letters(study.parameters, [] if need_lets else study.ranges)
        bodies = [f.body for name, f in study.functions.items() if name in names]
        bodies += [p.body for name in names for p in study.sequences.get(name, ())]
        if any(mentions(e, "diff") for e in used + bodies):
            lines.append(Line("forall diff, differentiates diff ->", ["diff", "Diff"]))
        lines += self._lets(names, levels)
        lines += self._letters([], study.ranges if need_lets else [])
        if levels:
            lines += self._set(levels, claims)
        return lines

    def _letters(self, letters: Sequence[Letter], conditions: Sequence[Expression]) -> list[Line]:
        names = [letter.name for letter in letters]
        whole = [letter.name for letter in letters if letter.integer]
        words = [f"forall {' '.join(map(self.say.bound_name, names))} : R,"] if names else []
        words += [f"integer {self.say.name(name)} ->" for name in whole]
        words += [f"{self.say.text(condition, level=94)} ->" for condition in conditions]
        taken = [*map(self.inside.name, names), *(self.inside.name(f"whole_{n}") for n in whole)]
        taken += [f"Range{k}" for k in range(len(conditions))]
        return [Line(" ".join(words), taken)] if words else []

    def _lets(self, names: set[str], levels: Layout | None) -> Iterator[Line]:
        study, say = self.study, self.say
        sequences = [n for n in dict.fromkeys([*study.arrays, *study.sequences]) if n in names]
        for kind, group in groupby(sorted(sequences, key=self._type), self._type):
            own = list(group)
            text = f"forall {' '.join(map(say.name, own))} : {kind},"
            yield Line(text, list(map(self.inside.name, own)))
        functions = [name for name in study.functions if name in names]
        called = {
            name: [n for n in functions if n in set(study.mentioned_by(name))] for name in functions
        }
        for name in TopologicalSorter(called).static_order():
            arguments, body = study.functions[name]
            head = say.name(name) + f" ({POINT} : point)" * (name in say.varying)
            head += f" ({' '.join(map(say.bound_name, arguments))} : R)" * bool(arguments)
            yield Line(f"let {head} := {say.text(body)} in", [self.inside.name(name)])
        if levels:
            first, last = (say.text(end, level=0) for end in levels[:2])
            for k, variable in enumerate(levels.variables):
                entry = f"coordinate {len(levels.variables)} {k} {first} level {POINT}"
                text = f"between {first} {last} level -> {say.text(variable)} = {entry}"
                yield Line(f"(forall {POINT} level, {text}) ->", [variable_name(k)])
        for name in sequences:
            for k, piece in enumerate(study.sequences.get(name, ()), 1):
                taken = self.inside.name(piece_name(name, k))
                yield Line(f"({self._piece(name, piece)}) ->", [taken])

    def _type(self, name: str) -> str:
        array = self.study.arrays.get(name)
        indices = array.ranges if array else self.study.sequences[name][0].entry.children
        return "point -> " * (name in self.say.varying) + "R -> " * len(indices) + "R"

    def _piece(self, name: str, piece: Piece) -> str:
        say, text = self.say, self.say.text(node("=", piece.entry, piece.body))
        ranges = [part for part in (piece.loop.parts if piece.loop else ()) if part.head == "in"]
        if any(
            part.parts[0] in earlier.names()
            for k, part in enumerate(ranges)
            for earlier in ranges[: k + 1]
        ):
            raise Stuck(f"a letter of {name} hides a name in a range")
        if piece.loop and len(piece.loop.parts) == 1:
            letter, *ends = one_range(piece.loop)
            first, last = (say.text(end, level=0) for end in ends)
            text = f"between {first} {last} {say.name(letter)} -> {text}"
        elif piece.letters or piece.conditions:
            whole = "".join(f"integer {say.name(letter)} /\\ " for letter in piece.letters)
            text = f"{whole}{say.text(all_of(piece.conditions), level=80)} -> {text}"
        bound = [POINT] * (name in say.varying) + list(map(say.bound_name, piece.letters))
        return f"forall {' '.join(bound)}, {text}" if bound else text

    def _set(self, levels: Layout, claims: Sequence[Claim]) -> Iterator[Line]:
        say, width = self.say, len(levels.variables)
        ends = " ".join(say.text(end, level=0) for end in levels[:2])
        yield Line(f"let space := (count {ends} * {width})%nat in", ["space"])
        rows = " ++\n".join(map(self._rows, levels.statements))
        yield Line(f"let rows :=\n{textwrap.indent(rows, '  ')} in", ["rows"])
        yield Line("let the_set := polyhedron space rows in", ["the_set"])
        if needs(claims, "objective"):
            goal = say.text(objective_of(self.study))
            yield Line(f"let objective ({POINT} : point) := {goal} in", ["objective"])
        if needs(claims, "start"):
            entries = listing(map(say.text, levels.start(self.study)))
            start = f"point_with {width} {ends} (fun level => {entries})"
            yield Line(f"let start := {start} in", ["start"])

    def _rows(self, rows: Rows) -> str:
        say = self.say
        texts = [f"fun {POINT} : point => slack ({say.text(row)})" for row in rows.comparisons]
        if not rows.ends:
            return listing(texts)
        ends = " ".join(say.text(end, level=0) for end in rows.ends)
        body = ";\n  ".join(texts)
        return f"for_each {ends} (fun {say.bound_name(rows.letter)} => [\n  {body}])"


def _folded(text: str) -> str:
    wrapper = textwrap.TextWrapper(
        100, "  ", "      ", break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(map(wrapper.fill, text.split("\n")))

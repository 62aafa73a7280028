"""Reads a study. Every name is declared, so nothing is guessed."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..._support.errors import InputError, quote
from ..._support.files import read_text
from .expression import Expression
from .grammar import Statement, parse, statements
from .limits import MAX_CHARACTERS
from .names import FACTS, OF_THE_OBJECTIVE, Meaning, Scope
from .study import IMAGE, MAIN, Array, Claim, Function, Letter, Mistake, Piece, Set, Study, nearest

_NUMBER = Meaning("number")
_RESERVED = (*FACTS, MAIN, IMAGE, "for", "in", "where", "not", "and", "or", "implies", "iff", "at")


def read_study(path: Path) -> Study:
    return parse_study(read_text(path), str(path))


def parse_study(text: str, name: str = "the study") -> Study:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"{name}: past the limit of {MAX_CHARACTERS} characters for a study")
    try:
        return _Reader(Study(name, text)).read()
    except Mistake as mistake:
        raise InputError(f"{name}: {mistake}") from None


def invariant_reader(study: Study, letter: str) -> Callable[[str], Expression]:
    """Reads the invariants that we make up ourselves."""
    reader = _Reader(Study(study.name, study.text))
    reader.read()

    def read(text: str) -> Expression:
        scope = Scope(parse(text, "formula"), reader.meanings, frozenset([MAIN]), "invariant")
        return scope.with_names([letter], _NUMBER).formula(scope.statement.tree)

    return read


def parse_setting(text: str) -> Expression:
    """NAME=VALUE or NAME=A..B, as the part of a loop."""
    try:
        name, _, values = text.partition("=")
        statement = parse(f"{name} in {values if '..' in values else f'{{{values}}}'}", "formula")
        return Scope(statement, {}).loop(statement.tree, [statement.tree], None)[0].children[0]
    except Mistake:
        raise InputError(f"--set takes NAME=VALUE or NAME=A..B, and not {quote(text)}") from None


class _Reader:
    def __init__(self, study: Study) -> None:
        self.study, self.meanings, self.lines = study, dict[str, Meaning](), dict[str, int]()
        self.current = MAIN  # the set that rows describe
        self.loop_letters: set[str] = set()  # those of the rows, in which invariants are written

    def read(self) -> Study:
        """Reads declarations first, then `let`, then the rest, so that their order is free."""
        study = self.study
        study.title, lines = statements(study.text)
        for line in lines:
            self.declare(line)
        lets = [line for line in lines if line.tree.data == "let"]
        for line in lets:
            self._let(self._scope(line).over(*study.sets), *line.tree.children)
        for line in lets:
            name = str(line.tree.children[0].children[0])
            if name in study.functions and study.is_recursive(name):
                raise self._scope(line).mistake(
                    line.tree, f"{name} is defined by itself; only a sequence may be"
                )
        owners = {n: m.sets for n, m in self.meanings.items()}
        for name in (*study.functions, *study.sequences):
            sets = frozenset[str]().union(*(owners[n] for n in study.reached_from([name])))
            self.meanings[name] = replace(self.meanings[name], sets=sets)
        for line in sorted(lines, key=lambda line: line.tree.data == "claim"):
            self._statement(self._scope(line), line)
        if not study.sets and not study.claims:
            raise InputError(f"{study.name}: it has no variables and no claim")
        return study

    def _scope(self, line: Statement) -> Scope:
        return Scope(line, self.meanings)

    def declare(self, line: Statement) -> None:
        match line.tree.data, line.tree.children:
            case "parameter", [letters, _]:
                self.study.parameters += self._letters(line, letters.children)
                for letter in letters.children:
                    self._name(line, letter.children[1], _NUMBER)
            case "variables" | "set", [*name, arrays]:
                of = str(name[0]) if name else MAIN
                if name:
                    self._name(line, name[0], Meaning("set"))
                self.meanings[of] = Meaning("set")
                self.study.sets.setdefault(of, Set([], []))
                for array in arrays.children:
                    self._target(line, array, frozenset([of]))
            case "let", [target, *_]:
                self._target(line, target, frozenset())
            case "image", _:
                self.meanings[IMAGE] = Meaning("set")

    def _target(self, line: Statement, node: Any, sets: frozenset[str]) -> None:
        """Declares a name. A sequence may have several `let` lines, and be variables too."""
        kinds = {"symbol": "number", "entry": "sequence", "call": "function"}
        if node.data not in kinds or (sets and node.data == "call"):
            raise self._scope(line).mistake(node, "a name is needed here, as in a or x[1..n]")
        name, *items = node.children
        meaning = Meaning(kinds[node.data], len(items[0].children) if items else 0, sets)
        known = self.meanings.get(name)
        if known and known.kind == meaning.kind == "sequence" and not (known.sets and sets):
            if known.arity != meaning.arity:
                cause = f"line {self.lines[name]} gives {name} another number of indices"
                raise self._scope(line).mistake(node, cause)
            self.meanings[name] = replace(known, sets=known.sets | sets)
        else:
            self._name(line, name, meaning)

    def _name(self, line: Statement, name: Any, meaning: Meaning) -> None:
        if name in _RESERVED:
            raise self._scope(line).mistake(
                name, f"{name} is a word of the notation; choose another name"
            )
        if name in self.meanings:
            raise self._scope(line).mistake(
                name, f"{name} is declared on line {self.lines[name]} already"
            )
        self.meanings[str(name)], self.lines[name] = meaning, line.place(name).line

    def _letters(self, line: Statement, letters: list[Any]) -> list[Letter]:
        """Letters with their sorts. `real` and `integer` hold until the next of these words."""
        found, sort = list[Letter](), None
        for own_sort, name in (getattr(letter, "children", letter) for letter in letters):
            if not (sort := own_sort or sort):
                raise self._scope(line).mistake(name, f"say whether {name} is 'integer' or 'real'")
            if name in _RESERVED or name in [letter.name for letter in found]:
                raise self._scope(line).mistake(name, f"the name {name} is taken")
            found.append(Letter(str(name), sort == "integer"))
        return found

    def _let(self, scope: Scope, target: Any, body: Any, guard: Any) -> None:
        name, *items = target.children
        given = scope.arguments(items[0]) if items else []
        if target.data == "entry":
            piece = self._piece(scope, target, given, body, guard)
            self.study.sequences.setdefault(str(name), []).append(piece)
            return
        if guard:
            raise scope.mistake(
                guard, f"'for' goes with the entries of a sequence, as in {name}[i]"
            )
        arguments = tuple(str(node.children[0]) for node in given if node.data == "symbol")
        if len(set(arguments)) != len(given):
            raise scope.mistake(target, "the arguments of a function are names, each of them once")
        inner = scope.with_names(arguments, Meaning("number", smooth=True))
        self.study.functions[str(name)] = Function(arguments, inner.number(body))

    def _piece(self, scope: Scope, target: Any, indices: list[Any], body: Any, guard: Any) -> Piece:
        members, where = (guard.children[:-1], guard.children[-1]) if guard else ([], None)
        loop, conditions = None, list[Expression]()
        if members and members[0].data == "in":
            loop, inner = scope.loop(guard, members, where)
            letters = loop.letters
            for part in loop.children:
                conditions += _as_comparisons(part) if part.head == "in" else [part]
        else:
            bare = [str(node.children[0]) for node in indices if node.data == "symbol"]
            alone = bool(guard) and len(indices) == 1  # then the index hides a parameter's name
            letters = list(dict.fromkeys(n for n in bare if alone or n not in self.meanings))
            inner = scope.with_names(letters, _NUMBER)
            conditions = [inner.over().formula(node) for node in (*members, where) if node]
        name = str(target.children[0])
        entry = scope.made(target, "entry", name, *map(inner.over().number, indices))
        positions = []
        for letter in letters:
            fits = [_is_shifted(index, letter, letters) for index in entry.children]
            if not any(fits):
                raise scope.mistake(
                    target, f"one index must be {letter}, or a form such as 2*{letter} + 1"
                )
            positions.append(fits.index(True))
        return Piece(entry, inner.number(body), (*letters,), (*positions,), (*conditions,), loop)

    def _statement(self, scope: Scope, line: Statement) -> None:
        study, node = self.study, line.tree
        if node.data in ("image", "objective", "start") and getattr(study, node.data):
            raise scope.mistake(node, f"a study has one {node.data}, and this is a second")
        match node.data, node.children:
            case "parameter", [_, where] if where:
                study.ranges.append(scope.formula(where))
            case "instances", [items]:
                study.instances.append(self._instances(scope, items))
            case "variables" | "set", [*name, arrays]:
                self.current = str(name[0]) if name else MAIN
                study.sets[self.current].arrays.extend(_array(scope, a) for a in arrays.children)
            case "block" | "trailing" | "row" | "point" | "ray", _:
                if self.current not in study.sets:
                    raise scope.mistake(node, "the study has no line 'variables'")
                rows = study.sets[self.current].statements
                rows.append(self._row(scope.over(self.current), line, node))
                kinds = {part.head in ("point", "ray") for row in rows for part in _leaves(row)}
                if len(kinds) > 1:
                    raise scope.mistake(
                        node, "a set is given by rows or by points, and not by both"
                    )
            case "image", [forms]:
                study.image = scope.over(MAIN).vector(forms)
            case "start", [point]:
                study.start = scope.vector(point)
            case "objective", [sense, body]:
                study.objective = scope.over(MAIN).number(body)
                study.minimize = sense.lower().startswith("min")
            case "claim", [name, label, body]:
                if name.lower() in [claim.name.lower() for claim in study.claims]:
                    raise scope.mistake(name, f"there is a claim {name} already")
                study.claims.append(self._claim(replace(scope, within="claim"), name, label, body))

    def _row(self, scope: Scope, line: Statement, node: Any) -> Expression:
        scope = replace(scope, statement=line)
        match node.data, node.children[:: -1 if node.data == "trailing" else 1]:
            case "block" | "trailing", [header, inline]:
                loop, inner = scope.loop(header, header.children[:-1], header.children[-1])
                self.loop_letters |= set(loop.letters) if self.current == MAIN else set()
                body = [(line, inline)] if inline else [(row, row.tree) for row in line.below]
                if not body or (inline and line.below and inline.data != "block"):
                    raise scope.mistake(node, "the rows of a loop are the indented lines below it")
                return scope.made(node, "block", loop, *(self._row(inner, *row) for row in body))
            case "point" | "ray", [vector]:
                return scope.made(node, str(node.data), scope.over().vector(vector))
            case "row", [chain]:
                row = scope.formula(chain)
                for link in row.conjuncts():
                    if link.head not in ("<=", ">=", "="):
                        raise Mistake(link.place, "a row has <=, >= or =, since a set is closed")
                return row
        raise scope.mistake(
            node, "a loop holds only rows, points and loops; 'let' has its own 'for'"
        )

    def _instances(self, scope: Scope, items: Any) -> Expression:
        """A line of instances as a loop, in which each value may use those before it."""
        names, parts = [letter.name for letter in self.study.parameters], list[Expression]()
        for item in items.children:
            setting, loop, where = item.children
            sign = setting.children[1].children[0] if setting.data == "chain" else setting.data
            if loop or sign not in ("=", "in") or len(setting.children) > 3:
                raise scope.mistake(item, "write NAME = VALUE, NAME in A..B or NAME in {A, B}")
            name, values = scope.statement.place(setting.children[0]).text, setting.children[-1]
            if name not in names:
                raise scope.mistake(item, f"{quote(name)} is no parameter{nearest(name, names)}")
            domain = scope.domain(values) if sign == "in" else scope.number(values)
            domain = domain if sign == "in" else Expression("list", (domain,), domain.place)
            unset = set(names) - {part.parts[0] for part in parts if part.head == "in"}
            if name not in unset or self.study.reached_from(domain.names()) & unset:
                raise scope.mistake(item, "set each parameter once, and before it is used")
            if domain.head == "subsets" or (where and item is not items.children[-1]):
                raise scope.mistake(item, "a parameter is a number, and 'where' comes last")
            parts += [
                scope.made(item, "in", name, domain),
                *([scope.formula(where)] if where else []),
            ]
        loop = scope.made(items, "loop", *parts)
        if missing := [name for name in names if name not in loop.letters]:
            raise scope.mistake(items, f"this line must set {', '.join(missing)} too")
        return loop

    def _claim(self, scope: Scope, name: Any, label: Any, body: Any) -> Claim:
        line, letters, where = scope.statement, list[Letter](), None
        place = line.place(body)
        if body.data == "for_all":
            typed, where, body = body.children
            letters = self._letters(line, [typed.children[:2], *typed.children[2:]])
            for letter in letters:
                scope = scope.with_names(
                    [letter.name], Meaning("number", smooth=not letter.integer)
                )
        formula, induction, invariants = scope.formula(body), None, []
        for part in formula.walk():
            needs_one = part.head == "fact" and part.parts[0] in (*OF_THE_OBJECTIVE, "pivots")
            if needs_one and not self.study.objective:
                raise Mistake(part.place, f"{part.parts[0]} needs a line 'maximize' or 'minimize'")
        for hint in line.below:
            [given] = hint.tree.children
            inner = Scope(hint, self.meanings, frozenset([MAIN]), "invariant")
            if hint.tree.data == "invariant":
                invariants.append(inner.with_names(self.loop_letters, _NUMBER).formula(given))
                continue
            known = {letter.name: letter.integer for letter in (*self.study.parameters, *letters)}
            if induction or not known.get(given):
                raise inner.mistake(
                    given, "an induction is on one integer of the claim or of the study"
                )
            induction = str(given)
        return Claim(
            str(name),
            " ".join(label[1:-1].split()) if label else "",
            " ".join(place.text.split()),
            place,
            tuple(letters),
            scope.formula(where) if where else None,
            formula,
            induction,
            tuple(invariants),
        )


def _array(scope: Scope, node: Any) -> Array:
    name, *items = node.children
    spans = scope.arguments(items[0]) if items else []
    if any(span.data != "span" for span in spans):
        raise scope.mistake(node, f"each index of a variable needs a range, as in {name}[1..n]")
    return Array(str(name), tuple(map(scope.domain, spans)))


def _leaves(statement: Expression) -> list[Expression]:
    if statement.head != "block":
        return [statement]
    return [leaf for part in statement.parts[1:] for leaf in _leaves(part)]


def _as_comparisons(member: Expression) -> list[Expression]:
    name, domain = member.parts
    if domain.head != "range":
        raise Mistake(domain.place, "the letters of a sequence run over ranges a..b")
    letter = Expression("symbol", (name,), member.place)
    first, last = domain.parts
    return [Expression("<=", sides, member.place) for sides in ((first, letter), (letter, last))]


def _is_shifted(index: Expression, letter: str, letters: list[str]) -> bool:
    """Whether the index is a*letter + b as written, with none of the other letters."""
    if index.names() & set(letters) != {letter}:
        return False
    inner = [part for part in index.children if letter in part.names()]
    if index.head in ("+", "-", "*", "negative") and len(inner) == 1:
        return _is_shifted(inner[0], letter, letters)
    return index.head == "symbol"

"""Turns a parsed formula into an Expression, in which each name is declared and rightly used."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from typing import Any

from ..._polyhedra.pivoting.names import RULES
from ..._support.errors import quote
from .expression import Expression
from .grammar import Statement
from .limits import MAX_DIGITS
from .study import IMAGE, MAIN, Mistake, nearest

# The facts that take no argument but, if it is not the study's own, the name of a set.
COUNTS = ("vertices", "facets", "edges", "dimension", "diameter", "volume")
OF_THE_OBJECTIVE = ("monotone_diameter", "optimum", "longest_path", "shortest_path", "iterations")
FACTS = (*COUNTS, *OF_THE_OBJECTIVE, "cube", "shadow_vertices", "pivots", "faces", "facet")
FUNCTIONS = {"floor": 1, "ceil": 1, "abs": 1, "factorial": 1, "mod": 2, "binomial": 2}
_OTHER_CALLS = ("sum", "product", "min", "max", "size", "diff", "delta", "subsets")
_ARITHMETIC = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "^"}
_NO_WORDS = {
    "simple": "; a polytope is simple if 2*edges = dimension*vertices",
    "integral": "; write 'at each vertex: for i in 1..n: x[i] = floor(x[i])'",
}
_SPELLINGS = {"==": "=", "≠": "!=", "≤": "<=", "≥": ">="}


@dataclass(frozen=True)
class Meaning:
    kind: str  # "number", "subset", "sequence", "function" or "set"
    arity: int = 0
    sets: frozenset[str] = frozenset()  # those whose variables it holds
    smooth: bool = False  # `diff` may be taken in it


@dataclass(frozen=True)
class Scope:
    statement: Statement
    meanings: Mapping[str, Meaning]
    sets: frozenset[str] = frozenset()  # those whose variables may stand here
    within: str = ""  # "claim" allows facts, and "invariant" allows `delta` and `rank`

    def mistake(self, node: Any, cause: str) -> Mistake:
        return Mistake(self.statement.place(node), cause)

    def made(self, node: Any, head: str, *parts: Any) -> Expression:
        return Expression(head, parts, self.statement.place(node))

    def with_names(self, names: Iterable[str], meaning: Meaning) -> "Scope":
        return replace(self, meanings={**self.meanings, **dict.fromkeys(names, meaning)})

    def over(self, *sets: str) -> "Scope":
        """The scope in which these sets' variables may stand. With none, that of constants."""
        within = self.within if self.within == "invariant" and sets else ""
        return replace(self, sets=frozenset(sets), within=within)

    def number(self, node: Any) -> Expression:
        match node.data, node.children:
            case "number", [digits]:
                if len(digits) > MAX_DIGITS:
                    raise self.mistake(
                        node, f"this number is past the limit of {MAX_DIGITS} digits"
                    )
                top, bottom = Fraction(digits).as_integer_ratio()
                if bottom == 1:
                    return self.made(node, "number", top)
                return self.made(node, "/", Expression.of(top), Expression.of(bottom))
            case "negative", [part]:
                return self.made(node, "negative", self.number(part))
            case "brackets", [items] if (inner := _single(items)) is not None:
                return self.number(inner)
            case operation, [left, right] if operation in _ARITHMETIC:
                return self.made(
                    node, _ARITHMETIC[operation], self.number(left), self.number(right)
                )
            case "symbol" | "entry" | "call", [name, *items]:
                if name not in self.meanings or self.meanings[name].kind == "set":
                    return self._built_in(node, str(name), items)
                return self._declared(node, str(name), items)
        raise self.mistake(node, "a number or an expression is needed here")

    def _declared(self, node: Any, name: str, items: list[Any]) -> Expression:
        meaning, given = self.meanings[name], self.arguments(items[0]) if items else []
        brackets = {"sequence": "entry", "function": "call"}.get(meaning.kind, "symbol")
        if meaning.kind == "subset":
            raise self.mistake(node, f"{name} is a subset: use size({name}), or a loop over it")
        if (node.data, len(given)) != (brackets, meaning.arity):
            dots = ", ".join(["..."] * meaning.arity)
            form = {"entry": f"{name}[{dots}]", "call": f"{name}({dots})", "symbol": name}[brackets]
            product = "; a product needs '*'" * (brackets == "symbol" and node.data == "call")
            raise self.mistake(node, f"{name} is declared as {form}{product}")
        if foreign := meaning.sets - self.sets:
            whose = "the set" if min(foreign) == MAIN else min(foreign)
            advice = "; begin with 'at each vertex:'" * (self.within == "claim")
            raise self.mistake(
                node, f"{name} holds variables of {whose}, which have no value here{advice}"
            )
        scope = self.over() if brackets == "entry" and self.within != "claim" else self
        return self.made(node, brackets, name, *map(scope.number, given))

    def _built_in(self, node: Any, name: str, items: list[Any]) -> Expression:
        if name in FACTS and name not in ("cube", "facet") and node.data != "entry":
            return self._fact(node, name, items)
        if (name, node.data, self.within) == ("rank", "symbol", "invariant"):
            return self.made(node, "rank")
        if node.data != "call" or name not in (*FUNCTIONS, *_OTHER_CALLS):
            if name in self.meanings or name in ("cube", "facet"):
                raise self.mistake(node, f"{name} is no number")
            known = [*self.meanings, *FUNCTIONS, *_OTHER_CALLS, *FACTS * (self.within == "claim")]
            advice = _NO_WORDS.get(name) or nearest(name, known)
            raise self.mistake(node, f"{quote(name)} is not declared{advice}")
        if name in ("sum", "product", "min", "max"):
            terms = self.entries(items[0])
            if name in ("min", "max"):
                return self.made(node, "function", name, *terms)
            if [term.head for term in terms] != ["each"]:
                raise self.mistake(node, f"write it as {name}(TERM for i in 1..n)")
            return self.made(node, name, *terms[0].parts)
        match name, self.arguments(items[0]):
            case "size", [subset] if self._kind(subset) == "subset":
                return self.made(node, "function", name, self.domain(subset))
            case "diff", [body, letter] if self._kind(letter) == "number":
                if not self.meanings[letter.children[0]].smooth:
                    raise self.mistake(
                        letter, "diff needs an argument of the function, or a claim's real"
                    )
                return self.made(node, "diff", self.number(body), str(letter.children[0]))
            case "delta", [body] if self.within == "invariant":
                return self.made(node, "delta", replace(self, within="").number(body))
            case _, given if len(given) == FUNCTIONS.get(name):
                return self.made(node, "function", name, *map(self.number, given))
        forms = {"size": "a subset", "diff": "an expression and a letter"}
        forms |= {"delta": "one argument, in an invariant", "subsets": "its place in a loop"}
        raise self.mistake(
            node, f"{name} takes {forms.get(name) or f'{FUNCTIONS[name]} argument(s)'}"
        )

    def _kind(self, node: Any) -> str | None:
        meaning = self.meanings.get(node.children[0]) if node.data == "symbol" else None
        return meaning.kind if meaning else None

    def _set(self, node: Any, name: str) -> str:
        sets = [known for known, meaning in self.meanings.items() if meaning.kind == "set"]
        if name not in sets:
            needs = {MAIN: "variables", IMAGE: "image"}.get(name)
            cause = f"the study has no line '{needs}'" if needs else f"{quote(name)} is no set"
            raise self.mistake(node, cause + nearest(name, sets) * (not needs))
        return name

    def _fact(self, node: Any, name: str, items: list[Any]) -> Expression:
        if self.within != "claim":
            raise self.mistake(node, f"{name} is a fact about a set, and cannot stand here")
        given, of = self.arguments(items[0]) if items else [], MAIN
        takes_a_set = name not in (*OF_THE_OBJECTIVE, "pivots", "shadow_vertices")
        needed = {"shadow_vertices": 2, "pivots": 1, "faces": 1, "facet": 1}.get(name, 0)
        if takes_a_set and len(given) == needed + 1 and given[-1].data == "symbol":
            of = str(given.pop().children[0])
        if len(given) != needed:
            raise self.mistake(
                node, f"{name} takes {needed} argument(s)" + ", and a set's name" * takes_a_set
            )
        inner, of = self.over(MAIN if of == IMAGE else of), self._set(node, of)
        if name == "pivots":
            rule = "".join(self.statement.place(given[0]).text.split()).replace("_", "-").lower()
            if rule not in RULES or rule in ("random", "shadow-vertex"):
                rules = ", ".join(r for r in RULES if r not in ("random", "shadow-vertex"))
                raise self.mistake(given[0], f"{quote(rule)} is none of the rules {rules}")
            return self.made(node, "fact", name, of, rule)
        if name == "facet":
            row = inner.formula(given[0])
            if row.head not in ("<=", ">="):
                raise self.mistake(given[0], "facet takes one inequality, with <= or >=")
            return self.made(node, "fact", name, of, row)
        scope = self if name == "faces" else inner
        return self.made(node, "fact", name, of, *map(scope.number, given))

    def formula(self, node: Any) -> Expression:
        match node.data, node.children:
            case "not" | "and" | "or" | "implies" | "iff", parts:
                return self.made(node, str(node.data), *map(self.formula, parts))
            case "brackets", [items] if (inner := _single(items)) is not None:
                return self.formula(inner)
            case "chain", [left, sign, right] if (
                self._kind(left) == "set" and self.within == "claim"
            ):
                if sign.children[0] not in ("=", "==") or right.data != "symbol":
                    raise self.mistake(node, "two sets are compared as in 'image = NAME'")
                other = self._set(right, str(right.children[0]))
                return self.made(node, "fact", "equals", str(left.children[0]), other)
            case "chain", parts:
                return self._chain(node, parts)
            case "in", [member, values] if values.data == "list":
                own, choices = self.number(member), self.domain(values).parts
                links = [self.made(node, "=", own, choice) for choice in choices]
                return reduce(lambda left, right: self.made(node, "or", left, right), links)
            case "in", [point, of] if self.within == "claim" and of.data == "symbol":
                name = self._set(of, str(of.children[0]))
                return self.made(node, "fact", "contains", name, self.over().vector(point))
            case "symbol" | "call", ["cube" | "facet" as name, *items]:
                return self._fact(node, str(name), items)
            case "for", [loop, body]:
                header, inner = self.loop(loop, loop.children[:-1], loop.children[-1])
                return self.made(node, "for", header, inner.formula(body))
            case "at", [name, body] if self.within == "claim":
                of = self._set(name or node, str(name or MAIN))
                return self.made(
                    node, "at", of, self.over(MAIN if of == IMAGE else of).formula(body)
                )
            case "for_all" | "at", _:
                raise self.mistake(node, "this can only begin a claim")
        self.number(node)  # an unknown name is the likelier mistake
        raise self.mistake(node, "a formula is needed here, such as a = b or a <= b")

    def _chain(self, node: Any, parts: list[Any]) -> Expression:
        """A chain of comparisons, in which neighbours share the side between them."""
        sides, links = list(map(self.number, parts[::2])), []
        for k, relation in enumerate(parts[1::2]):
            sign, place = str(relation.children[0]), self.statement.place(parts[2 * k])
            text = self.statement.text[parts[2 * k].meta.start_pos : parts[2 * k + 2].meta.end_pos]
            link = (_SPELLINGS.get(sign, sign), (sides[k], sides[k + 1]), place._replace(text=text))
            links.append(Expression(*link))
        return links[0] if len(links) == 1 else self.made(node, "and", *links)

    def domain(self, node: Any) -> Expression:
        constants = replace(self.over(), within=self.within if self.within == "claim" else "")
        match node.data, node.children:
            case "span", ends:
                return self.made(node, "range", *map(constants.number, ends))
            case "list", [items]:
                return self.made(node, "list", *map(constants.number, self.arguments(items)))
            case "call", ["subsets", items] if (inner := _single(items)) is not None:
                if (ground := self.domain(inner)).head != "subsets":
                    return self.made(node, "subsets", ground)
            case "symbol", [name] if self._kind(node) == "subset":
                return self.made(node, "symbol", str(name))
        raise self.mistake(node, "a loop runs over a..b, {a, b}, subsets(a..b) or a subset")

    def loop(self, node: Any, members: list[Any], where: Any) -> tuple[Expression, "Scope"]:
        """The loop, and the scope within it."""
        scope, parts = self, list[Expression]()
        for member in members:
            name, domain = member.children if member.data in ("member", "in") else (None, None)
            name = name.children[0] if name and getattr(name, "data", "") == "symbol" else name
            if not isinstance(name, str) or name in [part.parts[0] for part in parts]:
                raise self.mistake(
                    member, "a loop is written as 'i in 1..n, j in 1..i', each letter once"
                )
            parts.append(self.made(member, "in", str(name), scope.domain(domain)))
            is_subset = parts[-1].parts[1].head == "subsets"
            scope = scope.with_names([name], Meaning("subset" if is_subset else "number"))
        conditions = [scope.over().formula(where)] if where else []
        return self.made(node, "loop", *parts, *conditions), scope

    def arguments(self, items: Any) -> list[Any]:
        for item in items.children:
            if any(item.children[1:]):
                raise self.mistake(item, "a loop cannot stand here")
        return [item.children[0] for item in items.children]

    def entries(self, items: Any) -> list[Expression]:
        """A list's entries, with "each" for a loop. A later `j in ...` joins the loop before it."""
        groups: list[list[Any]] = []
        for item in items.children:
            first, member, _ = item.children
            if groups and groups[-1][0].children[1] and first.data == "in" and not member:
                groups[-1].append(item)
            else:
                groups.append([item])
        found = []
        for first, *more in groups:
            body, member, where = first.children
            if any(item.children[2] for item in [first, *more][: -1 if member else None]):
                raise self.mistake(first, "'where' comes last in a loop")
            if member:
                members = [member, *(item.children[0] for item in more)]
                loop, inner = self.loop(member, members, more[-1].children[2] if more else where)
                found.append(self.made(first, "each", inner.number(body), loop))
            else:
                found.append(self.number(body))
        return found

    def vector(self, node: Any) -> Expression:
        if node.data != "brackets":
            raise self.mistake(node, "write the coordinates in round brackets, as in (0, 1)")
        return self.made(node, "vector", *self.entries(node.children[0]))


def _single(items: Any) -> Any:
    """What stands in the brackets, if it is one thing."""
    first, *others = items.children
    return None if others or any(first.children[1:]) else first.children[0]

"""The value of the symbols in a formula, by the definitions that are in force at its place."""

from collections.abc import Sequence
from dataclasses import replace

from ...._studies.formulas.ratio import Ratio
from ..syntax.grammar import Node, NotUnderstood
from .arithmetic import GROUPS, Arithmetic
from .notation import NOTATION
from .rules import bare, flat, own_key
from .settings import (
    LETTERS,
    LEVEL,
    OBJECTIVE,
    REALS,
    RING,
    STEP,
    VARIABLES,
    constant,
)
from .values import Above, Below, Points, Value, Vector, number, pair

_FUNCTIONS = ("h", "f", "nabla_f", "slope", "conv", "varphi", "varphi'")


class Scope(Arithmetic):
    def __getitem__(self, name: str) -> Ratio:
        if name == "M_i":
            return number(self.apply(name, self.values["i"]))
        return number(self._named(name, False))

    def apply(self, key: str, *arguments: Value) -> Value:
        self.trace.used.add(key)
        rule = self.rules.in_force(key, self.position)
        if key in self.within:
            raise NotUnderstood(f"the definition of {key} is circular")
        inner = replace(self, bound={}, within=(*self.within, key))
        if rule is None:
            if NOTATION[key].required:
                self.trace.borrowed.add(NOTATION[key].name)
            return NOTATION[key].meaning(inner, *arguments)
        if len(arguments) == 1 and len(rule.parameters) == 2:
            arguments = pair(arguments[0])
        if len(arguments) != len(rule.parameters):
            raise NotUnderstood(f"{key} is defined with {len(rule.parameters)} arguments")
        bound = dict(zip(rule.parameters, arguments, strict=True))
        if key.endswith("_next"):
            bound["i"] = number(bound["i"]) - rule.shift
        value = replace(inner, bound=bound).value(rule.body)
        return Vector(value.entries) if isinstance(value, Vector) else value  # always a column

    def _named(self, name: str, bold: bool) -> Value:
        setting = self.setting
        if name in self.bound:
            return self.bound[name]
        if self.rules.is_own(name):
            return self.apply(name)
        if name in ("x", "y") and (bold or self.vectors):
            return Vector((self.values[f"{name}_1"], self.values[f"{name}_2"]))
        if name in setting.symbols:
            if name == "c" or (setting is LEVEL and name in ("N", "k", "s", "p")):
                return self.apply(name)
            if name == "q":
                return Below()
            if name in ("n", "m"):
                n = (self.values["N"] if setting is LEVEL else constant(4)) * self.values["d"]
                return n if name == "n" else n / 2
            if name in setting.integers or name in REALS:
                return self.values[name]
        elif name in (*LETTERS, "M", "N") and not bold and name not in "fhpquvw":
            self.trace.foreign.add(name)
            return VARIABLES[name]
        raise NotUnderstood(f"{name[:40]} has no value in the notation")

    def _indexed(self, node: Node) -> Value:
        base, index = node.parts
        name, (key, indices) = bare(base.text), own_key(node)
        if flat(node) in self.bound:
            return self.bound[flat(node)]
        if base.kind == "name" and name not in self.bound:
            if self.rules.is_own(key):
                return self.apply(key, *map(self.value, indices))
            if name in ("v", "w") and len(indices) == 2 and name in self.setting.symbols:
                return self.corner(name, *map(self.number, indices))
            if name in ("V", "W") and len(indices) == 2 and name in self.setting.symbols:
                return self._polygon(name.lower(), *map(self.number, indices))
            if name == "M" and self.setting is LEVEL:
                return self.apply("M_i", self.number(index))
            if flat(node) in REALS:
                return self.values[flat(node)]
        return self._coordinate(self.value(base), self.number(index))

    def _coordinate(self, point: Value, index: Ratio) -> Ratio:
        if isinstance(point, Above):
            point, index = point.last, index - self.values["i"]
        place = index.integer
        if not isinstance(point, Vector) or place is None or not 1 <= place <= len(point.entries):
            raise NotUnderstood("it has an index that names no coordinate")
        return point.entries[place - 1]

    def corner(self, name: str, j: Ratio, l: Ratio, *sizes: Ratio) -> Value:
        outer = replace(self, bound={})
        M, N = sizes or (outer["M_i" if self.setting is LEVEL else "M"], outer["N"])
        self.trace.indices += [(j, N / 2 - 1), (l, constant(1))]
        return self.apply(name, j, l, M, N)

    def _polygon(self, name: str, M: Ratio, N: Ratio) -> Points:
        if not N.equals(self["N"]) or "j" in M.variables:
            raise NotUnderstood("it has a polygon of another size")
        corners = (self.apply(name, VARIABLES["j"], constant(l), M, N) for l in (0, 1))
        return Points(tuple(corners), hull=True, family=True)

    def _union(self, sets: list[Value]) -> Points:
        families = [each for each in sets if isinstance(each, Points) and each.family]
        if len(families) < len(sets):
            raise NotUnderstood("it has a union of other sets than the polygons")
        return Points(tuple(x for each in families for x in each.members), family=True)

    def _vertex(self, t: Ratio) -> Value:
        if self.setting is not OBJECTIVE:
            raise NotUnderstood("it mixes x^(t) with the symbols of another section")
        self.trace.indices.append((t, self.values["M"] - 1))
        return self.apply("x^t", t)

    def _is_function(self, head: Node, brackets: Node) -> bool:
        name, (key, indices) = bare(head.head), own_key(head)
        if not name or name in self.bound:
            return False
        if name in ("v", "w") and len(indices) == 2:
            return len(brackets.parts[0].entries) == 2
        if key not in NOTATION and (rule := self.rules.in_force(key, self.position)):
            return len(rule.parameters) > len(indices)
        if name not in self.setting.symbols and name not in ("M", *_FUNCTIONS):
            raise NotUnderstood(f"{name[:40]} is not in the notation, and may be a function")
        return name in _FUNCTIONS

    def _call(self, head: Node, content: Node, brackets: str) -> Value:
        name, (key, indices) = bare(head.head), own_key(head)
        if name == "conv":
            inner = self._bracketed(brackets, content)
            if isinstance(inner, Points):
                return replace(inner, hull=True)
            return Points((inner,), hull=True)
        if brackets not in GROUPS:
            raise NotUnderstood(f"{name[:40]} has no argument")
        arguments = [
            self._first_coordinates(content) or self.value(e) for e in self._split(content)
        ]
        if self.rules.is_own(key):
            return self.apply(key, *map(self.value, indices), *arguments)
        if name in ("v", "w"):
            return self.corner(name, *map(self.number, indices), *map(number, arguments))
        if name == "slope" and len(arguments) == 2 and head.kind == "name":
            return self.apply(name, *(Vector(pair(point)) for point in arguments))
        point = arguments[0] if len(arguments) == 1 else self._stacked(arguments, {","})
        if name.startswith("varphi") and head.kind == "index":
            return self._projected(name, self.number(head.parts[1]), point)
        if head.kind != "name" or name not in self.setting.symbols:
            raise NotUnderstood(f"{name[:40]} is not used as the notation has it")
        if name == "h":
            return self.apply(name, number(point))
        if name == "f":
            return self.apply(name, Vector(pair(point)))
        if name == "nabla_f":
            return self._gradient(*pair(point))
        raise NotUnderstood(f"{name[:40]} is not used as the notation has it")

    def _split(self, content: Node) -> Sequence[Node]:
        return (content,) if self._first_coordinates(content) else content.entries

    def _first_coordinates(self, node: Node) -> Below | None:
        """(x_1, ..., x_i), for a point x of the next level."""
        while node.kind in ("transposed", "brackets"):
            node = node.parts[0]
        entries = node.entries
        if len(entries) < 3 or entries[-2].kind != "dots":
            return None
        listed = (*entries[:-2], entries[-1])
        point = self.bound.get(bare(entries[0].head))
        if isinstance(point, Above) and all(e.parts[:1] == listed[0].parts[:1] for e in listed):
            wanted = [*map(constant, range(1, len(listed))), self.values["i"]]
            pairs = zip(listed, wanted, strict=True)
            if all(e.kind == "index" and self.number(e.parts[1]).equals(k) for e, k in pairs):
                return point.below
        raise NotUnderstood("it lists other coordinates than the first i")

    def _projected(self, name: str, dimension: Ratio, point: Value) -> Value:
        i = self.values["i"]
        if isinstance(point, Points):
            images = tuple(self._projected(name, dimension, x) for x in point.members)
            self._require_linear(name, dimension)
            return replace(point, members=images)
        if isinstance(point, Below) and dimension.equals(i):
            return self.shadow(point, int(name.endswith("'")))
        if isinstance(point, Above) and dimension.equals(i + 2):
            return self.apply(f"{name}_next", dimension, point)
        if isinstance(point, Vector) and dimension.equals(2):
            return self.apply(f"{name}_2", Vector(pair(point)))
        raise NotUnderstood("it applies phi to a point of another dimension")

    def _require_linear(self, name: str, dimension: Ratio) -> None:
        """Refuses a map that is not linear, since it need not take a hull to a hull."""
        general = Vector((VARIABLES["x_1"], VARIABLES["x_2"]))
        image = number(self._projected(name, dimension, general))
        if image.top.total_degree() > 1 or not image.bottom.is_constant():
            raise NotUnderstood("it maps a set by a function that is not linear")

    def shadow(self, point: Below, coordinate: int) -> Ratio:
        if point.shadow:
            return point.shadow[coordinate]
        return number(self.apply(("varphi(q)", "varphi'(q)")[coordinate]))

    def _gradient(self, x1: Ratio, x2: Ratio) -> Vector:
        step = VARIABLES[STEP]
        moved = (Vector((x1 + step, x2)), Vector((x1, x2 + step)))
        slopes = (number(self.apply("f", point)).derivative(STEP) for point in moved)
        return Vector(tuple(slope.substituted(STEP, RING.constant(0)) for slope in slopes))

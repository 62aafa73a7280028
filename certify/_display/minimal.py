"""What is redundant in a description, and why the rest is needed."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from flint import fmpq

from .._polyhedra.certificates.sparse import constraints_of
from .._polyhedra.certificates.stated import stated_set
from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.model.constraints import Half
from .._polyhedra.model.linear import Vector
from .._polyhedra.model.polyhedron import Generators
from .._support.checking import Checked, show_name
from .._support.text import counted, shortened
from .description import Description, Section
from .sets import row_text
from .view import View, show_label


def describe_minimal(certificate: Checked, view: View) -> Description:
    words = _Redundancy(certificate, view)
    parts = {"kept": words.kept, "dropped": words.dropped, "hidden": words.hidden}
    labels = {key: [words.labels[i] for i in numbers] for key, numbers in parts.items()}
    return Description(words.summary(), words.sections(), {"labels": labels})


class _Redundancy:
    """Entries are numbered as in the certificate: the rows and then the bounds, each with its
    lower side first; or the points and then the rays."""

    def __init__(self, certificate: Checked, view: View) -> None:
        self.view, self.facts = view, certificate.facts
        self.witness, stated = certificate.document["witness"], stated_set(certificate.document)
        self.names = list(map(show_name, view.names or stated.names))
        self.by_points = isinstance(stated.given, Generators)
        self.entries: list[Vector] | list[Half]
        if isinstance(given := stated.given, Generators):
            labels = view.labels or stated.labels  # a certificate has no labels for points
            self.entries = [*given.points, *given.rays]
            self.kinds = ["point"] * len(given.points) + ["ray"] * len(given.rays)
            self.labels = self.source_labels = [*labels.points, *labels.rays]
        else:
            self.entries = halves = list(constraints_of(stated).halves())
            self.kinds = ["equation" if half.relation == "=" else "inequality" for half in halves]
            self.labels = list(map(stated.given_labels.of_half, halves))
            self.source_labels = list(stated.given_labels.rows)
        self.kept: list[int] = self.witness["kept"]
        self.dropped = sorted(set(range(len(self.entries))) - set(self.kept))
        among = [i for i, kind in enumerate(self.kinds) if kind in ("inequality", "ray")]
        hidden = self.facts["hidden_equations"] + self.facts["hidden_lines"]
        self.hidden = [among[k] for k in hidden]

    @cached_property
    def sources(self) -> dict[int, list[int]]:
        """The rows or points from which each dropped entry follows."""
        proofs = iter(self.witness["multipliers"])
        order = self.witness.get("order", self.dropped)
        sides = {i: 1 + (self.kinds[i] == "equation") for i in order}
        return {i: [j for _ in range(n) for j in next(proofs)["rows"]] for i, n in sides.items()}

    def summary(self) -> Iterator[str]:
        kept, gone, hidden = len(self.kept), len(self.dropped), len(self.hidden)
        counts = [
            counted(count, kind, "inequalities" if kind == "inequality" else "")
            for kind, count in Counter(self.kinds).items()
        ]
        total = " and ".join(counts) or "no constraints"
        if self.facts["status"] == "empty":
            yield "verified: the set is empty"
            if kept > 1:
                yield f"  of its {total}, {kept} contradict each other, and each of those is needed"
        elif gone:
            yield f"verified: of {total}, {gone} {'is' if gone == 1 else 'are'} redundant" + (
                f" and {kept} {'is' if kept == 1 else 'are'} needed" * bool(kept)
            )
        else:
            yield f"verified: of {total}, none is redundant"
        if hidden and self.by_points:
            yield f"  {hidden} of the rays lie in lines of the set"
        elif hidden:
            verb = "holds" if hidden == 1 else "hold"
            yield f"  {hidden} of the inequalities {verb} with equality on the whole set"

    def sections(self) -> Iterator[Section | str]:
        view, places = self.view, range(len(self.kept))
        if self.facts["status"] == "empty":
            yield from view.section("no point satisfies all of", places, self._needed)
        else:
            title = "redundant (all can be dropped together)"
            yield from view.section(title, self.dropped, self._redundant)
            title = "in lines" if self.by_points else "hidden equations"
            yield from view.section(title, self.hidden, lambda i: self._text(i, True))
            if view.with_answer or view.with_input:
                if view.whole and "steps" in self.witness:
                    yield f"a point of the set: {tuple_text(self.witness['inside'])}"
                yield from view.section("needed", places, self._needed)
        yield from view.last_line()

    def _text(self, i: int, as_equation: bool = False) -> str:
        entry, label = self.entries[i], f"[{show_label(self.labels[i])}]"
        if isinstance(entry, Half):
            half = entry._replace(relation="=") if as_equation else entry
            return f"{row_text(half, self.names)}  {label}"
        return f"{self.kinds[i]} {tuple_text(entry)}  {label}"

    def _redundant(self, i: int) -> str:
        labels = list(dict.fromkeys(self.source_labels[j] for j in self.sources[i]))
        used = shortened(labels, lambda label: f"[{show_label(label)}]")
        if self.by_points:
            return f"{self._text(i)}  " + (f"is a combination of {used}" if used else "is zero")
        return self._text(i) + f"  follows from {used}" * bool(used)

    def _needed(self, place: int) -> str:
        text = self._text(self.kept[place])
        if not self.view.whole or "lists" in self.witness:
            return text
        if "steps" in self.witness:
            moved = {int(key[1:]) - 1: fmpq(x) for key, x in self.witness["steps"][place].items()}
            inside = self.witness["inside"]
            changes = (f"{self.names[j]} = {fmpq(inside[j]) + x}" for j, x in moved.items())
            return f"{text}  alone excludes that point with {', '.join(changes)}"
        point = self.witness["points"][place]
        if self.by_points:
            return f"{text}  alone violates {row_text(tuple(map(fmpq, point)), self.names)}"
        return f"{text}  alone excludes {tuple_text(point)}"

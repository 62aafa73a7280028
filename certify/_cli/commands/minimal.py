"""`minimal`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext, redirect_stdout
from functools import cached_property
from typing import Any

from ..._polyhedra.certificates.inclusion_contents import MinimalContents
from ..._polyhedra.certificates.minimal import certify_minimal, the_rest
from ..._polyhedra.formats.labelled import labelled, require_format
from ..._polyhedra.formats.numbers import tuple_text
from ..._polyhedra.formats.problem import Labels
from ..._support.budget import Budget
from ..._support.checking import Established
from ..._support.errors import InputError
from ..._support.files import write_atomically
from ..._support.parallel import mapper
from ..flags.inclusions import LABELLED_FORMATS
from ..inputs import read_input
from ..kinds import Shown
from ..output import brief, counted, emit
from ..targets import require_targets
from ..words.lists import show_label
from ..words.reading import what_was_read
from ..words.wording import Wording


def run_minimal(options: Namespace) -> int:
    format, budget = _export_format(options), Budget(options.budget)
    require_targets(options, options.file)
    problem = read_input(options.file, options)
    if format:
        require_format(problem, format)
    with mapper(options.jobs, options.scheduler) as share:
        found = certify_minimal(problem, budget, share)
        data, established = found.data, found.established
    line, read = what_was_read(problem, options.file)
    answer = _Answer(established, problem.labels, options.all)
    result = {"verdict": "verified", "facts": established.facts, "read": read} | answer.keys()
    lines = [*answer.verdict(), line, *answer.lists(with_rest=options.all or not format)]
    if options.output:
        write_atomically(options.output, data)
        result["file"] = str(options.output)
    if format:
        rest = labelled(the_rest(problem, established.facts), format)
        if options.export:
            write_atomically(options.export, (text.encode() for text in rest))
        else:
            sys.stdout.writelines(rest)
    lines += [f"wrote {path}" for path in (options.output, options.export) if path]
    with redirect_stdout(sys.stderr) if format and not options.export else nullcontext():
        return emit(result, lines, options.json)


def _export_format(options: Namespace) -> str | None:
    if options.format or not options.export:
        return str(options.format) if options.format else None
    if (ending := options.export.suffix[1:].lower()) not in LABELLED_FORMATS:
        raise InputError(
            f"{options.export}: end the name in .txt, .ine, .ext, .csv, .lp or .mps, "
            "or add --format"
        )
    return str(ending)


def shown(established: Established, names: Sequence[str], options: Namespace) -> Shown:
    answer = _Answer(established, None, options.all, names)
    return (
        answer.keys(),
        list(answer.verdict()),
        list(answer.lists(with_rest=options.all or not names)),
    )


class _Answer:
    """Entries are numbered as in the certificate: the equations or the rays come last."""

    def __init__(
        self,
        established: Established,
        labels: Labels | None,
        whole: bool,
        names: Sequence[str] = (),
    ) -> None:
        self.contents = contents = MinimalContents(established.document or {}, established)
        self.words, self.facts = Wording(contents, None, whole, names), established.facts
        self.entries = contents.entries(labels)
        self.by_points = contents.by_points
        self.kept, self.hidden = list(contents.witnesses), contents.hidden(self.entries)
        self.dropped = sorted(set(range(len(self.entries))) - set(self.kept))

    @cached_property
    def sources(self) -> dict[int, list[str]]:
        return self.contents.sources(self.entries)

    def keys(self) -> dict[str, Any]:
        parts = {"kept": self.kept, "dropped": self.dropped, "hidden": self.hidden}
        return {"labels": {key: [self.entries[i].label for i in own] for key, own in parts.items()}}

    def verdict(self) -> Iterator[str]:
        kept, gone, hidden = len(self.kept), len(self.dropped), len(self.hidden)
        total = _counts([entry.kind for entry in self.entries]) or "no constraints"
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

    def lists(self, with_rest: bool) -> Iterator[str]:
        if self.facts["status"] == "empty":
            yield from self._section("no point satisfies all of", self.kept, self._needed)
        else:
            title = "redundant (all can be dropped together)"
            yield from self._section(title, self.dropped, self._redundant)
            title = "in lines" if self.by_points else "hidden equations"
            yield from self._section(title, self.hidden, lambda i: self._text(i, True))
            yield from self._section("needed", self.kept if with_rest else [], self._needed)
        if self.words.has_cut:
            yield "lists are cut: add --all to see them whole"

    def _section(self, title: str, numbers: list[int], text: Callable[[int], str]) -> Iterator[str]:
        if numbers:
            yield f"{title}:"
            yield from self.words.listing(numbers, text)

    def _text(self, i: int, as_equation: bool = False) -> str:
        kind, vector, label = self.entries[i]
        if self.by_points:
            return f"{kind} {tuple_text(vector)}  [{show_label(label)}]"
        relation = self.words.relation(vector, as_equation or kind == "equation")
        return f"{relation}  [{show_label(label)}]"

    def _redundant(self, i: int) -> str:
        used = brief([f"[{show_label(label)}]" for label in dict.fromkeys(self.sources[i])])
        if self.by_points:
            return f"{self._text(i)}  " + (f"is a combination of {used}" if used else "is zero")
        return self._text(i) + f"  follows from {used}" * bool(used)

    def _needed(self, i: int) -> str:
        if not self.words.whole:
            return self._text(i)
        witness = self.contents.witnesses[i]
        if self.by_points:
            return f"{self._text(i)}  alone violates {self.words.relation(witness)}"
        return f"{self._text(i)}  alone excludes {tuple_text(witness)}"


def _counts(kinds: list[str]) -> str:
    """Such as "5 inequalities and 1 equation"."""
    return " and ".join(
        counted(count, kind, "inequalities" if kind == "inequality" else "")
        for kind, count in Counter(kinds).items()
    )

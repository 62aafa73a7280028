"""The audit of another tool's list, in words and as JSON."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._polyhedra.certificates.audit.findings import Audit, ListEntry
from .._polyhedra.formats.numbers import tuple_text
from .._support.text import counted
from .description import Description
from .wording import Wording


def with_comparison(
    truth: Description, words: Wording, audit: Audit, path: Path, tolerance: str | None, of_set: str
) -> Description:
    """The true answer, under the verdict on the list. `of_set`, such as "the image", is given
    where the file is claimed to be that set."""
    truth = truth.then(Description(keys={"verdict": "verified" if audit.agrees else "rejected"}))
    if words.view.as_json:
        return truth.then(Description(keys={"comparison": _keys(audit, tolerance)}))
    lines, own = list(truth.summary), list(_lines(words, audit, path, tolerance, of_set))
    if not audit.agrees:  # then no line may read as the verdict of the whole run
        lines = [line.replace("verified: ", "the true answer: ", 1) for line in lines]
    optimum_first = words.view.goal and audit.agrees and not tolerance
    return truth._replace(summary=lines + own if optimum_first else own + lines)


def _keys(audit: Audit, tolerance: str | None) -> dict[str, Any]:
    def record(entry: ListEntry) -> dict[str, Any]:
        found = {"vector": list(map(str, entry.vector)), "why": entry.why or entry.kind}
        return found | ({"kind": entry.kind, "place": entry.label} if entry.label else {})

    return {
        "of": audit.of,
        "tolerance": tolerance or "0",
        "rounded": audit.rounded,
        "missing": list(map(record, audit.missing)),
        "spurious": list(map(record, audit.spurious)),
        "idle": [record(entry._replace(why="adds nothing")) for entry in audit.idle],
        "close": [list(map(str, entry.vector)) for entry in audit.close],
    }


def _lines(
    words: Wording, audit: Audit, path: Path, tolerance: str | None, of_set: str
) -> Iterator[str]:
    def name(entry: ListEntry) -> str:
        text = tuple_text(entry.vector)
        if audit.of == "facets":
            text = words.relation(entry.vector, equation=entry.kind == "equation")
        return f"{entry.kind} {text}" + (f"  [{entry.label}]" if entry.label else "")

    def spurious(entry: ListEntry) -> str:
        violates = entry.row is not None and entry.why != "repeated"
        why = f"violates {words.row(entry.row or 0)}" if violates else entry.why
        return f"spurious {name(entry)}: {why}"

    listing = words.view.listing
    within = f", to within the tolerance {tolerance}" if tolerance else ""
    counts = f"{len(audit.missing)} missing, {len(audit.spurious)} spurious"
    if of_set and audit.agrees:
        yield f"verified{within}: {path} describes {of_set}"
    elif of_set:
        yield f"rejected{within}: {path} is not {of_set}; its {_subject(words, audit)}: {counts}"
    elif audit.agrees:
        yield f"verified{within}: {path} lists just the {_subject(words, audit)}"
    else:
        yield f"rejected{within}: the {_subject(words, audit)} in {path}: {counts}"
    yield from listing(audit.missing, lambda entry: f"missing {name(entry)}", 2)
    yield from listing(audit.spurious, spurious, 2)
    yield from listing(audit.idle, lambda entry: f"true, but adds nothing: {name(entry)}", 2)
    if audit.rounded:
        yield f"  {counted(audit.rounded, 'entry is', 'entries are')} not exact"
    if audit.close:
        yield "  warning: the tolerance cannot tell some true entries apart"
    if audit.missing and audit.spurious and not tolerance:
        yield "  if its numbers are rounded, add --tolerance 1e-6"


def _subject(words: Wording, audit: Audit) -> str:
    contents = words.contents
    if audit.of == "facets":
        return "facets and equations" if contents.hull else "facets"
    if contents.lines:
        return "vertices, rays and lines"
    return "vertices and rays" if contents.rays else "vertices"

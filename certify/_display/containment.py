"""Describes a containment of two sets, or the point that refutes it."""

from collections.abc import Iterator, Sequence

from .._polyhedra.certificates.containment import outside_text
from .._polyhedra.certificates.stated import stated_set
from .._polyhedra.formats.pairing import Named
from .._polyhedra.inclusions.containment import Outside
from .._support.checking import Checked, show_name
from .._support.text import shortened
from .description import Description, Section
from .sets import stated_section
from .view import View, show_label


def describe_containment(certificate: Checked, view: View) -> Description:
    document = certificate.document
    outer, inner = view.files or ("the outer set", "the inner set")
    is_empty = "contradiction" in document["witness"] or document["inner"].get("points") == []
    summary = [f"verified: {outer} contains {inner}"]
    summary += ["  the inner set is empty, so any set contains it"] * is_empty
    return Description(summary, _both_sets(certificate, view))


def _both_sets(certificate: Checked, view: View) -> Iterator[Section | str]:
    for role in ("outer", "inner") if view.with_input else ():
        stated = stated_set(certificate.document, role)
        yield from stated_section(view, f"the {role} set has", stated)


def describe_outside(
    found: Outside, label: str | None, names: Sequence[str], files: Sequence[str]
) -> Description:
    """The counterexample. `label` is that of the violated row, if the outer file has this row."""
    (outer, inner), (point, relation) = files, outside_text(found, names)
    message = f"{outer} does not contain {inner}"
    source = f", which holds on all of {outer}" if label is None else f"  [{show_label(label)}]"
    summary = [
        f"rejected: {message}",
        f"  the point {point} lies in {inner}",
        f"  but it violates {relation}{source}",
    ]
    keys = {"verdict": "rejected", "message": message, "point": list(map(str, found.point))}
    return Description(summary, keys=keys | {"violates": {"relation": relation, "label": label}})


def pairing_lines(files: Sequence[Named], names: Sequence[str]) -> Iterator[str]:
    """How the variables of each file were matched with these."""
    for problem, file in files:
        if not set(problem.names) <= set(names):
            pairs = zip(map(show_name, problem.names), map(show_name, names), strict=False)
            listed = shortened([f"{own} as {other}" for own, other in pairs])
            yield f"  the variables of {file} are taken in their order: {listed}"
        elif problem.names != tuple(names):
            yield f"  the variables of {file} are paired by name"

"""`contains`."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..._polyhedra.certificates.containment import certify_containment, outside_text
from ..._polyhedra.certificates.stated import stated_set
from ..._polyhedra.formats.pairing import Named, in_same_variables
from ..._polyhedra.formats.problem import Problem
from ..._polyhedra.inclusions.containment import Outside
from ..._polyhedra.model.constraints import Half
from ..._support.budget import Budget
from ..._support.checking import Established, show_name
from ..._support.files import require_writable, write_atomically
from ..inputs import CERTIFICATE, read_input
from ..kinds import Shown
from ..output import brief, emit
from ..words.listing import stated_lines
from ..words.lists import Lists, show_label
from ..words.reading import what_was_read


def run_contains(options: Namespace) -> int:
    paths, budget = {"outer": options.outer, "inner": options.inner}, Budget(options.budget)
    if options.output:
        require_writable(options.output, *paths.values())
    files, statement, read = [], [], {}
    for role, path in paths.items():
        problem = read_input(path, options, sparse=True)
        line, read[role] = what_was_read(problem, path)
        files.append(Named(problem, str(path)))
        statement.append(line)
    outer, inner = in_same_variables(files)
    statement += [
        _pairing(file, outer.names) for file in files if file.problem.names != outer.names
    ]
    result: dict[str, Any] = {"variables": list(outer.names), "read": read}

    if isinstance(found := certify_containment(outer, inner, budget), Outside):
        message = f"{options.outer} does not contain {options.inner}"
        reason, keys = _reason(found, outer, options)
        lines = [f"rejected: {message}", *reason, *statement]
        if options.output:
            lines.append(f"no certificate was written to {options.output}: the point is the proof")
        return emit(
            {"verdict": "rejected", "message": message} | keys | result, lines, options.json
        )
    data, established = found.data, found.established
    lines = [
        f"verified: {options.outer} contains {options.inner}",
        *_if_empty(established),
        *statement,
    ]
    if options.output:
        write_atomically(options.output, data)
        result["file"] = str(options.output)
        lines.append(f"wrote {options.output}")
    return emit({"verdict": "verified", "facts": established.facts} | result, lines, options.json)


def _pairing(file: Named, names: Sequence[str]) -> str:
    own = file.problem.names
    if set(own) <= set(names):
        return f"  the variables of {file.name} are paired by name"
    pairs = [f"{show_name(a)} as {show_name(b)}" for a, b in zip(own, names, strict=False)]
    return f"  the variables of {file.name} are taken in their order: {brief(pairs)}"


def _reason(found: Outside, outer: Problem, options: Namespace) -> tuple[list[str], dict[str, Any]]:
    (point, relation), row = outside_text(found, outer.names), found.violated
    label, source = None, f", which holds on all of {options.outer}"
    if isinstance(row, Half) and outer.format != CERTIFICATE:  # there a label may be a mere index
        label = outer.sparse.given_labels.of_half(row)
        source = f"  [{show_label(label)}]"
    lines = [
        f"  the point {point} lies in {options.inner}",
        f"  but it violates {relation}{source}",
    ]
    violates = {"relation": relation, "label": label}
    return lines, {"point": list(map(str, found.point)), "violates": violates}


def _if_empty(established: Established) -> list[str]:
    document = established.document or {}
    is_empty = "contradiction" in document["witness"] or document["inner"].get("points") == []
    return ["  the inner set is empty, so any set contains it"] * is_empty


def shown(established: Established, names: Sequence[str], options: Namespace) -> Shown:
    verdict = ["verified: the outer set contains the inner set", *_if_empty(established)]
    unseen = [] if options.json or len(options.input or ()) == 2 else ["outer", "inner"]
    below: list[str] = []
    for role in unseen:
        stated = stated_set(established.document or {}, role)
        stated = replace(stated, names=tuple(names) or stated.names)
        below += stated_lines(Lists(options.all), f"the {role} set has", stated)
    return {}, verdict, below

"""`project`. The image is shown, written and compared as the answer of `polytope` is."""

from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..._polyhedra.certificates.audit.claimed import audit_claimed
from ..._polyhedra.certificates.audit.lists import comparable
from ..._polyhedra.certificates.inclusion_contents import ImageContents
from ..._polyhedra.certificates.layout import read_monomials
from ..._polyhedra.certificates.projection import certify_projection
from ..._polyhedra.certificates.questions import read_questions
from ..._polyhedra.formats.names import default_names
from ..._polyhedra.formats.numbers import exact
from ..._polyhedra.formats.onto import read_onto
from ..._polyhedra.formats.pairing import in_image_coordinates
from ..._polyhedra.formats.problem import Labels, Problem
from ..._polyhedra.formats.readable import expression_text
from ..._polyhedra.model.polyhedron import Generators
from ..._support.budget import Budget
from ..._support.checking import Established, show_name
from ..inputs import read_input
from ..kinds import Shown
from ..words.listing import answer_lines, numbered_lines, stated_lines
from ..words.reading import what_was_read
from ..words.verdict import verdict_lines
from ..words.wording import Wording
from .polytope import Solved, require_plottable, require_sensible, show_answer

SUBJECT = "the image"


def run_project(options: Namespace) -> int:
    require_sensible(options)
    budget = Budget(options.budget)
    problem = read_input(options.file, options, sparse=True)
    onto = read_onto(options.onto, problem.names)
    require_plottable(len(onto.names), options)
    space = Problem.of(Generators(len(onto.names), ()), names=onto.names)
    questions = read_questions(space, shadow=options.shadow)
    claimed = _read_claimed(options, onto.names) if options.compare else None
    found = certify_projection(problem, onto, budget, questions)
    data, established = found.data, found.established
    image = ImageContents(established.document or {}, established)
    line, read = what_was_read(problem, options.file)
    keys, statement = _coordinates(image, problem.names)
    solved = Solved(
        Problem(image.input, onto.names, Labels()),
        data,
        image,
        [*statement, line],
        keys | {"read": read},
        subject=SUBJECT,
        judge=partial(audit_claimed, budget=budget),
    )
    return show_answer(solved, claimed, options)


def _read_claimed(options: Namespace, names: Sequence[str]) -> Problem:
    claimed = in_image_coordinates(read_input(options.compare, options, side="rows"), names)
    return comparable(claimed, names, exact(options.tolerance or 0), str(options.compare))


def shown(established: Established, names: Sequence[str], options: Namespace) -> Shown:
    image = ImageContents(established.document or {}, established)
    keys, statement = _coordinates(image, names)
    if options.json:
        return keys, [], []
    words = Wording(image, None, options.all)
    verdict = verdict_lines(words, image.goal, SUBJECT) + statement
    if options.smt:
        verdict.append("  the solver is asked about the image's own lists, and not about the map")
    below = [] if names else [*stated_lines(words, "the input has", image.inputs["input"])]
    below += answer_lines(words, image.input, both=True) if options.all else []
    return keys, verdict, [*below, *numbered_lines(words)]


def _coordinates(image: ImageContents, names: Sequence[str]) -> tuple[dict[str, Any], list[str]]:
    """The map, from the certificate. A name is left unexplained only if it is that variable."""
    document = image.whole
    names = names or document.get("names") or default_names(document["variables"])
    variables = list(map(show_name, names))
    functions = [expression_text(read_monomials(f), variables) for f in document["onto"]]
    pairs = list(zip(map(show_name, image.names), functions, strict=True))
    lines = [f"  it is the projection onto {', '.join(functions)}"]
    if any(name != function for name, function in pairs):
        lines = ["  its coordinates are:"]
        lines += [f"    {name}" + f" = {f}" * (name != f) for name, f in pairs]
    return {"onto": dict(zip(image.names, functions, strict=True))}, lines

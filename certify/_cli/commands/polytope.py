"""`polytope`. On a small file its time goes to imports, so each flag loads its own."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import nullcontext, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.certificates.polytope import certify_polytope
from ..._polyhedra.certificates.questions import Objective, read_questions
from ..._polyhedra.formats.numbers import exact
from ..._polyhedra.formats.problem import Problem
from ..._support.budget import Budget
from ..._support.errors import InputError, warn
from ..._support.files import write_atomically
from ..._support.parallel import mapper
from ..flags.questions import objective_flags, start_flag, vertex_flag
from ..inputs import read_input
from ..output import emit
from ..targets import require_targets
from ..words.listing import answer_lines, incidence_lines, numbered_lines, redundancy_line
from ..words.reading import what_was_read
from ..words.verdict import verdict_lines
from ..words.wording import Wording

if TYPE_CHECKING:
    from flint import fmpq

    from ..._polyhedra.certificates.audit.findings import Audit

ENDINGS = ("ext", "ine", "csv", "lp", "mps")  # of an answer, and of no certificate


class Solved(NamedTuple):
    """A polyhedron whose two descriptions the checker has accepted."""

    problem: Problem  # the description that was given, with its labels
    data: bytes  # the certificate, for -o
    contents: Contents
    statement: list[str]  # what was read and asked, to end the verdict
    keys: dict[str, Any]  # the same for JSON
    goal: Objective | None = None
    subject: str = ""  # such as "the image"; then both descriptions are the answer
    judge: "Callable[[Contents, Problem, fmpq], Audit] | None" = (
        None  # in place of the list's audit
    )


def run_polytope(options: Namespace) -> int:
    require_sensible(options)
    problem = read_input(options.file, options)
    require_plottable(len(problem.names), options)
    questions = read_questions(
        problem, *objective_flags(options), start_flag(options), options.shadow, options.diameter
    )
    if options.distance:
        ends = (vertex_flag(text, "--distance") for text in options.distance)
        questions = questions._replace(distance=(next(ends), next(ends)))
    listed = read_list_flag(problem, options)
    guess = listed.description if listed and options.answer else None
    with mapper(options.jobs) as share:
        found = certify_polytope(problem, questions, Budget(options.budget), guess, share)
    data, contents = found.data, Contents(found.document, found.established)
    line, read = what_was_read(problem, options.file, questions.objective)
    solved = Solved(problem, data, contents, [line], {"read": read}, questions.objective)
    return show_answer(solved, listed, options)


def show_answer(solved: Solved, listed: Problem | None, options: Namespace) -> int:
    """Compares, writes and prints, as the flags of `add_answer_flags` ask."""
    contents, audit = solved.contents, None
    result = {"verdict": "verified", "facts": contents.facts, **solved.keys}
    if listed:
        from ..._polyhedra.certificates.audit.findings import audit as run_audit
        from ..words.comparison import comparison_json

        line, result["read_list"] = what_was_read(listed, options.answer or options.compare)
        solved = solved._replace(statement=[*solved.statement, line])
        audit = (solved.judge or run_audit)(contents, listed, exact(options.tolerance or 0))
        result["verdict"] = "verified" if audit.agrees else "rejected"
        if options.json:
            result["comparison"] = comparison_json(audit, options.tolerance)
    if options.json:
        result |= _json(contents, solved.goal, options)
    written = _write(solved.data, contents, options)
    # An answer that goes to standard output has that stream to itself.
    with redirect_stdout(sys.stderr) if options.format and not options.export else nullcontext():
        return emit(result, _lines(solved, audit, options, written), options.json)


def require_sensible(options: Namespace) -> None:
    if options.tolerance and not (options.compare or options.answer):
        raise InputError("--tolerance needs --compare or --from")
    if options.plot:
        from ..._polyhedra.pictures.figures import picture_format

        picture_format(options.plot)
    if options.export:
        _export_format(options)
    require_targets(options, options.file, options.compare, options.answer)


def require_plottable(variables: int, options: Namespace) -> None:
    if options.plot and not options.shadow:
        from ..._polyhedra.pictures.sets import require_drawable

        require_drawable(variables, "add --shadow with two expressions to draw a projection")


def _export_format(options: Namespace) -> str:
    if options.format:
        return str(options.format)
    if (ending := options.export.suffix[1:].lower()) not in (*ENDINGS, "json", "txt"):
        raise InputError(
            f"{options.export}: end it in .ext, .ine, .csv, .json, .lp, .mps or .txt, "
            "or add --format"
        )
    return str(ending)


def read_list_flag(problem: Problem, options: Namespace) -> Problem | None:
    """That of --from or --compare. What is wrong with it shows before the long work."""
    if (path := options.answer or options.compare) is None:
        return None
    from ..._polyhedra.certificates.audit.lists import read_list, require_other_side

    listed = read_list(path, problem, exact(options.tolerance or 0), options.table)
    if options.answer:
        require_other_side(listed, problem, str(path))
    return listed


def _write(data: bytes, contents: Contents, options: Namespace) -> list[Path]:
    """The certificate is true whatever becomes of a comparison, so it is written first."""
    written = []
    if options.output:
        write_atomically(options.output, data)
        written.append(options.output)
    if options.export or options.format:
        from ..._polyhedra.certificates.export import export

        lines = export(contents, _export_format(options), minimal=True)
        if options.export:
            write_atomically(options.export, (line.encode() for line in lines))
            written.append(options.export)
        else:
            sys.stdout.writelines(lines)
    if options.plot and contents.status == "empty":
        warn(f"an empty set has no picture, so {options.plot} is not written")
    elif options.plot:
        from ..._polyhedra.pictures.figures import save
        from ..._polyhedra.pictures.sets import figure_of

        save(figure_of(contents, Budget(options.budget)), options.plot)
        written.append(options.plot)
    return written


def _json(contents: Contents, goal: Objective | None, options: Namespace) -> dict[str, Any]:
    result: dict[str, Any] = {} if goal is None else {"optimum": contents.optimum}
    if contents.slopes:
        witness = contents.convexity_witness()
        result["objective"] = {
            "maximize": str(contents.objective),
            "squares": witness if isinstance(witness, str) else None,
            "concave_direction": None if isinstance(witness, str) else list(map(str, witness)),
            "improving": contents.slopes.edges,
            "improving_rays": contents.slopes.rays,
        }
    if options.all or options.incidences:
        from ..._polyhedra.certificates.answer import answer_json

        result["answer"] = answer_json(contents)
    if options.output:
        result["file"] = str(options.output)
    return result


def _lines(
    solved: Solved, audit: "Audit | None", options: Namespace, written: list[Path]
) -> Iterator[str]:
    paths = options.paths or options.start is not None
    words = Wording(solved.contents, solved.problem.labels, options.all, paths=paths)
    with_lists = options.all or not (audit or options.export or options.format)
    truth = verdict_lines(words, solved.goal, solved.subject)
    truth += [] if with_lists else redundancy_line(words)
    if audit:
        from ..words.comparison import comparison_lines

        path = options.answer or options.compare
        verdict = list(comparison_lines(words, audit, path, options.tolerance, solved.subject))
        if not audit.agrees:  # then no line may read as the verdict of the whole run
            truth = [line.replace("verified: ", "the true answer: ", 1) for line in truth]
        exact_pass = audit.agrees and not options.tolerance
        truth = truth + verdict if solved.goal and exact_pass else verdict + truth
    yield from truth
    yield from solved.statement
    if options.incidences:
        yield from incidence_lines(words)
    if with_lists:
        yield from answer_lines(words, solved.problem.description, both=bool(solved.subject))
    if options.all and not options.incidences:
        yield from incidence_lines(words)
    yield from numbered_lines(words)
    if words.has_cut and audit:
        yield "lists are cut: add --all to see them whole"
    elif words.has_cut:
        name = "answer.ine" if words.contents.by_points else "answer.ext"
        yield f"lists are cut: add --all to see them whole, or --export {name} (or .csv) for a file"
    for path in written:
        is_answer = path == options.output and path.suffix[1:].lower() in ENDINGS
        yield f"wrote {path}" + (", a certificate; --export writes the answer" if is_answer else "")

"""`check`. With --json it loads neither FLINT nor the paper's formulas."""

import json
from argparse import Namespace
from contextlib import suppress

from ..._display.description import Description
from ..._display.view import View
from ..._kinds.any_kind import describe, opened, queries_of, theorem_of
from ..._kinds.table import kind_of
from ..._support.budget import Budget
from ..._support.checking import Checked, Established, WrongImprovingEdges, read, within_budget
from ..._support.coq import COQ_TIMEOUT
from ..._support.errors import InputError, Rejected, Undecided
from ..._support.parallel import Map, mapper
from ..._support.solvers import Solver
from ..output import show


def run_check(options: Namespace) -> int:
    path, timeout, whole = options.certificate, options.timeout, options.all
    solver = Solver(options.solver) if timeout is None else Solver(options.solver, timeout)
    view = View(
        whole=whole, as_json=options.json, with_input=True, with_answer=whole, paths=options.paths
    )
    data = read(path, options.budget)
    with mapper(options.jobs, options.scheduler) as share:
        try:
            certificate = opened(data, options.budget, share, path)
        except WrongImprovingEdges as error:
            if options.smt:
                unchecked = Checked(data, Established({}, document=json.loads(data)), path)
                _add_second_rejection(error, unchecked, solver, share)
            raise
        parts = [_compare(certificate, view, options)] if options.input else []
        parts += [_ask_solver(certificate, solver, share)] if options.smt else []
    parts += [_ask_coq(certificate, timeout or COQ_TIMEOUT)] if options.coq else []
    with within_budget(options.budget):
        description = describe(certificate, view).then(*parts)
        if description.keys["verdict"] != "verified":  # no line may say that it is
            description = parts[-1]._replace(keys=description.keys)
        return show(description, view)


def _compare(certificate: Checked, view: View, options: Namespace) -> Description:
    """The view gets the names of the user's file, since a certificate's own may mislead."""
    from ..._display.matches import describe_matches
    from ..._polyhedra.formats.pairing import Named
    from ..inputs import read_input

    any_degree = "start_point" in certificate.facts  # only a run can be about such an objective
    files = [
        Named(read_input(path, options, sparse=True, any_degree=any_degree), str(path))
        for path in options.input
    ]
    matches = kind_of(certificate).compare(certificate, files, Budget(options.budget))
    in_files = {match.role for match in matches if match.same_rows}
    view.names, view.with_input = matches[0].names, in_files not in ({"input"}, {"outer", "inner"})
    return describe_matches(files, matches)


def _ask_solver(certificate: Checked, solver: Solver, share: Map) -> Description:
    from ..._display.opinions import describe_agreement
    from ..._polyhedra.smt.second_opinion import confirm

    queries = queries_of(certificate)
    count = confirm(queries, solver, share)
    return describe_agreement(solver.name, count, queries, certificate.facts)


def _add_second_rejection(error: Rejected, unchecked: Checked, solver: Solver, share: Map) -> None:
    """Parts of a rejected file are unread, so the solver may not get as far as an answer."""
    with suppress(InputError, Undecided, ValueError, TypeError, LookupError, AttributeError):
        try:
            _ask_solver(unchecked, solver, share)
        except Rejected as second:
            raise Rejected(f"{error}; {second}") from None


def _ask_coq(certificate: Checked, timeout: float) -> Description:
    from ..._display.opinions import describe_no_proof, describe_proof
    from ..._polyhedra.coq.proving import Verdict, prove
    from ..._polyhedra.coq.theorem import NotCovered

    try:
        theorem = theorem_of(certificate)
        verdict = prove(theorem, timeout)
    except NotCovered as error:
        verdict = Verdict(False, str(error))
    if not verdict.proved:
        return describe_no_proof(verdict, certificate.facts)
    return describe_proof(theorem, verdict, certificate.facts)

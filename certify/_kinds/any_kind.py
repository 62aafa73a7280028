"""What the command line and the API do with a certificate, whatever its kind."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from .._support.checking import examine, read, statement_of
from .._support.errors import InputError
from .._support.parallel import Map
from .kind import Checked, Description, View
from .table import kind_of

if TYPE_CHECKING:
    from .kind import Contents, Problem, Queries, Theorem


def opened(
    source: Path | bytes, budget: int, share: Map = map, path: Path | None = None
) -> Checked:
    """Checks someone's certificate, from its file, or from the bytes that were read from `path`."""
    data, path = (source, path) if isinstance(source, bytes) else (read(source, budget), source)
    return Checked(data, examine(data, path, share, budget), path)


def describe(certificate: Checked, view: View) -> Description:
    facts = certificate.facts
    keys = {"verdict": "verified", "facts": facts}
    if view.as_json or not view.just_found:  # this also charges a stranger's formulas to the budget
        keys["statement"] = statement_of(certificate.established)
    keys |= {"optimum": facts["optimum"]} if "optimum" in facts else {}
    return Description(keys=keys).then(kind_of(certificate).describe(certificate, view))


def problem_of(certificate: Checked) -> "Problem":
    """The set for which the certificate stands, with its objective."""
    own, *others = kind_of(certificate).sets(certificate)
    if others:
        raise InputError(f"{_source(certificate)} is about two sets, and stands for neither")
    return own


def lists_of(certificate: Checked) -> "Contents":
    if (lists := kind_of(certificate).lists(certificate)) is None:
        problem_of(certificate)
        raise InputError(
            f"{_source(certificate)} lists no vertices, rays or facets; "
            "'polytope' takes it, and finds them"
        )
    return lists


def theorem_of(certificate: Checked) -> "Theorem":
    from .._polyhedra.coq.theorem import NotCovered

    if (theorem := kind_of(certificate).theorem(certificate)) is None:
        kind = certificate.document["kind"]
        raise NotCovered(f'the Coq checker covers no fact of a certificate of kind "{kind}"')
    return theorem


def queries_of(certificate: Checked) -> "Queries":
    if (queries := kind_of(certificate).queries(certificate)) is None:
        raise InputError(
            f"there are no solver queries for {_source(certificate)}; "
            "those from 'solve', 'polytope', 'project' and 'build' have some"
        )
    return queries


def export(certificate: Checked, format: str, minimal: bool = False) -> Iterator[str]:
    """The certificate's content for another program. `minimal` leaves out redundant rows."""
    if format == "smt2":
        from .._polyhedra.smt.second_opinion import script

        return script(queries_of(certificate).batches)
    from .._polyhedra.certificates.export import export_lists, export_problem

    if lists := kind_of(certificate).lists(certificate):
        return export_lists(lists, format, minimal)
    return export_problem(problem_of(certificate), certificate.facts, format, minimal)


def files_of(certificate: Checked) -> list[Path]:
    """The certificate's own file and its shards, over which nothing may be written."""
    if (path := certificate.path) is None:
        return []
    shards = certificate.document.get("shards", ())
    return [path, *(path.resolve().parent / shard["file"] for shard in shards)]


def _source(certificate: Checked) -> str:
    return f"a certificate from '{kind_of(certificate).COMMAND}'"

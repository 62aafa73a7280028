"""`check` and `export`."""

import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._support.checking import WrongImprovingEdges, establish, read
from .._support.errors import InputError, Rejected, Undecided
from .._support.files import require_writable, write_atomically
from .._support.parallel import Map, mapper
from .._support.solvers import Solver
from .facts import describe
from .output import counted, emit

if TYPE_CHECKING:
    from .._polyhedra.certificates.contents import Contents
    from .._polyhedra.formats.reading import Table


def _contents(data: bytes, path: Path) -> "Contents":
    from .._paper.certificates.contents import read_contents  # a plain check needs no FLINT

    return read_contents(data, path)


def _ask(data: bytes, path: Path, solver: Solver, map: Map) -> int:
    from .._paper.smt.any_certificate import confirm

    return confirm(_contents(data, path), solver, map)


def _require_input(contents: "Contents", path: Path, table: "Table | None") -> bool | None:
    """Returns whether the objective is the file's too."""
    from .._polyhedra.certificates.same_input import require_same_input, same_objective
    from .._polyhedra.formats.reading import read_problem

    parsed = read_problem(path, table=table)
    require_same_input(contents, parsed.description, str(path))
    return same_objective(contents, parsed.maximand, str(path))


def run_check(options: Namespace) -> int:
    path, solver = options.certificate, Solver(options.solver, options.timeout)
    data = read(path)
    with mapper(options.jobs, options.scheduler) as map:
        try:
            facts = establish(data, path, map)
        except WrongImprovingEdges as error:
            # Parts of a rejected file are unread, so the solver may not get as far as an answer.
            with suppress(
                InputError, Undecided, ValueError, TypeError, LookupError, AttributeError
            ):
                try:
                    if options.smt:
                        _ask(data, path, solver, map)
                except Rejected as second:
                    raise Rejected(f"{error}; {second}") from None
            raise
        result: dict[str, Any] = {"verdict": "verified", "facts": facts}
        lines = list(describe(facts))
        if options.input:
            same = _require_input(_contents(data, path), options.input, options.table)
            result["input"] = {"same_set": True, "same_objective": same}
            other = ", but with another objective than that file's" * (same is False)
            lines.append(f"  it is about the set in {options.input}{other}")
        if options.smt:
            queries = _ask(data, path, solver, map)
            result["smt"] = {"solver": solver.name, "queries": queries}
            lines.append(f"  {solver.name} agrees, in {counted(queries, 'query', 'queries')}")
    return emit(result, lines, options.json)


def run_export(options: Namespace) -> int:
    from .._api.export import export
    from .._paper.certificates.contents import shard_files

    if options.output:
        require_writable(options.output, options.certificate)
    data = read(options.certificate)
    establish(data, options.certificate)
    contents = _contents(data, options.certificate)
    lines = export(contents, options.format)
    if options.output:
        require_writable(options.output, *shard_files(contents))
        write_atomically(options.output, (line.encode() for line in lines))
    else:
        sys.stdout.writelines(lines)
    return 0

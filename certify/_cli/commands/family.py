"""`family`."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ..._api.arguments import problem_in
from ..._api.families import family
from ..._polyhedra.formats.names import default_names
from ..._polyhedra.formats.readable import expression_text, relation_text
from ..._polyhedra.model.polyhedron import Inequalities
from ..._polyhedra.model.polynomial import Polynomial
from ..._polyhedra.pivoting.families import FAMILIES
from ..._support.errors import InputError
from ..._support.files import require_writable, write_atomically
from ..._support.text import counted
from ..output import emit


def run_family(options: Namespace) -> int:
    name, d, path = options.name, options.dim, options.output
    if path:
        require_writable(path)
    problem, known = problem_in(family(name, d), name), FAMILIES[name]
    rows, objective = problem.given, problem.objective
    assert isinstance(rows, Inequalities) and objective is not None
    about = [f"{known.title}, in {counted(d, 'variable')}; a run starts at the origin"]
    if known.defeats:
        about.append(f"it is made to defeat the rule {known.defeats}, with 2^{d} - 1 pivots")
    else:
        about.append("it defeats no rule: it shows that a shadow, on x1 and x2, may hide vertices")
    text = "".join(_written(rows, objective, about, path))
    result = {"family": name, "dimension": d, "defeats": known.defeats, "start": ["0"] * d}
    if options.json:
        from ..._display.reading import statement_of  # it loads the checker

        result["statement"] = statement_of(problem, (objective, False))
    if path is None and not options.json:
        sys.stdout.write(text)
        return 0
    if path is None:
        return emit(result | {"text": text}, [], as_json=True)
    write_atomically(path, text.encode())
    if known.defeats:
        hint = f"certify walk {path} --method simplex --rule {known.defeats}"
    else:
        hint = f"certify polytope {path} --shadow x1 x2"
    lines = [f"wrote {path}: {about[0]}", f"  {about[1]}", f"  to certify that: {hint}"]
    return emit(result | {"file": str(path)}, lines, options.json)


def _written(
    given: Inequalities, objective: Polynomial, about: list[str], path: Path | None
) -> Iterator[str]:
    """The file's lines. Rows keep their order and their scale, on which the counts depend."""
    n, names = given.variables, default_names(given.variables)
    suffix = path.suffix.lower() if path else ""
    relations = (relation_text(row, names, scale=False) for row in given.rows)
    if suffix == ".ine":
        from ..._polyhedra.formats import writers

        yield from (f"* {line}\n" for line in about)
        yield from writers.ine(n, list(map(Polynomial.affine, given.rows)), [])
        yield f"maximize {' '.join(map(str, objective.row(n)))}\n"
    elif suffix == ".lp":
        yield from (f"\\ {line}\n" for line in about)
        yield f"Maximize\n obj: {expression_text(objective, names)}\nSubject To\n"
        yield from (f" row{i}: {relation}\n" for i, relation in enumerate(relations))
        yield from ["Bounds\n", *(f" {name} free\n" for name in names), "End\n"]
    elif suffix in (".mps", ".qps", ".ext", ".csv", ".json", ".ieq", ".poi", ".in", ".gz"):
        raise InputError(f"{path}: a family is written as relations (.txt), as .ine or as .lp")
    else:
        yield from (f"# {line}\n" for line in about)
        yield f"maximize {expression_text(objective, names)}\n"
        yield from (f"{relation}\n" for relation in relations)

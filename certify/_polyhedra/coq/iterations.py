"""The part of a theorem that counts the iterations of Algorithm 1, by `Certificate_count`."""

from ..._support.budget import Budget
from ..certificates.contents import Contents
from ..model.constraints import Bounds, Constraints
from ..model.linear import Integers, integer_matrix, primitive
from ..optimisation.convexity import Convex, convexity_on
from ..optimisation.squares import hessian_of
from .convexity import factor_hints
from .list_draft import ListDraft, NamedTable
from .numerals import hint_table, natural
from .polynomials import polynomial_definition


def add_iterations(
    draft: ListDraft,
    contents: Contents,
    inequalities: NamedTable | None,
    facets: NamedTable,
    vertices: list[Integers],
) -> None:
    """Add the count, for a simple polytope with a convex objective and one improving path.

    The algorithm runs on the input's rows, or for points on the facets.
    """
    facts, f, n = contents.facts, contents.objective, contents.variables
    rows = facets if inequalities is None else inequalities
    if f is None or "path_length" not in facts or not facts["convex"] or facts["dimension"] < n:
        return
    found = convexity_on(Constraints([], [Bounds()] * n), hessian_of(f), Budget())
    if not isinstance(found, Convex) or not _is_simple(rows, vertices):
        return

    draft.uses("StatementAlgorithm StatementProgram", "Count")
    negative = contents.goal is not None and contents.goal.minimize
    draft.remark("What Algorithm 1 maximises" + ": the negative of the objective" * negative + ".")
    draft.claim.append(polynomial_definition("objective", f))
    squares = [(weight, form, form) for weight, form in found.squares]
    draft.hints.append(hint_table("its_squares", factor_hints(f, squares)))
    path = facts.get("shortest_path") or contents.document["path"]
    k, start, last = map(natural, (int(facts["path_length"]), path[0], path[-1]))
    system, graph = (
        f"(system_of n {rows.argument})",
        "graph" if inequalities else "(outlined lists)",
    )
    draft.prove(
        "its_iterations",
        f"(convex_function n (value objective) /\\\n"
        f"   one_way_up n (feasible {system}) (value objective) (entry vertices {last}) /\\\n"
        f"   iterations_are {system} (value objective) {k}\n"
        f"     (entry vertices {start}) (entry vertices {last}))",
        f"count_is {graph} objective its_squares {k} {start} {last} _",
        f"from vertex {path[0]}, Algorithm 1 takes exactly {facts['path_length']} iterations to "
        "an optimum, under every pivot rule",
        "convex",
        "unique_improving_edge",
        "path_length",
    )


def _is_simple(rows: NamedTable, vertices: list[Integers]) -> bool:
    width = len(vertices[0])
    walls = integer_matrix(list(map(primitive, rows.rows)), width)
    slacks = integer_matrix(vertices, width) * walls.transpose()
    return all(sum(not slack for slack in row) == width - 1 for row in slacks.tolist())

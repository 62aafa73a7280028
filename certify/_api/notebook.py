"""What an object shows in a notebook: its description, and its picture if that is quick."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from .._display.html import NotebookView, html
from .._display.sets import describe_given
from .._kinds.any_kind import describe
from .._kinds.table import kind_of
from .._polyhedra.formats.problem import Problem
from .._polyhedra.formats.summary import counts
from .._polyhedra.model.polyhedron import Generators
from .._support.budget import Budget
from .._support.checking import Checked
from .._support.errors import CertifyError, Undecided

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .._polyhedra.certificates.moves import Move
    from .._polyhedra.pivoting.setting import Setting

# What is drawn unasked: so many vertices, rows or iterations, and so many steps to find the lists.
MAX_SIZE, MAX_VARIABLES, QUICK_BUDGET = 1024, 50, 2000
BITS_OF_AN_ENTRY, BYTES_OF_AN_ENTRY = 512, 1000  # a longer one counts as several
TOO_LARGE = "It is too large for a picture here."


def polyhedron_html(problem: Problem) -> str:
    def figure() -> "Figure":
        from .._polyhedra.certificates.polytope import list_vertices
        from .._polyhedra.pictures.sets import set_figure

        return set_figure(list_vertices(problem, Budget(QUICK_BUDGET)), None, None)

    picture = _picture(figure, _size(problem)) if len(problem.names) in (2, 3) else ""
    return html(describe_given(problem, NotebookView()), picture)


def certificate_html(certificate: Checked) -> str:
    description = describe(certificate, NotebookView(with_input=True))
    return html(description, _certificate_picture(certificate))


def _certificate_picture(certificate: Checked) -> bytes | str:
    def figure() -> "Figure":
        from .._kinds.pictures import figure_of

        return figure_of(certificate, Budget(QUICK_BUDGET))

    facts, kind = certificate.facts, kind_of(certificate)
    count = facts.get("vertices", "0")
    if "instance" in facts and (len(count) > 9 or int(count) > MAX_SIZE):
        return TOO_LARGE  # even to read such a file again takes long
    lists = kind.lists(certificate)
    variables = lists.variables if lists else certificate.document["variables"]
    if facts["status"] == "empty" or not (variables in (2, 3) or (lists and lists.projection)):
        return ""
    if lists and lists.has_vertex_list:
        length = len(certificate.data) // BYTES_OF_AN_ENTRY
        return _picture(figure, max(lists.count + len(lists.rays), length))
    return _picture(figure, sum(map(_size, kind.sets(certificate))))


def walk_html(
    run: Checked, setting: "Setting", moves: "Sequence[Move]", figure: "Callable[[int], Figure]"
) -> str:
    from .._display.trace import describe_moves

    picture: bytes | str = TOO_LARGE
    if len(setting.names) <= MAX_VARIABLES:
        size = max(len(moves), len(setting.method.polyhedron.rows))
        picture = _picture(lambda: figure(QUICK_BUDGET), size)
    view = NotebookView()
    return html(describe(run, view).then(describe_moves(setting, moves, view)), picture)


def _size(problem: Problem) -> int:
    if (count := sum(counts(problem.given).values())) > MAX_SIZE:
        return count
    given = problem.description
    parts = (
        (given.points, given.rays)
        if isinstance(given, Generators)
        else (given.rows, given.equations)
    )
    bits = sum(x.height_bits() for part in parts for vector in part for x in vector)
    return max(count, bits // BITS_OF_AN_ENTRY)


def _picture(figure: "Callable[[], Figure]", size: int) -> bytes | str:
    if size > MAX_SIZE:
        return TOO_LARGE
    from .._polyhedra.pictures.figures import render

    try:
        return render(figure(), "png")
    except Undecided:
        return TOO_LARGE
    except CertifyError as error:
        return f"There is no picture: {error}."

"""The picture of a certificate of any kind."""

from matplotlib.figure import Figure

from .._polyhedra.certificates.polytope import list_vertices
from .._polyhedra.certificates.questions import objective_of
from .._polyhedra.pictures.sets import nested_figure, require_drawable, set_figure
from .._polyhedra.pictures.shadows import shadow_figure
from .kind import Budget, Checked
from .table import kind_of


def figure_of(certificate: Checked, budget: Budget) -> Figure:
    """The shadow if the certificate has one, and else the set itself."""
    lists = kind_of(certificate).lists(certificate)
    return shadow_figure(lists) if lists and lists.projection else sets_figure(certificate, budget)


def sets_figure(certificate: Checked, budget: Budget) -> Figure:
    """The budget is for finding the vertices, where the certificate has none."""
    kind, remedy = kind_of(certificate), "'project' gives its image in two or three"
    if lists := kind.lists(certificate):
        require_drawable(lists.variables, remedy)
        whole = lists if lists.answer else list_vertices(lists.problem, budget)
        return set_figure(whole, lists.goal, lists.optimum)
    own, *others = kind.sets(certificate)
    require_drawable(len(own.names), remedy)
    if others:
        return nested_figure(list_vertices(own, budget), list_vertices(others[0], budget))
    return set_figure(
        list_vertices(own, budget), objective_of(own), certificate.facts.get("optimum")
    )

"""What `polytope` and `project` do with their lists: compare, export, draw and show them."""

from argparse import Namespace
from typing import TYPE_CHECKING, Any, NamedTuple

from .._display.description import Description
from .._display.reading import describe_reading
from .._display.view import View
from .._kinds.any_kind import describe, export, lists_of
from .._polyhedra.formats.problem import Problem
from .._support.budget import Budget
from .._support.checking import Checked
from .._support.errors import InputError, warn
from .answers import export_format, show_beside_export, view_for, write_certificate, write_export
from .targets import require_targets

if TYPE_CHECKING:
    from .._polyhedra.certificates.audit.findings import Audit

ENDINGS = ("ext", "ine", "csv", "json", "lp", "mps", "txt")


class Compared(NamedTuple):
    """The file of --compare or --from, and what is wrong in it."""

    listed: Problem
    audit: "Audit"
    of_set: str = ""  # such as "the image", if the file is claimed to describe that set


def require_sensible(options: Namespace) -> None:
    if options.tolerance and not (options.compare or options.answer):
        raise InputError("--tolerance needs --compare or --from")
    export_format(options, ENDINGS)
    require_targets(options, options.file, options.compare, options.answer)


def require_plottable(variables: int, options: Namespace) -> None:
    if options.plot and not options.shadow:
        from .._polyhedra.pictures.sets import require_drawable

        require_drawable(variables, "add --shadow with two expressions to draw a projection")


def list_view(options: Namespace, **more: Any) -> View:
    goes_elsewhere = options.compare or options.answer or options.export or options.format
    return view_for(
        options,
        with_answer=options.all or not goes_elsewhere,
        paths=options.paths or options.start is not None,
        incidences=options.incidences,
        **more,
    )


def show_lists(
    found: Checked, view: View, reading: Description, compared: Compared | None, options: Namespace
) -> int:
    lists, description = lists_of(found), describe(found, view)
    if compared:
        from .._display.comparison import with_comparison
        from .._display.wording import Wording

        path, (listed, audit, of_set) = options.answer or options.compare, compared
        words = Wording(lists, view)
        description = with_comparison(description, words, audit, path, options.tolerance, of_set)
        reading = reading.then(describe_reading(listed, path, key="read_list"))
    else:
        ending = "ine" if lists.by_points else "ext"
        view.cut_advice += f", or --export answer.{ending} (or .csv) for a file"
    # The certificate is true whatever becomes of a comparison, so it is written all the same.
    parts = [reading, write_certificate(found, options)]
    if format := export_format(options, ENDINGS):
        parts.append(write_export(export(found, format, minimal=True), options))
    if options.plot and lists.status == "empty":
        warn(f"an empty set has no picture, so {options.plot} is not written")
    elif options.plot:
        from .._kinds.pictures import figure_of
        from .._polyhedra.pictures.figures import save

        save(figure_of(found, Budget(options.budget)), options.plot)
        parts.append(Description(sections=[f"wrote {options.plot}"]))
    return show_beside_export(description.then(*parts), view, options)

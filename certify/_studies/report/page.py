"""report.html: one file, with no outside resource.

But for the pictures in its <img> elements, each byte follows from the results, so that `reproduce`
can compare it. Times, versions and paths belong in run.json.
"""

from base64 import b64encode
from typing import TYPE_CHECKING, Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from ..._support.streams import visible
from ..claims.model import Results
from . import dependencies, typesetting, wording

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def image(figure: "Figure") -> str:
    """The figure as the address of an <img>."""
    from ..._polyhedra.pictures.figures import render

    return "data:image/svg+xml;base64," + b64encode(render(figure)).decode()


def _without_controls(value: Any) -> Any:
    """Escaping leaves in a stranger's text the characters that reorder what follows them."""
    return visible(value) if type(value) is str else value


def fill(package: str, template: str, results: Results, **context: Any) -> bytes:
    """The page from a template of this package, which fills the blocks of our `report.html`."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader(__package__)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_without_controls,
    )
    for name in ("formula", "wrapping", "sentence", "remark"):
        environment.filters[name] = getattr(typesetting, name)
    nodes, arrows = dependencies.layout(results.outcomes)
    graph = {"nodes": nodes, "arrows": arrows, "width": dependencies.WIDTH, "box": dependencies.BOX}
    page = environment.get_template(template)
    defaults = {"anchor": "", "supports": {}, "propositions": {}, "graph": graph}
    return page.render(defaults | context, results=results, wording=wording).encode()

"""The kind "projection": the image of a set under an affine map is this polyhedron.

The polyhedron comes with both of its lists. Each of its rows holds on the whole image, so it
contains the image. Each of its points and rays has a preimage, so the image contains it.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import Rejected, require
from ..established import Established
from ..linear import cleared
from ..polyhedra.given import MAX_VARIABLES as MAX_COORDINATES
from ..programs.constraints import Constraints, read_variables
from ..programs.forms import ONE, ZERO, Form, combination, total, value
from ..programs.multipliers import check_contradiction
from ..reading import Object, fields, items, polynomial, ratios, top_level, whole
from . import charge
from .containment import require_weights
from .hulls import Hull, read_set
from .lists import Check, Lists, check_inner, check_lists
from .relations import Relation, relations_of, require_implied, require_satisfied, slacks


class AffineMap(NamedTuple):
    """The map whose coordinate i is constants[i] + forms[i] . x."""

    constants: list[Fraction]
    forms: list[Form]

    def image(self, generator: Sequence[Fraction]) -> list[Fraction]:
        """The image of a point (1, x) or of a direction (0, r), in the same notation."""
        w, *x = generator
        pairs = zip(self.constants, self.forms, strict=True)
        y = [total([(w, constant), (ONE, value(form, x))]) for constant, form in pairs]
        charge.keeping_a_point(y)
        return [w, *y]

    def equations(self, n: int) -> list[Relation]:
        """The equations y = f(x), in the n variables x and then the coordinates y."""
        return [
            Relation("row", i, "both", form | {n + i: -ONE}, -constant)
            for i, (constant, form) in enumerate(zip(self.constants, self.forms, strict=True))
        ]

    def pulled_back(self, relation: Relation) -> Relation:
        """The constraint that holds at x just if this one holds at the image of x."""
        form = combination((a, self.forms[i]) for i, a in relation.form.items())
        shift = total([(a, self.constants[i]) for i, a in relation.form.items()])
        return relation._replace(form=form, limit=relation.limit - shift)


def read_map(stated: Any, n: int) -> AffineMap:
    whole(len(items(stated, "onto")), "the length of onto", 1, MAX_COORDINATES)
    coordinates = [polynomial(terms, f"onto[{i}]", n, 1) for i, terms in enumerate(stated)]
    return AffineMap(
        [terms.get((0, 0), ZERO) for terms in coordinates],
        [{j - 1: a for (_, j), a in terms.items() if j > 0} for terms in coordinates],
    )


def check_projection(document: Object, check: Check) -> Established:
    """The facts are those of the image, and `details` has all that is established about it."""
    top_level(document, "variables input onto image witness", "names")
    n = read_variables(document, "input")
    given, onto = read_set(document["input"], "input", n), read_map(document["onto"], n)
    image, witness, k = document["image"], document["witness"], len(onto.forms)
    if type(image) is dict and image.get("kind") == "empty":
        established = check_inner(image, "image", "empty", check)
        require(image["variables"] == k, f"image: needs {k} variables")
        require_empty(given, witness)
    else:
        lists = check_lists(image, "image", k, check)
        established = lists.established
        if isinstance(given, Hull):
            check_image_of_points(given, onto, lists, witness)
        else:
            check_image_of_rows(given, onto, lists, witness)
    # Else the facts would speak of redundant relations that are none of the input's.
    spare = established.facts.get("redundant") or established.facts.get("redundant_rays")
    require("points" in image["input"] and not spare, "image.input: needs just vertices and rays")
    return Established(established.facts, document=document, details=established)


def require_empty(given: Constraints | Hull, witness: Any) -> None:
    if isinstance(given, Hull):
        fields(witness, "witness", "")
        require(not given.generators, "input: has a point, so the image is not empty")
    else:
        fields(witness, "witness", "contradiction")
        check_contradiction(witness["contradiction"], "witness.contradiction", given)


def check_image_of_rows(given: Constraints, onto: AffineMap, image: Lists, witness: Any) -> None:
    fields(witness, "witness", "multipliers preimages")
    rows = list(map(onto.pulled_back, image.rows))
    require_implied(rows, given, witness["multipliers"], "witness.multipliers")
    where, generators, n = "witness.preimages", image.hull.generators, given.variables
    joined = []  # each preimage x with its image y, as a multiple of (1, x, y) or (0, x, y)
    for v, written in enumerate(items(witness["preimages"], where, len(generators))):
        above, below = ratios(items(written, f"{where}[{v}]", n), f"{where}[{v}]")
        w, *y = generators[v]
        above = [w.numerator, *above, *(a.numerator for a in y)]
        below = [1, *below, *(a.denominator for a in y)]
        joined.append(cleared(above, below))
    for errors in slacks(onto.equations(n), joined):
        for v, error in enumerate(errors):
            if error != 0:
                raise Rejected(f"{where}[{v}]: has another image")
    require_satisfied(relations_of(given), joined, where)


def check_image_of_points(given: Hull, onto: AffineMap, image: Lists, witness: Any) -> None:
    """The image of a hull is the hull of the images."""
    fields(witness, "witness", "weights")
    mapped = Hull(len(onto.forms), list(map(onto.image, given.generators)))
    require_satisfied(image.rows, mapped.vectors(), "images of the input's generators")
    require_weights(image.hull, mapped, witness["weights"])

"""The kind "face": the dimension of a set and of one of its faces. Nothing is listed.

A face is known by what is tight on it: some of the set's relations, or some of its generators.
Its dimension is then a rank.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..errors import Malformed, require
from ..established import Established
from ..linear import integers
from ..polyhedra.span import Span
from ..programs.constraints import Constraints, Row, Sides, read_variables
from ..programs.forms import ONE, ZERO, Form, combination
from ..programs.multipliers import check_contradiction, check_multipliers
from ..reading import Object, fields, items, matrix, polynomial, top_level
from .containment import require_weights
from .hulls import Hull, read_set
from .minimal import check_hidden, places
from .projection import AffineMap, read_map
from .relations import Relation, relations_of, require_satisfied, slacks


def check_face(document: Object) -> Established:
    question = "through" if "through" in document else "where"
    top_level(document, f"variables input {question} witness", "names onto")
    n = read_variables(document, "input")
    given, witness = read_set(document["input"], "input", n), document["witness"]
    onto = read_map(document["onto"], n) if "onto" in document else None
    if question == "through":
        require(onto is None, "onto: cannot stand beside 'through'", Malformed)
        points = Hull(n, [[ONE, *x] for x in matrix(document["through"], "through", n)])
        require(points.generators, "through: needs a point", Malformed)
        if isinstance(given, Hull):
            facts = least_face_of_hull(given, points, witness)
        else:
            facts = least_face_of_rows(given, points, witness)
    else:
        inequality = read_inequality(document["where"], n, onto)
        if isinstance(given, Hull):
            facts = face_of_hull(given, inequality, onto, witness)
        else:
            facts = face_of_rows(given, inequality, onto, witness)
    status = "empty" if facts["dimension"] < 0 else "feasible"
    facet = 0 <= facts["face_dimension"] == facts["dimension"] - 1
    return Established({"status": status, **facts, "facet": facet}, document=document)


def read_inequality(stated: Any, n: int, onto: AffineMap | None) -> Relation:
    """The inequality that the stated function is at least 0. With a map, it must say something
    of the image: two points with the same image have the same slack."""
    terms = polynomial(stated, "where", n, 1)
    form = {j - 1: a for (_, j), a in terms.items() if j > 0}
    if onto is not None:
        require(rank([*onto.forms, form]) == rank(onto.forms), "where: is not about the image")
    return Relation("row", 0, "lower", form, -terms.get((0, 0), ZERO))


def rank(forms: list[Form]) -> int:
    """A form with one term just removes its column, so that bounds cost nothing."""
    removed = {j for form in forms if len(form) == 1 for j in form}
    columns, span = sorted(set[int]().union(*forms) - removed), Span()
    for form in forms:
        if span.dimension < len(columns) and not form.keys() <= removed:
            span.add(integers([form.get(j, ZERO) for j in columns]))
    return len(removed) + span.dimension


def with_row(given: Constraints, form: Form, upper: Fraction) -> Constraints:
    """The part of the set on which form . x <= upper."""
    return given._replace(rows=[*given.rows, Row("face", form, Sides(None, upper))])


def always_tight(given: Constraints, stated: Any, where: str) -> list[Relation] | None:
    """The inequalities that are tight on the whole set, or None if that is empty."""
    if type(stated) is dict and "contradiction" in stated:
        fields(stated, where, "contradiction")
        check_contradiction(stated["contradiction"], f"{where}.contradiction", given)
        return None
    relations = relations_of(given)
    hidden = check_hidden(relations, given, fields(stated, where, "inside hidden"), where)
    return [relations[i] for i in hidden]


def vertex_facts(dimensions: list[int]) -> Object:
    """Whether two points are adjacent vertices, by the faces through both and through each."""
    if len(dimensions) == 1:
        return {}
    return {"point_dimensions": dimensions[1:], "adjacent": dimensions == [1, 0, 0]}


def groups(points: Hull) -> list[Hull]:
    """All the points; and if there are two, also each alone, to see whether it is a vertex."""
    alone = [Hull(points.variables, [y]) for y in points.generators]
    return [points, *alone] if len(alone) == 2 else [points]


# A set that is given by rows


def dimension_by_rows(
    given: Constraints, tight: list[Relation] | None, onto: AffineMap | None = None
) -> int:
    """The dimension of a face, or of its image, from all the inequalities that are tight on it.
    Its directions are the kernel of those and the equations."""
    if tight is None:
        return -1
    normals = [e.form for e in tight] + [e.form for e in relations_of(given) if e.is_equation]
    return (given.variables if onto is None else rank(normals + onto.forms)) - rank(normals)


def numbers_of(tight: Iterable[Relation], given: Constraints) -> list[int]:
    """The places of these among the set's own inequalities."""
    chosen = {(e.of, e.number, e.side) for e in tight}
    inequalities = [e for e in relations_of(given) if not e.is_equation]
    return [i for i, e in enumerate(inequalities) if (e.of, e.number, e.side) in chosen]


def face_of_rows(
    given: Constraints, inequality: Relation, onto: AffineMap | None, witness: Any
) -> Object:
    """A valid inequality is tight just where its opposite holds."""
    stated = fields(witness, "witness", "set", "valid face")["set"]
    if (on_set := always_tight(given, stated, "witness.set")) is None:
        fields(witness, "witness", "set")
        return {"dimension": -1, "face_dimension": -1, "tight": []}
    fields(witness, "witness", "set valid face")
    least = check_multipliers(witness["valid"], "witness.valid", given, inequality.form).least
    require(least >= inequality.limit, "witness.valid: they do not imply the inequality")
    face = with_row(given, inequality.form, inequality.limit)
    on_face = always_tight(face, witness["face"], "witness.face")
    return {
        "dimension": dimension_by_rows(given, on_set, onto),
        "face_dimension": dimension_by_rows(given, on_face, onto),
        "tight": numbers_of(on_face or [], given),
    }


def least_face_of_rows(given: Constraints, points: Hull, witness: Any) -> Object:
    """The least face through some points is where all is tight that is tight at each of them."""
    on_set = always_tight(given, fields(witness, "witness", "set")["set"], "witness.set")
    relations = relations_of(given)
    require_satisfied(relations, points.vectors(), "through")
    faces = []
    for group in groups(points):
        pairs = zip(relations, slacks(relations, group.vectors()), strict=True)
        faces.append([relation for relation, values in pairs if not any(values)])
    dimensions = [dimension_by_rows(given, face) for face in faces]
    return {
        "dimension": dimension_by_rows(given, on_set),
        "face_dimension": dimensions[0],
        "tight": numbers_of(faces[0], given),
    } | vertex_facts(dimensions)


# A set that is given by points and rays


def dimension_by_points(given: Hull, chosen: Iterable[int], onto: AffineMap | None = None) -> int:
    """The dimension of the hull of the chosen generators, or of its image."""
    generators = [given.generators[i] for i in chosen]
    if not any(y[0] for y in generators):
        return -1  # rays alone make no face
    images = generators if onto is None else map(onto.image, generators)
    return Span(map(integers, images)).dimension - 1


def hull_facts(given: Hull, on_face: list[int], onto: AffineMap | None = None) -> Object:
    everything = range(len(given.generators))
    points = [i for i in everything if given.generators[i][0] == 1]
    rays = [i for i in everything if given.generators[i][0] == 0]
    dimension = dimension_by_points(given, on_face, onto)
    return {
        "dimension": dimension_by_points(given, everything, onto),
        "face_dimension": dimension,
        "points_on_face": places(on_face, points),
        "rays_on_face": places(on_face, rays) if dimension >= 0 else [],
    }


def face_of_hull(given: Hull, inequality: Relation, onto: AffineMap | None, witness: Any) -> Object:
    fields(witness, "witness", "")
    vectors = given.vectors()
    [values] = slacks([inequality], vectors) if vectors else [[]]
    require(min(values, default=0) >= 0, "where: a point or a ray violates the inequality")
    return hull_facts(given, [i for i, slack in enumerate(values) if slack == 0], onto)


def least_face_of_hull(given: Hull, points: Hull, witness: Any) -> Object:
    """The polar is the set of the valid inequalities. A generator lies on the least face just if
    it is tight on that part of the polar which is tight at the sum of the points."""
    fields(witness, "witness", "weights faces")
    require_weights(points, given, witness["weights"])
    stated = items(witness["faces"], "witness.faces", len(groups(points)))
    faces, polar = [], given.polar()
    for k, (group, proof) in enumerate(zip(groups(points), stated, strict=True)):
        total = combination((ONE, row.form) for row in group.polar().rows)
        tight = always_tight(with_row(polar, total, ZERO), proof, f"witness.faces[{k}]")
        faces.append([e.number for e in tight or () if e.number < len(given.generators)])
    dimensions = [dimension_by_points(given, face) for face in faces]
    return hull_facts(given, faces[0]) | vertex_facts(dimensions)

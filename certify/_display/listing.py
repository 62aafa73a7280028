"""The answer itself: vertices, rays, lines, facets and equations, and the redundant input."""

from collections import Counter
from collections.abc import Iterator, Sequence

from .._polyhedra.formats.numbers import tuple_text
from .._polyhedra.model.linear import Integers, Vector, primitive
from .._polyhedra.model.polyhedron import Description, Generators, Inequalities
from .._support.text import SHORT, shortened
from .description import Section
from .sets import sizes_text
from .view import show_label
from .wording import Wording


def answer_sections(words: Wording, given: Description, both: bool = False) -> Iterator[Section]:
    """First the description that the input was not; then the other, if short or for `both`."""
    contents = words.contents
    if contents.status == "empty":
        if isinstance(given, Inequalities):
            yield from words.view.section(
                "no point satisfies all of", [*contents.multipliers], words.row
            )
        return
    generators, rows = _generators(words, given), _rows(words, given)
    if isinstance(given, Generators):
        yield from rows
        if both or words.view.whole or contents.count <= SHORT:
            yield from generators
    else:
        yield from generators
        if both or words.view.whole or len(contents.facets) <= SHORT:
            yield from rows
        elif contents.facts["dimension"] < given.variables - len(given.equations):
            yield from _equations(words, given)
    yield from _redundant(words, given)


def _generators(words: Wording, given: Description) -> Iterator[Section]:
    contents, rays = words.contents, words.contents.rays
    kept: list[int] = []
    ray_numbers: dict[Integers, int] = {}
    if isinstance(given, Generators):
        spare = set(contents.facts["redundant"])
        kept = [i for i in range(len(given.points)) if i not in spare]
        ray_numbers = _numbers(given.rays)

    def vertex(v: int) -> str:
        point = contents.vertex(v)
        label = words.label("points", kept[v]) if kept else ""
        words.view.numbered.discard(v)
        return f"#{v}: {tuple_text(point)}{label}{_prospects(words, v, point)}"

    def ray(r: int) -> str:
        label = words.label("rays", ray_numbers[primitive(rays[r])]) if ray_numbers else ""
        return f"#{r}: {tuple_text(rays[r])}{label}"

    yield from words.view.section(f"vertices {words.coordinates}", range(contents.count), vertex)
    yield from words.view.section("rays", range(len(rays)), ray)
    yield from words.view.section("lines", contents.lines, tuple_text)


def _numbers(vectors: Sequence[Vector]) -> dict[Integers, int]:
    """Each direction, with the number of the first vector that has it."""
    return {primitive(vectors[i]): i for i in reversed(range(len(vectors)))}


def _prospects(words: Wording, v: int, point: Vector) -> str:
    """The vertex's value, and where its improving edges lead."""
    contents = words.contents
    if contents.goal is None or contents.slopes is None:
        return ""
    value = f"  f = {contents.goal.written(point)}"
    if not words.with_paths or "depends_on_listed_points" in contents.facts:
        return value
    ends, rays = contents.slopes.edges[v], contents.slopes.rays[v]
    ways = [f"to {shortened([f'#{u}' for u in ends])}"] if ends else []
    ways += [f"along ray {shortened([f'#{r}' for r in rays])}"] if rays else []
    return f"{value}, improves {' and '.join(ways)}" if ways else value


def _rows(words: Wording, given: Description) -> Iterator[Section]:
    yield from words.view.section("facets", words.contents.facets, words.row)
    yield from _equations(words, given)


def _equations(words: Wording, given: Description) -> Iterator[Section]:
    hull = words.contents.hull
    stated, hidden = dict[Integers, int](), dict[Integers, int]()
    if hull and isinstance(given, Inequalities):
        stated, hidden = _numbers(given.equations), _numbers(given.rows)

    def equation(row: Vector) -> str:
        text, key = words.relation(row, equation=True), primitive(row)
        if key in stated:
            return text + words.label("equations", stated[key])
        if key in hidden:
            return f"{text}{words.label('rows', hidden[key])}  given as an inequality"
        return text

    yield from words.view.section("equations", hull, equation)


def _redundant(words: Wording, given: Description) -> Iterator[Section]:
    facts, title = words.contents.facts, "redundant (all can be dropped together)"
    if isinstance(given, Inequalities):
        rows = facts["redundant"] + [len(given.rows) + e for e in facts["redundant_equations"]]
        yield from words.view.section(title, rows, words.row)
        return

    def generator(entry: tuple[str, int]) -> str:
        kind, i = entry
        return f"{kind} {tuple_text(getattr(given, f'{kind}s')[i])}{words.label(f'{kind}s', i)}"

    entries = [("point", i) for i in facts["redundant"]]
    yield from words.view.section(
        title, entries + [("ray", i) for i in facts["redundant_rays"]], generator
    )


def incidence_section(words: Wording) -> Iterator[Section]:
    from .._polyhedra.certificates.incidences import incidences

    contents = words.contents
    tight, facets = incidences(contents), contents.facets
    labels = words.view.labels.rows if words.view.labels and not contents.by_points else ()
    uses = Counter(labels)

    def row(i: int) -> str:
        if labels and uses[labels[i]] == 1 and not labels[i].startswith("line "):
            return f"[{show_label(labels[i])}]"
        return words.relation(contents.row(facets[i] if contents.by_points else i))

    def vertex(v: int) -> str:
        return f"{tuple_text(contents.vertex(v))}: {', '.join(map(row, tight[v])) or 'none'}"

    title = "facets through" if contents.by_points else "inequalities that are tight at"
    yield from words.view.section(f"{title} each vertex", range(len(tight)), vertex)


def named_vertices(words: Wording) -> Iterator[Section]:
    """The coordinates of the vertices that the verdict names by number, unless a list had them."""
    if numbers := sorted(words.view.numbered):
        entries = (f"#{v}: {tuple_text(words.contents.vertex(v))}" for v in numbers)
        yield Section(f"the vertices that are named above {words.coordinates}", entries)


def redundancy_line(words: Wording) -> Iterator[str]:
    """How many entries are redundant, in place of their list."""
    facts = words.contents.facts
    keys = ("points", "", "rays") if words.contents.by_points else ("inequalities", "equations", "")
    lists = (facts.get(f"redundant{part}", ()) for part in ("", "_equations", "_rays"))
    sizes = dict(zip(keys, map(len, lists), strict=True))
    if any(sizes.values()):
        yield f"  {sizes_text(sizes)} of the input can be dropped"

"""The costs of checking a polyhedron's lists, and questions about them. See ../budget.py."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from ..budget import (
    BITS_IN_A_LETTER,
    FRACTION,
    borrow,
    hold,
    length,
    longest,
    longest_fraction,
    spend,
)
from ..charge import reading_numbers
from ..reading import MAX_DIGITS

Vector = Sequence[int]
Vectors = Sequence[Vector]
SHORT = 500  # letters of a vector, below which the length of its numbers costs nothing extra

# Reading, and vectors


def reading_table(count: int) -> None:
    spend(20 * count)
    hold(2 * count)


def reading_vectors(texts: list[object], size: int) -> None:
    spend(len(texts) * (20 + 3 * size))
    hold(len(texts) * (2 + size))
    for text in texts:
        if type(text) is str and len(text) > SHORT:
            borrow(2 * text.count(" "))
            reading_numbers(text.split(" "), MAX_DIGITS)


def looking_through(count: int) -> None:
    spend(count)


def keeping(count: int) -> None:
    hold(count)


def keeping_texts(count: int, like: Vector) -> None:
    hold(2 * count * len(like))


def keeping_a_vector(vector: Vector) -> None:
    hold(len(vector), longest(vector))


def common_factor(vector: Vector) -> None:
    spend(4 + len(vector), longest(vector))


def mixing(a: int, u: Vector, b: int, v: Vector) -> None:
    spend(12 + 3 * len(u), longest(u, v, (a, b)))


def adding_a_multiple(total: Vector, weight: int, vector: Vector) -> None:
    spend(4 + 2 * len(total), longest(total, vector), weight.bit_length())


def difference(y: Vector, z: Vector) -> None:
    spend(10 + 2 * len(y), longest(y, z))


def dots(count: int, ones: Vectors, others: Vectors) -> None:
    """The cost of so many dot products, each of one of these vectors with one of the others."""
    if ones and others:
        spend(count * (4 + len(ones[0])), longest(*ones), longest(*others))


# Sets as bits, and the table of signs


def set_operations(count: int, bits: int) -> None:
    spend(count, bits, 0)


def transposing(sets: int, size: int, wanted: int) -> None:
    spend(sets * (2 + size // 32 + wanted // 16) + 4 * wanted)
    borrow(3 * sets, BITS_IN_A_LETTER * size)


def sign_table(first: Vectors, second: Vectors) -> None:
    spend(len(first) * len(second) // 8 + 3 * len(second) * len(second[0]))
    hold(2 * len(first), len(second))  # the table, and the callers' copies of it
    hold(2 * len(second), len(first))


def part_of_a_table(rows: int, columns: int) -> None:
    borrow(3 * rows, BITS_IN_A_LETTER * columns)
    hold(rows)


def sign_words(first: Vectors, count: int, width: int) -> None:
    size, bits = len(first[0]), 8 * width * count
    spend(len(first) * (15 + size) + count * 5)
    spend(3 * count * size, 32 * width, 0)
    borrow(size + 8, bits)
    for a in first:
        spend(2 * (size - a.count(0)) + 10, bits, longest(a))


# Faces and edges


def tallying_walls(walls: int, bits: int) -> None:
    spend(30 + 6 * walls.bit_count(), bits, 0)


def ruling_out(neighbours: int, walls_left: int, bits: int) -> None:
    spend(neighbours.bit_count() * (5 + 3 * walls_left.bit_count()), bits, 0)


def trying_all_pairs(ones: int, tight: list[int], operations_in_one: int) -> None:
    spend(ones * len(tight) ** 2 // operations_in_one, max(tight, default=0).bit_length(), 0)


def seeking_neighbours(count: int, rays: int = 0) -> None:
    spend(30 * count + count * rays.bit_length() // 500)


def keeping_edges(count: int) -> None:
    hold(3 * count)


def ridges(subset: int) -> None:
    """The cost of listing a set's ridges, and of pairing them off."""
    spend(7 * subset.bit_count(), subset.bit_length(), 0)


def pairing_off(waiting: int, faces: int, bits: int) -> None:
    borrow(waiting + faces, bits)
    hold(faces)


def tangent_cone(walls: int) -> None:
    spend(100 + 10 * walls.bit_count())


# The double description method. No entry of a ray is longer than `bits`.


def bits_of_a_ray(walls: Vectors, k: int) -> int:
    """A bound on the length of a ray's entries: each divides a minor of the walls."""
    return sum(sorted(map(longest, walls))[-k:]) + k * k.bit_length() // 2


def unit_vectors(k: int, bits: int) -> None:
    spend(k * k)
    borrow(2 * k * k, bits)


def seeking_a_crossing(lines: int, k: int, bits: int) -> None:
    spend(lines * (4 + k), bits)


def elimination_step(k: int, bits: int) -> None:
    spend(k * (16 + 4 * k), bits)


def heights(rays: int, wall: Vector, just_wall: int, bits: int) -> None:
    spend(rays * (2 + len(wall)), bits, longest(wall))
    spend(100 + 3 * rays, just_wall.bit_length(), 0)


def new_rays(count: int, heights: Vector, wall: Vector, just_wall: int, bits: int) -> None:
    hold((len(heights) + count) * len(wall), bits)
    hold(len(heights) + count, just_wall.bit_length())
    if count:
        spend(count * (12 + 3 * len(wall)), longest(heights), bits)


def keeping_rays(count: int, walls: list[int]) -> None:
    hold(2 * count, max(walls, default=0) // 2)


# Surfaces and triangulations


def reading_cells(count: int) -> None:
    spend(30 * count)
    hold(4 * count)


def shadows(centre: Vector, places: Vectors) -> None:
    dots(2 * len(places), [centre], places)
    hold(8 * len(places), longest(centre) + longest(*places))


def surface(cells: int, shadows: Vectors, given: Vectors, found: Vectors) -> None:
    """Each cell, and each given vector, takes a few determinants and a few products."""
    count = cells + len(given)
    spend(200 * count)
    spend(30 * count, longest(*shadows))
    dots(5 * count + len(found), given, found)
    hold(25 * count)
    hold(len(found), 8 * longest(*found))


def cell_of_a_triangulation(d: int, members: int) -> None:
    spend(40 + 10 * d)
    hold(2 + d, members // (d + 1))


# The graph


def graph(vertices: int, edges: int) -> None:
    """The cost of building the graph, and of one search along its edges."""
    spend(10 * vertices + 10 * edges)
    borrow(8 * vertices + edges)


def step_of_all_searches(vertices: int, degrees: int, sources: int) -> None:
    borrow(2 * vertices, sources)
    spend(degrees + 4 * vertices, sources // 2, 0)


def topological_order(links: Collection[list[int]]) -> None:
    spend(sum(30 + 10 * len(ends) for ends in links))


# Objectives, whose coefficients have so many `bits`


def polar(terms: int, bits: int, y: Vector) -> None:
    spend(10 + len(y) // 8 + 3 * terms, bits, longest(y))


def slope(g: Vector, z: Vector) -> None:
    spend(10 + len(z), longest(g), longest(z))


def value(bits: int, y: Vector) -> None:
    spend(FRACTION)
    spend(3, bits + 2 * longest(y))


def gradient(bits: int, y: Vector) -> None:
    spend(FRACTION * len(y))
    spend(len(y), bits + longest(y))


def squaring(form: Collection[Fraction], weight: Fraction, terms_so_far: int) -> None:
    bits = 2 * longest_fraction(form, [weight])
    spend(len(form), bits)
    borrow(6 * terms_so_far + 3 * len(form) ** 2, bits // 4)


def all_slopes(
    bits: int, points: Vectors, rays: Vectors, lines: Vectors, edges: int, unbounded_edges: int
) -> None:
    products = 2 * edges + unbounded_edges + len(points) * (1 + len(lines))
    by = longest(*points, *rays, *lines)
    spend(products * (6 + len(points[0])), bits + by, by)
    hold(5 * len(points) + edges // 4)


def conjugate_directions(g: Vector, y: Vector, directions: Vectors, k: int) -> None:
    dots(2 * (len(directions) - k), [g], [y, *directions[k:]])
    borrow(len(directions) * len(y), longest(g) + longest(y))


def comparison(a: Fraction, b: Fraction) -> None:
    spend(2, length(a), length(b))


# A shadow in the plane


def projecting(forms: list[dict[int, int]], y: Vector) -> None:
    bits, by = longest(*(form.values() for form in forms)), longest(y)
    spend(5 * FRACTION)
    spend(8 + 2 * sum(map(len, forms)), bits + by, by)
    hold(8, 2 * (bits + by))


def moving(spots: Sequence[Sequence[Fraction]], by: Sequence[Sequence[Fraction]]) -> None:
    bits = longest_fraction(*spots, *by)
    spend(8 * len(spots), bits)
    hold(8 * len(spots), bits)


def hull_in_the_plane(spots: Sequence[Sequence[Fraction]]) -> None:
    operations = len(spots) * (20 + len(spots).bit_length())  # for the turns, and for sorting
    spend(FRACTION * operations)
    spend(operations, longest_fraction(*spots))

"""A picture is judged by what its figure holds, and not by its pixels."""

import json
import re
from itertools import product
from xml.etree import ElementTree

import pytest
from matplotlib import rc_context
from support import PYRAMID, SQUARE, VERSION_1, cube, ine, points, rows

import certify
from certify import InputError, Polyhedron
from certify._kinds.pictures import sets_figure
from certify._polyhedra.formats.numbers import exact
from certify._polyhedra.model.linear import dot, minus
from certify._polyhedra.pictures.figures import render
from certify._polyhedra.pictures.sets import axes_for
from certify._polyhedra.pictures.solid import solid
from certify._support.budget import Budget
from certify._support.text import cut_text, number_within

SHOP = "maximize 3 tables + 2 chairs\ntables + chairs <= 9\n2 tables + chairs <= 13\n"
SHOP += "tables >= 0\nchairs >= 0\n"
CORNERS = list(product((0, 1), repeat=3))

# The set; the sizes of its faces; and how many faces, edges and cut edges the window adds or has.
SOLIDS = {
    "square": (lambda: rows(SQUARE), [4], 0, 4, 0),
    "pyramid": (lambda: rows([[9, 0, 0, 1], *PYRAMID, PYRAMID[1]]), [3, 3, 3, 3, 4], 0, 8, 0),
    "cube by points": (lambda: points([["1/2", 0, 0], *CORNERS]), [4] * 6, 0, 12, 0),
    "flat": (lambda: points([[0, 0, 0], [0, 1, 1], [0, 0, 1], [0, 1, 0]]), [4], 0, 4, 0),
    "segment": (lambda: points([[0, 0], [1, 2]]), [], 0, 1, 0),
    "point": (lambda: points([[1, 2, 3]]), [], 0, 0, 0),
    "quadrant": (lambda: rows(SQUARE[:2]), [4], 0, 2, 2),
    "octant": (lambda: rows(cube(3)[::2]), [4, 4, 4], 3, 3, 9),
    "slab": (lambda: rows(cube(3)[:2]), [4, 4], 4, 0, 12),
    "line": (lambda: rows([], [[0, 1, -1]]), [], 0, 1, 0),
    "space": (lambda: rows([[1, 0, 0, 0]]), [], 6, 0, 12),
}


def figure(certificate):
    return sets_figure(certificate._checked, Budget())


def legend(drawn):
    return [text.get_text() for box in drawn.legends for text in box.get_texts()]


@pytest.mark.parametrize("name", SOLIDS)
def test_the_faces_and_edges_that_are_drawn(name):
    make, sizes, *counts = SOLIDS[name]
    contents = make()._lists
    body = solid(contents, axes_for([contents], contents.names).window)
    assert sorted(len(face.corners) for face in body.faces if not face.is_cut) == sizes
    assert [sum(face.is_cut for face in body.faces), len(body.edges), len(body.cuts)] == counts
    graph = set(map(frozenset, body.edges + body.cuts))
    for corners, normal, _ in body.faces:
        assert all(frozenset((corners[k - 1], v)) in graph for k, v in enumerate(corners))
        if normal:
            assert max(dot(normal, minus(x, body.corners[corners[0]])) for x in body.corners) == 0
    figure(make())


def test_the_optimum_is_marked_in_the_users_names(tmp_path):
    (tmp_path / "shop.txt").write_text(SHOP)
    shop = Polyhedron.read(tmp_path / "shop.txt")
    for certificate in (certify.polytope(shop), certify.solve(shop)):
        drawn = figure(certificate)
        [axes] = drawn.axes
        assert (axes.get_xlabel(), axes.get_ylabel()) == ("tables", "chairs")
        assert drawn.get_suptitle() == "maximize 3 tables + 2 chairs\nthe maximum is 22, at (4, 5)"
        [star] = [line for line in axes.lines if line.get_label() == "maximum"]
        assert star.get_xydata().tolist() == [[4, 5]]


@pytest.mark.parametrize(
    ("table", "questions", "entries"),
    [
        (SQUARE, {}, []),
        (PYRAMID, {"objective": "x3", "minimize": True}, ["minimum", "all optimal points"]),
        (SQUARE[:2], {"objective": "x1"}, ["ray", "the objective has no bound this way"]),
        (cube(3)[:1], {}, ["where the picture cuts it off", "ray", "line"]),
    ],
)
def test_the_legend(table, questions, entries):
    assert legend(figure(rows(table, **questions))) == entries


def test_hidden_edges_are_faint():
    edges = figure(rows(cube(3))).axes[0].collections[1:]
    assert [(len(own._segments3d), own.get_alpha()) for own in edges] == [(9, None), (3, 0.4)]


def test_numbers_that_no_float_holds():
    [axes] = figure(points([[10**20, 0], [10**20 + 1, 0], [10**20, "1e-400"]])).axes
    assert axes.get_xlabel() == "x1 - 100000000000000000000"
    assert axes.get_ylabel() == "x2, in units of 1e-400"
    assert sorted(axes.lines[0].get_xydata().tolist()) == [[0, 0], [0, 1], [1, 0]]


def test_a_number_is_exact_or_says_that_it_is_not():
    shown = [number_within(exact(x), 6) for x in ("-22/7", "1/3000000", "25e30", "12345678")]
    assert shown == ["-22/7", "≈3.333e-7", "2.5e+31", "≈1.235e+7"]
    assert cut_text("x + 123456 y", 11) == "x + ..."


def test_a_users_text_stays_text():
    names = [r"$\bad{$", "--><script>中"]
    document = json.loads(bytes(rows(SQUARE, objective="x1"))) | {"names": names}
    with rc_context({"svg.fonttype": "none"}):
        svg = render(figure(certify.check(json.dumps(document).encode())))
    tree = ElementTree.fromstring(svg)
    assert not [node for node in tree.iter() if node.tag.endswith("script")]
    assert {r'"$\\bad{$"', r'"--><script>\u4e2d"'} <= set(tree.itertext())


def test_a_large_set_makes_a_small_file():
    svg = render(figure(points([[t, t * t] for t in range(5002)])))
    assert len(re.findall(b"<path", svg)) < 100


def test_each_kind_of_certificate(tmp_path):
    square, wide = Polyhedron.from_inequalities(SQUARE), Polyhedron.from_inequalities(SQUARE[:2])
    walk = certify.walk(square, objective="x1")
    assert legend(figure(certify.contains(wide, square))) == ["the outer set", "the inner set"]
    assert legend(figure(certify.solve(square))) == ["a feasible point"]
    others = [certify.build(2), certify.build(2, succinct=True), certify.minimal(square)]
    for certificate in (*others, walk.certificate, certify.minkowski_sum(square, square)):
        assert len(figure(certificate).axes[0].texts) == 4
    walk.plot(tmp_path / "walk.pdf")
    assert (tmp_path / "walk.pdf").read_bytes().startswith(b"%PDF")


def test_certificates_of_the_first_release():
    old = [certify.check(json.dumps(document).encode()) for document in VERSION_1.values()]
    drawable = [own for own in old if len(own.names) in (2, 3) and own.facts.status != "empty"]
    assert {own.facts.status for own in drawable} == {"bounded", "unbounded"}
    assert all(figure(own).axes[0].collections for own in drawable)


@pytest.mark.parametrize(
    ("table", "name", "message"),
    [
        (cube(4), "p.png", "needs two or three variables, and this set has 4"),
        ([[-1, 0, 0]], "p.png", "the set is empty"),
        (SQUARE, "p.gif", "must end in"),
    ],
)
def test_what_python_cannot_draw(table, name, message, tmp_path):
    with pytest.raises(InputError, match=message):
        rows(table).plot(tmp_path / name)
    assert not (tmp_path / name).exists()


def test_the_commands(cli, tmp_path):
    (tmp_path / "cube.ine").write_text(ine(cube(3)))
    assert cli("polytope", "cube.ine", "--plot", "p.png").out.endswith("wrote p.png\n")
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert cli("project", "cube.ine", "--onto", "s = x1 + x2", "x3", "--plot", "p.svg").code == 0
    assert "<!-- s -->" in (tmp_path / "p.svg").read_text()


def test_the_commands_refuse_before_they_spend_a_step(cli, tmp_path):
    (tmp_path / "cube.ine").write_text(ine(cube(30)))
    for words, count in ((["polytope"], 30), (["project", "--onto", "x1"], 1)):
        ended = cli(words[0], "cube.ine", *words[1:], "--plot", "p.png", "--budget", "1")
        assert (ended.code, f"this set has {count}; " in ended.err) == (2, True)


def test_an_empty_set_is_verified_and_not_drawn(cli, tmp_path):
    (tmp_path / "empty.txt").write_text("x + y <= 0\nx + y >= 1\n")
    ended = cli("polytope", "empty.txt", "--plot", "p.png")
    assert (ended.code, "p.png is not written" in ended.err) == (0, True)
    assert not (tmp_path / "p.png").exists()

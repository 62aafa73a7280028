"""No vertex or edge is handed out on the builder's word."""

from pathlib import Path

import pytest
from flint import fmpq
from support import rows

import certify
from certify._paper.certificates import parabola, tower, unlisted
from certify._paper.formulas import construction
from certify._paper.formulas.instance import Instance
from certify.checker.paper import instance as transcription


@pytest.fixture
def succinct(cli):
    certify.build(5, succinct=True).save("s.json")
    return certify.check("s.json")


@pytest.mark.parametrize(("n", "d"), [(4, 1), (8, 2), (20, 5), (24, 4), (18, 3)])
def test_a_succinct_certificate_gives_what_enumeration_finds(n, d):
    own = certify.build(d, n, succinct=True)
    general = rows(own.facets)
    number = [own.vertices.index(point) for point in general.vertices]
    assert sorted(number) == list(range(len(own.vertices)))
    assert own.edges == sorted(tuple(sorted((number[v], number[u]))) for v, u in general.edges)


@pytest.mark.parametrize("t", [0, 17, 31])
@pytest.mark.parametrize("j", [0, 2, 4])
def test_a_false_vertex_in_a_list_is_not_handed_out(cli, succinct, monkeypatch, t, j):
    real = parabola.block

    def faulty(*arguments):
        block = real(*arguments)
        point = block["vertices"][t]
        block["vertices"][t] = (*point[:j], str(fmpq(point[j]) + 1), *point[j + 1 :])
        return block

    monkeypatch.setattr(parabola, "block", faulty)
    for use in (lambda: succinct.vertices, lambda: succinct.plot_shadow("s.svg")):
        with pytest.raises(certify.Undecided, match="finder is at fault"):
            use()
    assert cli("export", "s.json", "--format", "ext", "-o", "s.ext").code == 3
    assert [path.name for path in Path().iterdir()] == ["s.json"]


FAULTS = {
    "another vertex": lambda Q, t: tower.one_vertex(Q, (t + 2) % Q.M),
    "last coordinate": lambda Q, t: ((*(v := tower.one_vertex(Q, t))[0][:-1], fmpq(-1)), v[1]),
    "first coordinate": lambda Q, t: ((fmpq(1, 2), *(v := tower.one_vertex(Q, t))[0][1:]), v[1]),
    "tight rows": lambda Q, t: (tower.one_vertex(Q, t)[0], tower.one_vertex(Q, t ^ 1)[1]),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_false_single_vertex_is_not_handed_out(cli, succinct, monkeypatch, fault):
    monkeypatch.setattr(unlisted, "one_vertex", FAULTS[fault])
    for words in (("vertex", 6, "--dim", 5), ("walk", "s.json", "--start", 6)):
        ended = cli(*words)
        assert (ended.code, "finder is at fault" in ended.out) == (3, True)


def test_a_false_far_end_is_not_handed_out(monkeypatch):
    monkeypatch.setattr(unlisted, "one_vertex", lambda Q, t: tower.one_vertex(Q, t + (t == 7)))
    with pytest.raises(certify.Undecided, match="vertex 7"):
        certify.vertex(6, 4)


def test_a_wrong_formula_of_the_builder_is_caught(monkeypatch):
    monkeypatch.setattr(construction, "w", construction.v)
    with pytest.raises(certify.Undecided):
        certify.vertex(5, 100)


def test_one_vertex_needs_the_whole_induction(monkeypatch):
    """Vertex 0 lies strictly inside row 2 with or without the slip, but other vertices do not."""
    real = transcription.Level.rows

    def slipped(level):
        found = real(level)
        found[2] = found[2]._replace(b=found[2].b + 1)
        return found

    monkeypatch.setattr(transcription.Level, "rows", slipped)
    with pytest.raises(certify.Undecided, match="row 2 is no edge of V"):
        certify.vertex(0, 4)


@pytest.mark.parametrize(("n", "d"), [(4, 1), (20, 5), (24, 4)])
def test_value_and_slope_are_those_of_the_objective(n, d):
    f, Q = tower.describe(Instance(n, d)).objective, Instance(n, d)
    for t in range(Q.M - 1):
        found = certify.vertex(t, d, n)
        point, direction = (
            tuple(fmpq(*x.as_integer_ratio()) for x in vector)
            for vector in (found.point, found.improving_edge.direction)
        )
        assert str(f(point)) == str(found.value)
        slope = sum(g * z for g, z in zip(f.gradient(point), direction, strict=True))
        assert str(slope) == str(found.improving_edge.slope)


@pytest.mark.parametrize(("N", "d"), [(4, 17_262), (16, 6_733), (1024, 552)])
def test_a_succinct_certificate_reaches_as_far_as_in_0_1_0(cli, monkeypatch, N, d):
    assert parabola.require_succinct_fits(Instance(N * d, d)) is None
    monkeypatch.setattr(tower, "_sizes", None)  # no level is begun
    ended = cli("build", "--succinct", "-o", "s.json", "--dim", d + 1, "--n", N * (d + 1))
    assert (ended.code, "past the limit of 1 GiB" in ended.err) == (2, True)


@pytest.mark.parametrize(("N", "d"), [(4, 10_800), (4, 20_000), (1024, 20_000)])
def test_a_vertex_of_any_instance_is_begun(monkeypatch, N, d):
    def begun(*_):
        raise InterruptedError

    monkeypatch.setattr(tower, "_sizes", begun)
    with pytest.raises(InterruptedError):
        certify.vertex(5, d, N * d)


def test_a_vertex_with_the_largest_polygon():
    assert certify.vertex(1024**2 + 5, 6, 6144).improving_edge.to == 1024**2 + 6

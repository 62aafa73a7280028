"""Each kind of certificate takes the same route, from its finder to how it is shown."""

import json
import re
from html import unescape
from importlib import import_module
from pathlib import Path

import pytest
from support import ROOT, places

import certify
from certify._cli.output import show
from certify._kinds.kind import Description, Kind, View
from certify._kinds.table import MODULES
from certify._paper.certificates import parabola
from certify._polyhedra.certificates import drafts, layout

# In four variables, so that no picture is drawn.
FILES = {
    "plan.txt": "max 3p + 2q\nwood: p + q <= 9/2\nspare: p <= 9\np, q >= 0\nr = 0\ns = 0\n",
    "points.txt": "variables p, q, r, s\n0 <= p <= 1\nq = 0\nr = 0\ns = 0\n",
}


def read(name="plan.txt"):
    return certify.Polyhedron.read(name)


# For each module of the table: a command, the same call in Python, and a fact in its first lines.
CASES = {
    "paper": ("build --dim 2", lambda: certify.build(2), "path_length"),
    "polyhedron": ("polytope plan.txt", lambda: certify.polytope(read()), "optimum.value"),
    "program": ("solve plan.txt", lambda: certify.solve(read()), "optimum.value"),
    "projection": (
        "project plan.txt --onto t=p+q",
        lambda: certify.project(read(), ["t=p+q"]),
        "vertices",
    ),
    "minimal": ("minimal plan.txt", lambda: certify.minimal(read()), None),
    "containment": (
        "contains plan.txt points.txt",
        lambda: certify.contains(read(), read("points.txt")),
        None,
    ),
    "face": (
        "face plan.txt --where p+q<=9/2",
        lambda: certify.face(read(), where="p+q<=9/2"),
        "face_dimension",
    ),
    "run": ("walk plan.txt", lambda: certify.walk(read()).certificate, "objective_value"),
}
each_kind = pytest.mark.parametrize("module", CASES)


@pytest.fixture(autouse=True)
def files(cli):
    for name, text in FILES.items():
        Path(name).write_text(text)


def test_the_table_has_each_kind_of_the_schema_and_each_module_a_case():
    schema = json.loads((ROOT / "certify/certificate.schema.json").read_text())
    stated = [value for path, value in places(schema) if path[-2:] == ("properties", "kind")]
    kinds = {kind for own in stated for kind in own.get("enum", [own.get("const")])}
    assert kinds - {None, "shard"} == set(MODULES)
    assert set(MODULES.values()) == set(CASES)


@each_kind
def test_a_module_leaves_nothing_out(module):
    wanted = {"COMMAND", *(name for name in vars(Kind) if not name.startswith("_"))}
    assert wanted <= set(vars(own := import_module(f"certify._kinds.{module}")))
    assert CASES[module][0].split()[0] == own.COMMAND


def words(text):
    return re.sub(r":?(\s|$)+", " ", text).strip()


@each_kind
def test_terminal_json_and_notebook_agree(cli, module):
    command, call, fact = CASES[module]
    made, certificate = cli(*command.split(), "-o", "c.json"), call()
    assert Path("c.json").read_bytes() == bytes(certificate)
    assert MODULES[json.loads(bytes(certificate))["kind"]] == module

    checked = cli("check", "c.json")
    by_role = made.out.replace("plan.txt", "the outer set").replace("points.txt", "the inner set")
    assert (made.code, by_role.splitlines()[0]) == (checked.code, checked.out.splitlines()[0])
    notebook = words(unescape(re.sub(r"<[^>]*>", " ", certificate._repr_html_())))
    lines = checked.out.splitlines()  # where these only count the redundant rows, it lists them
    assert [x for x in lines if words(x) not in notebook and "can be dropped" not in x] == []

    first = cli(*command.split(), "-o", "c.json", "--json").json
    again = cli("check", "c.json", "--json").json
    assert {"verdict", "facts", "statement"} <= set(again)
    assert {key: first[key] for key in again} == again
    if fact:
        value = dict(places(again["facts"]))[tuple(fact.split("."))]
        assert re.search(rf"[ (]{value}\b", checked.out.partition("\nthe ")[0])


def spoilt_number(body):
    """The last fraction in the file, which belongs to the proof, has another sign and size."""
    text = json.dumps(body)
    *_, last = re.finditer(r'(?<=")-?[0-9][0-9/ -]*(?=")', text)
    return json.loads(f"{text[: last.start()]}-17{text[last.end() :]}")


CORRUPTIONS = {
    "a false proof": spoilt_number,
    "half a proof": lambda body: dict(list(body.items())[:-1]) | {"more": []},
    "other names": lambda body: body | {"names": ["q", "p", "r", "s"]},
}


@each_kind
@pytest.mark.parametrize("corruption", CORRUPTIONS)
def test_a_corrupted_finder_leaves_the_question_undecided(cli, monkeypatch, module, corruption):
    def encode(kind, body, version=1):
        is_outermost = MODULES[kind] == module
        return layout.encode(kind, CORRUPTIONS[corruption](body) if is_outermost else body, version)

    monkeypatch.setattr(drafts, "encode", encode)
    monkeypatch.setattr(parabola, "encode", encode)
    command, call, _ = CASES[module]
    ended = cli(*command.split(), "-o", "c.json")
    assert (ended.code, Path("c.json").exists()) == (3, False)
    assert ended.out.startswith("undecided: certify's finder is at fault")
    with pytest.raises(certify.Undecided, match="finder is at fault"):
        call()


@pytest.mark.parametrize(
    "command",
    [
        "contains points.txt plan.txt",
        "solve plan.txt --maximize p*q",
        "walk plan.txt --rule all",
        "walk plan.txt --rule bland --rule dantzig",
        "family klee-minty --dim 2",
    ],
)
def test_a_result_without_one_certificate_has_its_statement_too(cli, command):
    assert len(cli(*command.split(), "--json").json["statement"]["variables"]) in (2, 4)


def test_words_that_reject_never_end_with_exit_code_0():
    with pytest.raises(AssertionError, match="disagree"):
        show(Description(["rejected: it is not"]), View())

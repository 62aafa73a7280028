"""Wrong usage gets its cause, from Python and from the command line."""

import os
import sys
from pathlib import Path

import pytest
from support import Q4, SQUARE, ine, points, rows

import certify
from certify import InputError, Polyhedron
from certify._polyhedra.certificates import drafts
from certify._support import files as _files

BOX = Polyhedron.from_inequalities(SQUARE)
MISUSE = {
    "needs a point": lambda: certify.walk(rows([[-1, 0]]), objective="x1"),
    "no objective to minimise": lambda: rows(SQUARE, minimize=True),
    "expected True or False": lambda: rows(SQUARE, minimize="x1"),
    "shadow-vertex only": lambda: certify.walk(BOX, objective="x1", auxiliary="x2"),
    "no list of the vertices": lambda: rows(SQUARE, from_answer=BOX),
    "must not be negative": lambda: certify.walk(certify.build(2), max_iterations=-1),
    "expected two expressions": lambda: rows(SQUARE, shadow="x1"),
    "expected a string": lambda: rows(SQUARE, objective=1),
    "start vertex needs an objective": lambda: rows(SQUARE, start=0),
    "needs at least one row": lambda: Polyhedron.from_points([]),
    "form: expected": lambda: certify.deformed_product(BOX, "x1", BOX, BOX, form="rays"),
    "tolerance must be": lambda: rows(SQUARE).compare(BOX, tolerance=1),
    "format must be one of": lambda: rows(SQUARE).export("xls"),
    "at least one variable": lambda: rows([[1]]).export("lp"),
    "solver must be one of": lambda: rows(SQUARE).ask_solver("other"),
    "no shadow to plot": lambda: rows(SQUARE).plot_shadow("p.svg"),
    "too large to draw": lambda: points([[0], [10**400]], shadow=("x1", "x1")).plot_shadow("p.svg"),
    "at most 2000 variables": lambda: certify.walk(certify.build(2002, succinct=True)),
    "far past the limits": lambda: certify.build(10**31),
}


@pytest.mark.parametrize("message", MISUSE)
def test_from_python(message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        MISUSE[message]()
    assert os.listdir() == []


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("polytope f --tolerance 1e-6", "--tolerance needs --compare"),
        ("polytope f --shadow x1 x2 --plot p.svg -o p.svg", "name the same file"),
        ("polytope f --export a.ext -o a.ext", "name the same file"),
        ("polytope f --export a.doc", "end it in .ext"),
        ("polytope f --export f --format ine", "would be overwritten"),
        ("polytope f --from f", "no list of the vertices"),
        ("polytope f --from f --compare f", "not allowed with"),
        ("polytope f --minimize", "no objective to minimise"),
        ("polytope f --minimize x1 --objective x2", "two objectives"),
        ("walk f --auxiliary x1", "shadow-vertex only"),
        ("walk f --rule each --trace", "--trace shows one run"),
    ],
)
def test_flags_that_do_not_go_together(cli, words, message):
    Path("f").write_text(ine(SQUARE))
    ended = cli(*words.split())
    assert (ended.code, message in ended.err, os.listdir()) == (2, True, ["f"])


def test_an_extra_that_is_not_installed(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "cvc5", None)
    monkeypatch.setitem(sys.modules, "distributed", None)
    ended = cli("prove", "lemma-3.4", "--solver", "cvc5")
    assert (ended.code, "cvc5 is not installed" in ended.out) == (3, True)
    ended = cli("check", Q4, "--scheduler", "unused")
    assert (ended.code, "needs Dask" in ended.err) == (2, True)


def test_a_pipe_has_the_limit_of_a_file(monkeypatch):
    monkeypatch.setattr(_files, "MAX_TEXT_BYTES", 10)
    source, sink = os.pipe()
    os.write(sink, ine(SQUARE).encode())
    os.close(sink)
    with open(source), pytest.raises(InputError, match="past the limit"):
        Polyhedron.read(f"/dev/fd/{source}")


def test_a_certificate_that_the_checker_could_not_read(monkeypatch):
    monkeypatch.setattr(drafts, "MAX_FILE_BYTES", 15)
    with pytest.raises(InputError, match="the certificate takes"):
        rows(SQUARE)


def test_a_folder_that_cannot_be_written(cli, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    ended = cli("all")
    assert (ended.code, "cannot write there" in ended.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "keywords"), [(([[1]], [1]), {}), (("f.ine",), {}), ((), {"A": [[1]], "b": [1]})]
)
def test_the_constructor_names_the_class_methods(arguments, keywords):
    with pytest.raises(InputError, match=r"Polyhedron.from_matrix\(A, b\)"):
        Polyhedron(*arguments, **keywords)

"""On a small file the time goes to imports, so the common commands load only what they use."""

import json
import subprocess
import sys

import pytest
from support import PYRAMID, Q4, environment, ine, rows

HEAVY = {
    *("sympy", "z3", "cvc5", "matplotlib", "jinja2", "latex2mathml", "pylatexenc", "lark"),
    *("numpy", "distributed", "multiprocessing", "concurrent", "subprocess", "logging"),
}
NOT_FOR_POLYTOPE = HEAVY | {
    *("rich", "threading", "tempfile", "shutil", "zipfile", "tarfile", "importlib.metadata"),
    *("certify._api.results", "certify._paper", "certify._polyhedra.smt"),
    *("certify._polyhedra.pivoting.algorithm", "certify._polyhedra.formats.writers"),
    *("certify._polyhedra.certificates.audit", "certify._polyhedra.optimisation.guess"),
    *("certify.checker.runs", "certify.checker.inclusions"),
}
NOT_FOR_CHECK = NOT_FOR_POLYTOPE | {
    *("flint", "dataclasses", "inspect", "certify._api", "certify._polyhedra.certificates"),
}


def after_main(expression, words, folder, env=None):
    """The expression's value, in a fresh process that has run the command."""
    program = (
        "import json, os, sys; at_start = set(sys.modules); from certify._cli.main import main;"
        f"code = main(); print(json.dumps([code, {expression}]))"
    )
    command = [sys.executable, "-c", program, *map(str, words)]
    printed = subprocess.check_output(command, cwd=folder, env=env or environment(), text=True)
    code, value = json.loads(printed.splitlines()[-1])
    assert code == 0
    return value


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["--version"], NOT_FOR_CHECK | {"certify.checker"}),
        (["check", Q4], NOT_FOR_CHECK),
        (["check", "pyramid.json", "--json"], NOT_FOR_CHECK),
        (["polytope", "pyramid.ine", "-o", "c.json"], NOT_FOR_POLYTOPE),
        (["polytope", "triangle.ext"], NOT_FOR_POLYTOPE),
        (["solve", "pyramid.ine", "--maximize", "x1"], {"certify._paper", "certify._studies"}),
        (["claims"], HEAVY - {"logging"} | {"flint"}),
    ],
)
def test_what_must_not_be_loaded(tmp_path, words, unwanted):
    (tmp_path / "pyramid.ine").write_text(ine(PYRAMID))
    (tmp_path / "triangle.ext").write_text(ine([[1, 0, 0], [1, 1, 0], [1, 0, 1]], "V"))
    rows(PYRAMID).save(tmp_path / "pyramid.json")
    loaded = set(after_main("list(set(sys.modules) - at_start)", words, tmp_path))
    assert "certify._cli.arguments" in loaded
    assert loaded & unwanted == set()


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_numpy_starts_no_threads(tmp_path):
    env = {name: value for name, value in environment().items() if not name.endswith("_THREADS")}
    threads = "__import__('numpy') and len(os.listdir('/proc/self/task'))"
    assert after_main(threads, ["--version"], tmp_path, env) == 1

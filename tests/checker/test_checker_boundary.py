"""What makes the checker worth trusting: it stands alone."""

import ast
import re
import subprocess
import sys

import grimp
import pytest
from support import Q4, ROOT

CHECKER = sorted((ROOT / "certify" / "checker").rglob("*.py"))


def foreign_imports(source, depth=1):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (
                a.name for a in node.names if a.name.split(".")[0] not in sys.stdlib_module_names
            )
        elif isinstance(node, ast.ImportFrom):
            own, standard = (
                0 < node.level <= depth,
                (node.module or "").split(".")[0] in sys.stdlib_module_names,
            )
            if not own and (node.level or not standard):
                yield node.module


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_standard_library_only_and_no_assert(path):
    source = path.read_text()
    assert not list(foreign_imports(source, len(path.relative_to(ROOT / "certify").parts) - 1))
    nodes = list(ast.walk(ast.parse(source)))
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    assert not names & {"eval", "exec", "__import__", "importlib", "import_module", "float"}


@pytest.mark.parametrize(
    "line", ["import flint", "from .._errors import x", "from certify import x"]
)
def test_a_foreign_import_is_seen(line):
    assert list(foreign_imports(line))


def test_nothing_but_one_adapter_imports_the_checker():
    users = {
        path.relative_to(ROOT).as_posix()
        for path in (ROOT / "certify").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ImportFrom) and "checker" in (node.module or "")
    }
    assert users == {"certify/_support/checking.py"}


@pytest.mark.parametrize("path", [Q4, Q4.with_name("n16-d4-succinct.json")], ids=lambda p: p.name)
def test_a_certificate_of_the_paper_loads_no_other_folder(path):
    script = (
        "import sys; from checker.__main__ import check;"
        "print(check(sys.argv[1])['verdict'], *sys.modules)"
    )
    command = [sys.executable, "-c", script, path]
    ended = subprocess.run(command, cwd=ROOT / "certify", capture_output=True, text=True)
    verdict, *loaded = ended.stdout.split()
    assert verdict == "verified"
    folders = {name.split(".")[1] for name in loaded if re.fullmatch(r"checker\.\w+\..+", name)}
    assert folders == {"paper"}


@pytest.mark.parametrize("folder", ["model", "optimisation", "geometry", "inclusions", "pivoting"])
def test_no_finder_reaches_the_checker_even_through_the_adapter(folder, imports):
    chains = imports.find_shortest_chains(f"certify._polyhedra.{folder}", "certify.checker")
    assert chains == set()
    assert imports.find_shortest_chains("certify._api", "certify.checker")


@pytest.fixture(scope="module")
def imports():
    return grimp.build_graph("certify", cache_dir=None)


@pytest.mark.parametrize("path", CHECKER, ids=lambda path: path.name)
def test_costs_stand_apart_from_checks(path):
    """A reader may skip charge.py and the lines that call it, so nothing there may decide."""
    nodes = list(ast.walk(ast.parse(path.read_text())))
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    if path.name == "charge.py":
        assert not names & {"require", "Rejected", "Malformed"}
        stores = [n for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store | ast.Del)]
        assert all(isinstance(node, ast.Name | ast.Tuple) for node in stores)
    elif path.name != "budget.py":
        assert not names & {"spend", "hold", "hold_letters", "borrow"}

"""Holds the bundle of a study against what certify makes of that study.

The sender's study orders the work. So all that takes none is compared first, and the rest has a
budget.
"""

import json
from importlib import metadata
from pathlib import Path
from typing import Any

from ..._support.budget import CHECK_BUDGET, STUDY_BUDGET
from ..._support.checking import examine
from ..._support.errors import CertifyError, InputError, Undecided
from ..._support.parallel import Map
from ..._support.solvers import Solver
from ..._support.version import __version__
from ..notation.reader import parse_study
from ..results import Options, StudyResults, check_study
from . import manifest, run_record, survey
from .common import CHECKER, PAGE, README, REPORT, RUN, SCHEMA, hash_of
from .comparison import Comparison, Reproduction
from .drawings import without_drawings
from .study_bundle import fixed_files, reports

# Floats choose among the witnesses of these kinds, so another machine may write other bytes.
_CHOSEN_BY_FLOATS = ("program", "projection", "containment")
_DEPEND_ON_THE_WITNESS = ("point", "ray", "dual_values", "conflict", "diameter_pair", "preserved")
_LARGEST_REPORT = 2**28  # bytes; a report grows with the claims times the instances
_UNFINISHED = "the sender's run was cut short by a time-out or a budget, and cannot be repeated"


def reproduce_study(
    folder: Path, listed: manifest.Manifest, budget: int = STUDY_BUDGET, share: Map = map
) -> Reproduction:
    names = [path for path, entry in listed.files.items() if entry.recipe["make"] == "study"]
    if len(names) != 1:
        raise InputError(
            f"{folder / manifest.NAME}: it must list just one file that ends in .study"
        )
    [name], recipe = names, listed.files[REPORT].recipe
    stated = list(dict.fromkeys([*listed.files, README, CHECKER, SCHEMA]))
    as_sent = _comparison(folder, listed, stated)
    text = _the_study(as_sent, name, recipe["study"])
    as_sent.check_the_unhashed()
    as_sent.check_the_page_hash()
    if as_sent.finish_early():
        return as_sent.result
    try:
        if as_sent.result.release != __version__:
            raise Undecided(f"only certify {as_sent.result.release} can rebuild it")
        options = Options(Solver(recipe["solver"]), recipe["coq"], recipe["set"], budget)
        results = check_study(parse_study(text, name), options, share)
    except Undecided as error:
        return _unjudged(as_sent, name, str(error))
    except InputError as error:
        as_sent.result.differing[name] = f"certify writes no bundle for it: {error}"
        return as_sent.finish()

    made, (report, page) = fixed_files(results.study, name) | results.files, reports(results)
    comparison = _comparison(folder, listed, [*made, REPORT])
    cut_short = results.unfinished or _UNFINISHED * (not recipe["finished"])
    cut_short = cut_short or _other_solver(as_sent, recipe["solver"])
    if cut_short and as_sent.read(REPORT) != report:
        same = _statuses(as_sent.read(REPORT)) == _statuses(report)
        cut_short += f"; here the claims get {'the same' if same else 'other'} statuses"
        as_sent.rebuild([README, CHECKER, SCHEMA], made.__getitem__)
        return _unjudged(as_sent, name, cut_short)
    comparison.rebuild(list(made), made.__getitem__)
    comparison.compare_reports({REPORT: report, PAGE: without_drawings(page)})
    _check_other_witnesses(comparison, results, budget)
    comparison.check_the_unhashed()
    comparison.result.title = results.study.title
    return comparison.finish()


def _comparison(folder: Path, listed: manifest.Manifest, paths: list[str]) -> Comparison:
    comparison = Comparison(
        folder, listed, Reproduction("study"), paths, manifest.UNHASHED, _LARGEST_REPORT
    )
    record = run_record.read(comparison.read(RUN))
    comparison.result.release = record["versions"]["certify"] if record else __version__
    return comparison


def _the_study(comparison: Comparison, name: str, sha256: str) -> str:
    """The study's text. The manifest and the report must both be about this very file."""
    data = comparison.read(name)
    try:
        in_report = json.loads(comparison.read(REPORT))["study"]["sha256"]
    except (ValueError, RecursionError, TypeError, KeyError):
        in_report = sha256  # then the report will differ from the rebuilt one
    if name in comparison.present and not hash_of(data) == sha256 == in_report:
        comparison.result.differing.setdefault(name, "the report is about another study")
    return data.decode(errors="replace")


def _other_solver(comparison: Comparison, solver: str) -> str:
    """Another version may choose other counterexamples, and the report shows them."""
    package = "z3-solver" if solver == "z3" else solver
    record, ours = run_record.read(comparison.read(RUN)), metadata.version(package)
    theirs = record["versions"].get(package, ours) if record else ours
    return f"the sender has {package} {theirs}, and you have {ours}" * (theirs != ours)


def _statuses(report: bytes) -> list[tuple[str, str]] | None:
    try:
        return [(claim["id"], claim["status"]) for claim in json.loads(report)["claims"]]
    except (ValueError, RecursionError, TypeError, KeyError):
        return None


def _unjudged(comparison: Comparison, name: str, why: str) -> Reproduction:
    done = {name, *comparison.result.identical, RUN}
    comparison.result.undecided |= dict.fromkeys(sorted(comparison.present - done), why)
    return comparison.finish()


def _check_other_witnesses(comparison: Comparison, results: StudyResults, budget: int) -> None:
    """A certificate may have another witness than ours, of the same statement and facts."""
    result, listed = comparison.result, comparison.listed.files
    limit = CHECK_BUDGET * max(1, budget // STUDY_BUDGET)
    for path in sorted(set(result.differing) & set(results.files) & comparison.present):
        ours = results.files[path]
        theirs = comparison.read(path, 4 * len(ours) + survey.MAX_FILE_BYTES)
        if path not in listed or listed[path].sha256 != hash_of(theirs):
            continue
        if path == "coq/Proof.v":  # floats may choose its weights, and a sender's file is not run
            del result.differing[path]
            result.undecided[path] = "Coq accepts our proof of this claim, but this is another one"
        if not path.endswith(".json") or json.loads(ours)["kind"] not in _CHOSEN_BY_FLOATS:
            continue
        try:
            found, expected = examine(theirs, budget=limit), examine(ours)
        except Undecided as error:
            del result.differing[path]
            result.undecided[path] = str(error)
        except CertifyError as error:
            result.differing[path] = f"the checker refuses it: {error}"
        else:
            their, our = json.loads(theirs), json.loads(ours)
            if _statement(their) != _statement(our):
                result.differing[path] = "it states something else than the study does"
            elif _settled(found.facts) != _settled(expected.facts):
                result.differing[path] = "its facts are not those of the rebuilt file"
            elif their != our:
                del result.differing[path]
                result.rechecked.append(path)


def _statement(document: dict[str, Any]) -> dict[str, Any]:
    kept = {key: value for key, value in document.items() if key not in ("witness", "image")}
    image = document.get("image", {})
    return kept | {"image": [image.get(key) for key in ("meta", "names", "shadow", "objective")]}


def _settled(facts: Any) -> Any:
    """The facts that every witness must agree on."""
    if not isinstance(facts, dict):
        return facts
    return {key: _settled(x) for key, x in facts.items() if key not in _DEPEND_ON_THE_WITNESS}

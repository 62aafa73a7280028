"""A user's own paper as a study, and the bundles that `all` writes."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from fractions import Fraction
from numbers import Rational
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._studies.notation import study as notation
from .._support.budget import STUDY_BUDGET
from .._support.errors import InputError
from .._support.parallel import mapper
from .._support.solvers import DEFAULT_TIMEOUT, Solver
from .arguments import as_path

if TYPE_CHECKING:
    from .._studies.bundle.comparison import Reproduction
    from .._studies.results import StudyResults
    from .polyhedron import Polyhedron

Location = str | os.PathLike[str]
Value = int | Fraction | str
Chosen = Mapping[str, Value | Iterable[Value]]


class Study:
    """A construction with parameters, and what is claimed of it. See `read` and `parse`."""

    def __init__(self, _study: notation.Study) -> None:
        if not isinstance(_study, notation.Study):
            raise InputError("a Study is made by Study.read(path) or Study.parse(text)")
        self._study = _study

    @classmethod
    def read(cls, path: Location) -> "Study":
        from .._studies.notation.reader import read_study

        return cls(read_study(as_path(path)))

    @classmethod
    def parse(cls, text: str) -> "Study":
        from .._studies.notation.reader import parse_study

        if not isinstance(text, str):
            raise InputError("text: expected the study as a str")
        return cls(parse_study(text))

    @property
    def title(self) -> str:
        return self._study.title

    @property
    def claims(self) -> dict[str, str]:
        """Each claim's text, by its name."""
        return {claim.name: claim.text for claim in self._study.claims}

    @property
    def instances(self) -> list[dict[str, Fraction]]:
        """The values of the parameters that the study lists."""
        from .._studies.notation.listed import listed_instances

        listed = listed_instances(self._study)
        return [{name: Fraction(str(x)) for name, x in values.items()} for values in listed]

    def instance(self, /, **values: Value) -> "Polyhedron":
        """The set at these values, with the study's objective and start."""
        from .._studies.instances.single import problem_at
        from .polyhedron import Polyhedron

        return Polyhedron(problem_at(self._study, settings_of(values)))

    def check(
        self,
        out: Location | None = None,
        *,
        set: Chosen | None = None,
        solver: str = "z3",
        coq: bool = False,
        timeout: float = DEFAULT_TIMEOUT,
        budget: int = STUDY_BUDGET,
        jobs: int = 1,
        scheduler: str | None = None,
    ) -> dict[str, Any]:
        """Checks the claims, and returns what `all --json` prints. A false claim raises nothing.

        `out` is a folder for the bundle. `set` replaces the instances: {"d": range(7, 10)}.
        """
        folder = None if out is None else as_path(out)
        flags = Solver(solver, timeout), coq, settings_of(set), budget
        return _plain(results_of(self, folder, *flags, jobs, scheduler).as_json())

    def __repr__(self) -> str:
        return f"<Study {self.title!r}, with the claims {', '.join(self.claims) or 'none'}>"


def results_of(
    study: Study,
    out: Path | None,
    solver: Solver,
    coq: bool,
    settings: list[str],
    budget: int,
    jobs: int,
    scheduler: str | None,
) -> "StudyResults":
    from .._studies.bundle.study_bundle import check_and_write
    from .._studies.results import Options, check_study

    options, stated = Options(solver, bool(coq), settings, budget), study._study
    with mapper(jobs, scheduler) as share:
        if out is None:
            return check_study(stated, options, share)
        return check_and_write(stated, options, out, share)


def reproduce(
    folder: Location,
    *,
    paper: Location | None = None,
    budget: int = STUDY_BUDGET,
    jobs: int = 1,
    scheduler: str | None = None,
) -> dict[str, Any]:
    """Holds a bundle against what certify would write. Returns what `reproduce --json` prints."""
    source = None if paper is None else as_path(paper)
    found = reproduction_of(as_path(folder), source, budget, jobs, scheduler)
    return _plain({"verdict": found.verdict, **asdict(found)})


def reproduction_of(
    folder: Path, paper: Path | None, budget: int, jobs: int, scheduler: str | None
) -> "Reproduction":
    from .._studies.bundle import manifest

    listed = manifest.read(folder)
    if not listed.is_of_study:
        from .._paper.bundle.reproduce import reproduce as reproduce_paper

        return reproduce_paper(folder, listed, paper)
    if paper:
        raise InputError(f"{folder} is the bundle of a study, so --paper has no use")
    from .._studies.bundle.study_reproduction import reproduce_study

    with mapper(jobs, scheduler) as share:
        return reproduce_study(folder, listed, budget, share)


def settings_of(chosen: Chosen | None) -> list[str]:
    """The chosen parameters as texts for the flag --set."""
    if not isinstance(chosen, Mapping | None):
        raise InputError('set: expected values by name, such as {"d": 7} or {"d": range(7, 10)}')
    return [f"{name}={_values(name, values)}" for name, values in (chosen or {}).items()]


def _values(name: str, values: Any) -> str:
    if isinstance(values, range) and values.step == 1:
        return f"{values.start}..{values.stop - 1}"
    listed = values if isinstance(values, list | tuple) or type(values) is range else [values]
    if not 0 < len(listed) <= 1000 or not all(isinstance(x, Rational | str) for x in listed):
        raise InputError(f'{name}: expected integers, Fractions, a text such as "1/3", or a range')
    return ",".join(map(str, listed))


def _plain(result: dict[str, Any]) -> dict[str, Any]:
    return dict(json.loads(json.dumps(result)))

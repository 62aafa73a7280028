"""The engines behind the claims. Each result is computed once in a run, and kept."""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

from ..._polyhedra.certificates.run import certify_run
from ..._polyhedra.pivoting.algorithm import ActiveSet
from ..._polyhedra.pivoting.rules import FORCED
from ..._polyhedra.pivoting.setting import Setting
from ..._polyhedra.smt.second_opinion import confirm
from ..._studies import obligations as smt
from ..._studies.steps import Step
from ..._support.checking import establish
from ..._support.errors import InputError
from ..._support.parallel import Map
from ..._support.solvers import Solver
from ..certificates import parabola
from ..certificates.contents import PaperContents
from ..coq import CoqResult, compile_proof
from ..formulas.instance import Instance
from ..manuscript.result import Manuscript
from ..smt.levels import about_instance
from ..smt.obligations import obligations
from ..symbolic.identities import IDENTITIES
from ..symbolic.normal_form import decide
from .instances import SUCCINCT


class Workbench:
    def __init__(
        self,
        solver: Solver,
        coq: bool = False,
        map: Map = map,
        manuscript: Manuscript | None = None,
    ) -> None:
        self.solver, self.wants_coq, self.map, self.manuscript = solver, coq, map, manuscript
        self.certificate: Callable[[Instance], bytes] = cache(self._certificate)
        self.facts: Callable[[Instance], dict[str, Any]] = cache(self._facts)
        self.contents: Callable[[Instance], PaperContents] = cache(self._contents)
        self.identity: Callable[[str], list[Step]] = cache(self._identity)
        self.obligation: Callable[[str], Step] = cache(self._obligation)
        self.iterations: Callable[[Instance], int] = cache(self._iterations)
        self.queries: Callable[[Instance], int] = cache(lambda Q: self.ask_solver(self.contents(Q)))
        self.coq: Callable[[], CoqResult] = cache(compile_proof)

    def _certificate(self, instance: Instance) -> bytes:
        return (parabola.succinct if instance in SUCCINCT else parabola.explicit)(instance)

    def _facts(self, instance: Instance) -> dict[str, Any]:
        facts = establish(self.certificate(instance))
        if facts.get("instance") != {"n": instance.n, "d": instance.d}:
            raise InputError(f"the certificate is not that of {instance}")
        return facts

    def _contents(self, instance: Instance) -> PaperContents:
        self.facts(instance)
        return PaperContents(json.loads(self.certificate(instance)))

    def _obligation(self, name: str) -> Step:
        return smt.decide(name, obligations()[name], self.solver)

    def _iterations(self, instance: Instance) -> int:
        """The length of the run that the checker confirms for every pivot rule."""
        contents = self.contents(instance)
        if contents.objective is None:
            raise InputError("the certificate has no objective")
        method = ActiveSet(contents.inequalities, contents.objective)
        setting = Setting(method, contents.start, contents.names, minimize=False)
        return int(certify_run(setting, FORCED, instance.M).facts["iterations"])

    def _identity(self, name: str) -> list[Step]:
        return decide(name, IDENTITIES[name])

    def ask_solver(self, contents: PaperContents) -> int:
        return confirm(about_instance(contents), self.solver, self.map)

"""The certificates of one instance. Each is made when a claim first needs it, and only once."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ..._polyhedra.certificates.contents import Contents
from ..._polyhedra.certificates.polytope import certify_polytope
from ..._polyhedra.certificates.projection import certify_projection
from ..._polyhedra.certificates.questions import Objective, Questions
from ..._polyhedra.inclusions.containment import Outside
from ..._polyhedra.model.polynomial import Polynomial
from ..._support.budget import Budget
from ..._support.checking import Checked, Established, FinderFault
from ..._support.errors import InputError, Undecided
from ..notation.instance import Instance
from ..notation.study import IMAGE, MAIN
from .single import onto_image

# What a set's certificate holds beyond its lists: "objective", "start", "diameter", "cube",
# "volume" and "f_vector" with the value True, and "shadow" with its two forms.
Extras = Mapping[str, Any]


@dataclass
class Attempt:
    """One search for a certificate."""

    name: str  # such as "polytope" or "simplex-bland"
    asked: object  # it tells two of one name apart
    outcome: Checked | Outside | Undecided
    cost: float  # in steps of the budget


class Certificates:
    def __init__(self, instance: Instance, planned: Mapping[str, Extras], in_all: float) -> None:
        """`planned` has, for each set, the extras of all claims together. All certificates
        together may take `in_all` steps."""
        self.instance, self._planned, self._in_all = instance, planned, in_all
        self.attempts: list[Attempt] = []
        self.used: list[Attempt] = []  # by the present claim
        self._allowance = 0.0

    def begin_claim(self, allowance: float) -> None:
        self.used, self._allowance = [], allowance

    def goal(self) -> Objective:
        if not isinstance(f := self.instance.objective, Polynomial):
            raise Undecided("with a degree above two, only `iterations` can be certified")
        return Objective(f, self.instance.study.minimize)

    def once(
        self, name: str, asked: object, make: Callable[[Budget], Checked | Outside]
    ) -> Checked | Outside:
        """What `make` gives, or has given before. Its failure is Undecided."""
        allowed = min(
            self._allowance - sum(attempt.cost for attempt in self.used),
            self._in_all - sum(attempt.cost for attempt in self.attempts),
        )
        attempt = next((a for a in self.attempts[::-1] if (a.name, a.asked) == (name, asked)), None)
        if attempt is None or (is_over_budget(attempt.outcome) and allowed > 2 * attempt.cost):
            budget = Budget(max(1, int(allowed)))
            try:
                outcome: Checked | Outside | Undecided = make(budget)
            except Undecided as error:
                outcome = error
            except InputError as error:  # such as a start that is no vertex
                outcome = Undecided(str(error))
            attempt = Attempt(name, asked, outcome, min(budget.spent, budget.limit + 1))
            self.attempts.append(attempt)
        if all(attempt is not other for other in self.used):
            self.used.append(attempt)
        if isinstance(attempt.outcome, Undecided):
            raise attempt.outcome
        return attempt.outcome

    def checked(self, name: str, asked: object, make: Callable[[Budget], Checked]) -> Checked:
        found = self.once(name, asked, make)
        assert isinstance(found, Checked)
        return found

    def lists(self, of: str, **extras: Any) -> Contents:
        """The set's vertices and facets, with these extras among its facts."""
        planned = self._planned.get(of, {})
        if planned != extras and all(planned.get(key) == extras[key] for key in extras):
            before = len(self.used)
            try:
                return self._lists(of, planned)
            except Undecided as error:
                # Another claim's question must not spoil this one. But a list too long stays so.
                is_listed = "diameter" in str(error) or "while checking" in str(error)
                if is_over_budget(error) and not is_listed:
                    raise
                del self.used[before:]
        return self._lists(of, extras)

    def _lists(self, of: str, extras: Extras) -> Contents:
        problem = self.instance.problem(MAIN if of == IMAGE else of)
        goal = self.goal() if "objective" in extras else None
        if goal and "start" in extras:
            goal = goal._replace(start=self.instance.start)
        flags = {key: key in extras for key in ("diameter", "cube", "volume", "f_vector")}
        questions = Questions(goal, extras.get("shadow"), distance=None, **flags)
        if of == IMAGE:
            onto = onto_image(self.instance, problem)
            found = self.checked(
                IMAGE, extras, lambda budget: certify_projection(problem, onto, budget, questions)
            )
            return contents_of(found)
        name = "polytope" if of == MAIN else f"polytope-{of}"
        return contents_of(
            self.checked(name, extras, lambda budget: certify_polytope(problem, questions, budget))
        )


def contents_of(certificate: Checked) -> Contents:
    """The lists in the certificate of a set, or in that of an image."""
    image = certificate.established.details
    lists = image if isinstance(image, Established) else certificate.established
    return Contents(lists.document or {}, lists)


def is_over_budget(outcome: object) -> bool:
    ours = isinstance(outcome, Undecided) and not isinstance(outcome, FinderFault)
    return ours and "--budget" in str(outcome)

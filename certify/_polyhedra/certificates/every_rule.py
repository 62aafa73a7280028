"""What can be said of the iterations under every pivot rule at once."""

from collections.abc import Callable
from typing import NamedTuple

from ..._support.budget import Budget
from ..._support.checking import Checked, FinderFault
from ..._support.errors import Undecided
from ..pivoting.method import Method, Option
from ..pivoting.names import RULES
from ..pivoting.rules import FORCED, HasChoice
from ..pivoting.runs import explore
from ..pivoting.setting import Setting
from .run import certify_run


class Explored(NamedTuple):
    """The fewest and the most iterations, by a search that the checker has not seen."""

    choice: str  # why the run is not forced
    fewest: int
    most: int | None  # None if the simplex method can cycle


class Bounds(NamedTuple):
    """Checked runs of single rules, where the search through all choices did not finish."""

    obstacle: str
    runs: list[Checked]  # the shortest first; there is at least one

    @property
    def fewest_at_most(self) -> int | None:
        ending = (run.facts["iterations"] for run in self.runs if run.facts["cycle"] is None)
        return min(ending, default=None)

    @property
    def most_at_least(self) -> int:
        return int(self.runs[-1].facts["iterations"])


def count_iterations(
    setting: Setting, cap: int, record: Callable[[Option], object] | None = None
) -> Checked | Explored | Bounds:
    """The forced run if no step has a choice; else the result of a search, or at least bounds.

    Each of the three attempts has the method's whole budget. `record` sees the first.
    """
    try:
        return certify_run(setting, FORCED, cap, record)
    except HasChoice as choice:
        not_forced = str(choice)
    try:
        return Explored(not_forced, *explore(_renewed(setting.method), setting.start, cap))
    except Undecided as obstacle:
        if runs := runs_of_each_rule(setting, cap):
            return Bounds(str(obstacle), runs)
        raise


def runs_of_each_rule(setting: Setting, cap: int) -> list[Checked]:
    """The checked runs of those named rules that come to an end, the shortest first."""
    _renewed(setting.method)
    runs = []
    for name in RULES:
        try:
            runs.append(certify_run(setting, setting.rule(name, 0), cap))
        except FinderFault:
            raise
        except Undecided:
            continue
    return sorted(runs, key=lambda run: run.facts["iterations"])


def _renewed(method: Method) -> Method:
    method.budget = method.budget and Budget(method.budget.limit)
    return method

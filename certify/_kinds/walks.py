"""The setting of a run, on a user's problem or on a certificate of any kind."""

from .._polyhedra.certificates import run_setting
from .._polyhedra.certificates.run_setting import Request
from .._polyhedra.formats.problem import Problem
from .._polyhedra.pivoting.setting import Setting
from .any_kind import problem_of
from .kind import Checked
from .table import kind_of


def setting_of(
    source: Problem | Checked, request: Request, from_the_worst: bool = False
) -> Setting:
    """A certificate that has a start of its own gives the default."""
    if isinstance(source, Problem):
        return run_setting.of_problem(source, request, from_the_worst)
    if lists := kind_of(source).lists(source):
        return run_setting.of_lists(lists, request)
    if "start_point" in source.facts:
        return run_setting.of_run(source, request)
    return run_setting.of_problem(problem_of(source), request)

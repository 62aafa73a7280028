"""One instance of a study, as the problem of any other command."""

from collections.abc import Sequence

from ..._polyhedra.formats.problem import Problem
from ..._support.errors import InputError
from ..notation.instance import Instance
from ..notation.listed import listed_instances
from ..notation.study import Study
from .ranges import as_ranges


def instance_at(study: Study, settings: Sequence[str]) -> Instance:
    """The settings must leave one of the study's instances."""
    found = listed_instances(study, settings)
    if len(found) != 1:
        names = [letter.name for letter in study.parameters]
        open_ = [name for name in names if len({str(values[name]) for values in found}) != 1]
        example = " ".join(f"--set {name}={found[0][name] if found else 'VALUE'}" for name in open_)
        listed = f", and this leaves {as_ranges(found)[:200]}" if found else ""
        raise InputError(f"{study.name}: one instance is needed{listed}; choose one: {example}")
    return Instance(study, found[0])


def problem_at(study: Study, settings: Sequence[str]) -> Problem:
    return instance_at(study, settings).problem()

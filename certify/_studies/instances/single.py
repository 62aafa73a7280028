"""One instance of a study, as the problem of any other command."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..._polyhedra.formats.names import default_names
from ..._polyhedra.formats.onto import Onto
from ..._polyhedra.formats.problem import Problem
from ..._polyhedra.model.circuit import Circuit
from ..._polyhedra.model.polynomial import Polynomial
from ..._support.errors import InputError
from ..notation.instance import Instance
from ..notation.listed import listed_instances
from ..notation.study import Study
from .ranges import as_ranges


def instance_at(study: Study, settings: Sequence[str]) -> Instance:
    """The one instance that the settings choose. The first line `instances` fills in the rest."""
    found = listed_instances(study, settings)
    if len(found) > 1 and len(study.instances) > 1:
        with suppress(InputError):  # that line may not go with these settings
            found = listed_instances(replace(study, instances=study.instances[:1]), settings)
    if len(found) != 1:
        names = [letter.name for letter in study.parameters]
        open_ = [name for name in names if len({str(values[name]) for values in found}) != 1]
        example = " ".join(f"--set {name}={found[0][name] if found else 'VALUE'}" for name in open_)
        listed = f", and this leaves {as_ranges(found)[:200]}" if found else ""
        raise InputError(f"{study.name}: one instance is needed{listed}; choose one: {example}")
    return Instance(study, found[0])


def problem_at(study: Study, settings: Sequence[str]) -> Problem:
    """The instance's set, with its objective and its start."""
    instance = instance_at(study, settings)
    problem = replace(
        instance.problem(),
        format=f"a study at {instance}" if instance.values else "a study",
        start=instance.start if study.start else None,
    )
    if study.objective and isinstance(f := instance.objective, Circuit):
        return replace(problem, objective_text=study.objective.text, circuit=f)
    return problem


def onto_image(instance: Instance, problem: Problem) -> Onto:
    """The coordinates of the image. If it just selects some variables, they keep their names."""
    forms = instance.image
    variables = [j for f in forms for _, j in f.terms if j and f == Polynomial.variable(j)]
    if len(set(variables)) == len(forms):
        return Onto(tuple(problem.names[j - 1] for j in variables), forms)
    return Onto(tuple(f"image_{name[1:]}" for name in default_names(len(forms))), forms)

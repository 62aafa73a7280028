"""The values of the parameters at which a study's claims are tried."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ..._support.errors import InputError, quote
from .evaluation import Evaluator, Undefined
from .expression import Expression
from .instance import Instance, Values, values_text
from .limits import MAX_INSTANCES
from .reader import parse_setting
from .study import Study, nearest


def violated(study: Study, values: Values) -> str | None:
    """What these values lack to be an instance, in words."""
    for name, integer in study.parameters:
        if integer and values[name].q != 1:
            return f"that {name} is an integer"
    evaluator = Evaluator(study, values)
    return next((e.text for e in study.ranges if not evaluator.holds(e, {})), None)


def listed_instances(study: Study, settings: Sequence[str] = ()) -> list[Values]:
    """The file's instances, each once. A study with no parameter has one.

    A setting, NAME=VALUE or NAME=A..B, replaces that parameter's values in each line.
    """
    names, chosen = [letter.name for letter in study.parameters], dict[str, Expression]()
    for part in map(parse_setting, settings):
        if (name := part.parts[0]) not in names or name in chosen:
            cause = "is set twice" if name in chosen else f"is no parameter{nearest(name, names)}"
            raise InputError(f"--set: {quote(name)} {cause}")
        chosen[name] = part
    lines = study.instances if len(chosen) < len(names) else [Expression("loop", ())]
    if chosen and not lines:
        raise InputError(f"{study.name} lists no instances, so --set each of {', '.join(names)}")
    found, refused = dict[str, Values](), list[tuple[Values, str]]()
    with Instance(study, {}).errors():
        for line in lines:
            kept = [part for part in line.parts if part.head != "in" or part.parts[0] not in chosen]
            for given in islice(
                _combinations(study, [*chosen.values(), *kept], {}), 10 * MAX_INSTANCES
            ):
                values = {name: given[name] for name in names}
                if not (lack := violated(study, values)):
                    found[values_text(values)] = values
                elif chosen:
                    refused.append((values, lack))
                else:
                    raise Undefined(line.place, f"{values_text(values)} does not satisfy {lack}")
    if len(found) + len(refused) > MAX_INSTANCES:
        raise InputError(f"{study.name}: past the limit of {MAX_INSTANCES} instances")
    for lost, lack in refused:  # one of the file's values may drop out, but none that was set
        if not any(all(own[name] == lost[name] for name in chosen) for own in found.values()):
            raise InputError(f"--set: {values_text(lost)} does not satisfy {lack}")
    if chosen and not found:
        raise InputError("--set: these values give no instance")
    return list(found.values())


def _combinations(study: Study, parts: list[Expression], values: Values) -> Iterator[Values]:
    evaluator = Evaluator(study, values)
    if parts and parts[0].head == "in":
        name, domain = parts[0].parts
        for value in evaluator.members(domain, {}):
            yield from _combinations(study, parts[1:], {**values, name: value})
    elif all(evaluator.holds(condition, {}) for condition in parts):
        yield values

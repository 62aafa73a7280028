"""Instances in a few words: for a reader, and for the name of a file."""

import re
from collections.abc import Sequence

from ..notation.instance import Values, values_text


def as_ranges(instances: Sequence[Values]) -> str:
    """The instances as text, such as "d = 1..10, eps = 1/3; d = 6, eps = 49/100"."""
    if not instances or not instances[0]:
        return "the one instance" if instances else "no instance"
    shortest = min([_runs(instances, name) for name in instances[0]], key=len)
    return "; ".join(shortest)


def _runs(instances: Sequence[Values], name: str) -> list[str]:
    """The instances as texts, one for each run in which only this parameter changes, by one."""
    runs: list[list[Values]] = []
    ending_at: dict[str, list[Values]] = {}
    for values in instances:
        before = values_text({**values, name: values[name] - 1})
        if values[name].q != 1 or (run := ending_at.pop(before, None)) is None:
            runs.append(run := [])
        run.append(values)
        ending_at[values_text(values)] = run
    return [
        values_text({**first, name: f"{first[name]}..{rest[-1][name]}"} if rest else first)
        for first, *rest in runs
    ]


def short_name(values: Values) -> str:
    """The values for a file's name, such as "d3-eps1_3"."""
    words = (f"{name}{value}".replace("-", "m") for name, value in values.items())
    return re.sub(r"[^A-Za-z0-9-]", "_", "-".join(words))[:40]

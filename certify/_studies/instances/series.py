"""Tries a study's claims on its instances, from the least up, while each claim's budget lasts.

The results are taken in that order whoever worked them out, so they do not depend on --jobs.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..._support.errors import InputError
from ..._support.parallel import Map
from ..._support.progress import as_one_task
from ..notation.instance import Values, values_text
from ..notation.study import Study
from ..steps import Status
from .ranges import short_name
from .trials import Task, Verdict, Written, try_instance

ALL_CLAIMS = 3  # together they may take so many times the budget of one
SUSPECTS_SHARE = 20  # an instance that the author did not list gets this part of it


@dataclass
class Row:
    """An instance, with what was found there."""

    number: int  # from 1
    values: Values
    verdicts: dict[str, Verdict]  # by claim; there is none once its budget has run out
    certificates: dict[str, Written]
    listed: bool = True

    def certificates_of(self, claim: str) -> tuple[str, ...]:
        return self.verdicts[claim].certificates if claim in self.verdicts else ()

    def refutes(self, claim: str) -> bool:
        return claim in self.verdicts and self.verdicts[claim].status == Status.REFUTED

    def path_of(self, certificate: str) -> str:
        """The certificate's place in the bundle."""
        words = f"{self.number:02}", short_name(self.values), certificate
        return f"certificates/{'-'.join(filter(None, words))}.json"


def in_order(study: Study, instances: Iterable[Values]) -> list[Values]:
    """The instances, sorted by the integer parameters, which give the size, and then the rest."""
    letters = sorted(study.parameters, key=lambda letter: not letter.integer)
    return sorted(instances, key=lambda values: [values[letter.name] for letter in letters])


def try_listed(
    study: Study, claims: Sequence[str], instances: Sequence[Values], budget: int, share: Map = map
) -> list[Row]:
    ordered = in_order(study, instances)
    rows = [Row(number, values, {}, {}) for number, values in enumerate(ordered, 1)]
    left, in_all = dict.fromkeys(claims, float(budget)), float(ALL_CLAIMS * budget)
    tasks = (Task(study, values, tuple(claims), dict(left), in_all) for values in ordered if left)
    results = iter(share(try_instance, tasks))
    for done, row in enumerate(rows):
        if not left:
            break
        with as_one_task(f"trying {values_text(row.values)}; instances done", done, len(rows)):
            tried = next(results)
        verdicts = {name: verdict for name, verdict in tried.verdicts.items() if name in left}
        row.verdicts = {name: v for name, v in verdicts.items() if v.cost <= left[name]}
        row.certificates = _used_by(row.verdicts, tried.certificates)
        in_all -= _cost(row) + max((left[n] for n in verdicts if n not in row.verdicts), default=0)
        for name, verdict in verdicts.items():
            left[name] -= verdict.cost + 1
            if left[name] < 0 or verdict.past_limit or in_all <= 0:
                del left[name]
    return rows


def try_suspects(
    study: Study, suspects: Mapping[str, Sequence[Values]], rows: list[Row], budget: int
) -> dict[str, str]:
    """Adds a row for the first unlisted instance that refutes a claim which no listed one does.

    Returns, by claim, a fault of the study that showed on such an instance.
    """
    listed, faults, left = [row.values for row in rows], dict[str, str](), budget / 4
    for name, instances in suspects.items():
        if any(row.refutes(name) for row in rows):
            continue
        for values in (values for values in instances if values not in listed and left > 0):
            allowance = budget / SUSPECTS_SHARE
            try:
                tried = try_instance(Task(study, values, (name,), {name: allowance}, left))
            except InputError as error:
                faults.setdefault(name, str(error).removeprefix(f"{study.name}: "))
                continue
            left -= min(tried.verdicts[name].cost, allowance) + 1
            row = Row(len(rows) + 1, values, tried.verdicts, tried.certificates, listed=False)
            if row.refutes(name):
                rows.append(row)
                break
    return faults


def _used_by(verdicts: dict[str, Verdict], written: dict[str, Written]) -> dict[str, Written]:
    return {name: written[name] for verdict in verdicts.values() for name in verdict.certificates}


def _cost(row: Row) -> float:
    """The steps of all its claims, where a certificate that they share counts once."""
    shared = {name: written.cost for name, written in row.certificates.items()}
    own = (v.cost - sum(map(shared.__getitem__, v.certificates)) for v in row.verdicts.values())
    return sum(shared.values()) + sum(own)

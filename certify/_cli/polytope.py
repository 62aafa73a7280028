"""`polytope`."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from .._api.certificate import Certificate, Comparison, polytope
from .._api.polyhedron import Polyhedron
from .._polyhedra.formats.numbers import exact, tuple_text
from .._support.errors import InputError
from .._support.files import require_writable, write_atomically
from .facts import describe
from .output import SHOWN, brief, emit
from .walk import parse_start

LISTED = 64  # vertices whose improving edges are shown in text


def _require_sensible(options: Namespace) -> None:
    if options.plot and not options.shadow:
        raise InputError("--plot needs --shadow")
    if options.tolerance and not options.compare:
        raise InputError("--tolerance needs --compare")
    exact(options.tolerance or 0)
    if options.plot:
        from .._polyhedra.shadow_plot import picture_format

        picture_format(options.plot)
        if options.output and options.plot.resolve() == options.output.resolve():
            raise InputError("--plot and -o name the same file")
    for target in filter(None, (options.output, options.plot)):
        require_writable(target, options.file, options.compare)


def run_polytope(options: Namespace) -> int:
    _require_sensible(options)
    given, listed = (
        Polyhedron.read(options.file, table=options.table),
        options.compare and Polyhedron.read(options.compare, table=options.table),
    )
    certificate = polytope(
        given,
        objective=options.objective,
        start=parse_start(options.start),
        shadow=options.shadow,
        budget=options.budget,
    )
    facts = certificate._facts
    result: dict[str, Any] = {"verdict": "verified", "facts": facts}
    lines = list(describe(facts))
    if "convex" in facts:
        result["objective"] = _objective(certificate)
        lines += _objective_lines(certificate, result["objective"])
    if options.output:
        write_atomically(options.output, bytes(certificate))
        result["file"] = str(options.output)
        lines.append(f"wrote {options.output}")
    if options.plot and "preserved" in facts:
        certificate.plot_shadow(options.plot)
        lines.append(f"wrote {options.plot}")
    if listed:
        comparison = certificate.compare(listed, tolerance=options.tolerance or 0)
        result["comparison"] = {"of": comparison.of, "rounded": comparison.rounded} | {
            key: [{"vector": list(map(str, vector)), "why": why} for vector, why in entries]
            for key, entries in (("missing", comparison.missing), ("spurious", comparison.spurious))
        }
        if comparison.missing or comparison.spurious:
            result["verdict"] = "rejected"
        lines += _comparison_lines(comparison, options)
    return emit(result, lines, options.json)


def _objective(certificate: Certificate) -> dict[str, Any]:
    witness = certificate.convexity_witness
    return {
        "maximize": str(certificate._contents.objective),
        "squares": witness if isinstance(witness, str) else None,
        "concave_direction": None if isinstance(witness, str) else list(map(str, witness)),
        "improving": certificate.improving_edges,
    }


def _objective_lines(certificate: Certificate, stated: dict[str, Any]) -> Iterator[str]:
    yield f"maximising f = {stated['maximize']}"
    if stated["squares"]:
        yield f"  its quadratic part is {stated['squares']}"
    else:
        yield f"  it curves downward in direction {tuple_text(stated['concave_direction'])}"
    contents, facts, improving = certificate._contents, certificate._facts, stated["improving"]
    shown = range(len(improving))
    chosen = (
        shown if len(shown) <= LISTED else sorted({facts["start"], *facts["local_maxima"][:SHOWN]})
    )
    for v in chosen:
        point = contents.vertex(v)
        ends = f"improves to {brief(improving[v])}" if improving[v] else "no improving edge"
        value = contents.objective(point) if contents.objective else 0
        yield f"  vertex {v} = {tuple_text(point)}, f = {value}: {ends}"
    if len(chosen) < len(shown):
        yield "  the certificate and --json have the improving edges of all vertices"


def _comparison_lines(comparison: Comparison, options: Namespace) -> Iterator[str]:
    missing, spurious = comparison.missing, comparison.spurious
    if missing or spurious:
        counts = f"{len(missing)} missing, {len(spurious)} spurious"
        yield f"rejected: the {comparison.of} in {options.compare}: {counts}"
    else:
        yield f"verified: {options.compare} lists just the {comparison.of}"
    if comparison.rounded:
        yield f"  {comparison.rounded} of its entries match only to within {options.tolerance}"
    yield from (f"  missing {what} {tuple_text(vector)}" for vector, what in missing[:LISTED])
    yield from (f"  spurious {tuple_text(vector)}: {why}" for vector, why in spurious[:LISTED])
    if max(len(missing), len(spurious)) > LISTED:
        yield "  --json lists them all"
    if missing and spurious and not options.tolerance:
        yield "  if its numbers are rounded, add --tolerance 1e-6"

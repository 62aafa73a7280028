"""`build` and `vertex`."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from ..._display.description import Description
from ..._display.view import View
from ..._kinds.any_kind import describe
from ..._paper.certificates import parabola, shards
from ..._paper.formulas.instance import Instance
from ..._support.errors import InputError
from ..._support.files import is_stream, require_writable, write_atomically
from ..._support.parallel import mapper
from ..output import emit, show


def run_build(options: Namespace) -> int:
    instance, path = Instance.of(options.dim, options.n), options.output
    in_shards = options.shard_size is not None or options.gzip
    if options.succinct and in_shards:
        raise InputError(
            "a succinct certificate has no shards, so --shard-size and --gzip do not apply"
        )
    if not options.succinct:
        size = shards.shard_size(instance, options.shard_size, options.max_vertices)
    require_writable(path)
    shards.require_no_shard(path)
    if path.is_symlink() and not is_stream(path):
        path = path.resolve()  # the shards go beside the file itself
    with mapper(options.jobs, options.scheduler) as map:
        if options.succinct:
            data = parabola.succinct(instance)
        elif in_shards or instance.M > shards.SINGLE_FILE_VERTICES:
            if is_stream(path):
                raise InputError(f"{path}: is a stream, and the shards need a folder; name a file")
            data = shards.sharded(instance, path.parent, size, options.gzip, map)
        else:
            data = parabola.explicit(instance)
        view, description = View(as_json=options.json), Description()
        if not options.no_check:
            description = describe(parabola.checked_instance(instance, data, path, map), view)
    write_atomically(path, data)
    line = f"wrote {path}" + ", unchecked" * options.no_check
    return show(description.then(Description([line], keys={"file": str(path)})), view)


def run_vertex(options: Namespace) -> int:
    from ..._api.paper import vertex
    from ..._polyhedra.formats.expression import parse_expression
    from ..._polyhedra.formats.numbers import digits

    t = parse_expression(options.t, 0, 0, "T")(())
    if t.q != 1:
        raise InputError("T must be an integer")
    found = vertex(int(t.p), options.dim, options.n)
    instance = Instance.of(options.dim, options.n)
    result: dict[str, Any] = {
        "verdict": "verified",
        "statement": {"instance": {"n": instance.n, "d": instance.d}},
        "t": str(t),
        "point": list(map(digits, found.point)),
        "tight": found.tight,
        "value": digits(found.value),
        "improving_edge": None,
    }
    if edge := found.improving_edge:
        result["improving_edge"] = {
            "to": digits(edge.to),
            "drop": edge.drop,
            "add": edge.add,
            "direction": list(map(digits, edge.direction)),
            "slope": digits(edge.slope),
        }
    return emit(result, _vertex_lines(result), options.json)


def _vertex_lines(result: dict[str, Any]) -> Iterator[str]:
    yield f"verified: vertex {result['t']} is ({', '.join(result['point'])})"
    yield f"  there f = {result['value']}"
    yield f"  the rows that are tight there are {', '.join(f'#{i}' for i in result['tight'])}"
    if edge := result["improving_edge"]:
        yield f"  its only improving edge leads to vertex {edge['to']}"
        yield f"    it leaves row #{edge['drop']}, and meets row #{edge['add']}"
        yield f"    its direction is ({', '.join(edge['direction'])})"
        yield f"    the slope of f along it is {edge['slope']}"
    else:
        yield "  it has no improving edge, so it is the optimum"

"""What a program can depend on, as plain data. `surface-0.3.0.json` is this, for that release."""

import argparse
import dataclasses
import inspect

import certify
from certify._cli import arguments

# Each runs in a folder with the release's samples, in this order.
FILES = {
    "square.ine": "begin\n4 3 integer\n0 1 0\n0 0 1\n1 -1 0\n1 0 -1\nend\nmaximize 0 1 2\n",
    "wrong.ext": "V-representation\nbegin\n2 3 integer\n1 0 0\n1 2 2\nend\n",
    "ray.ine": "begin\n1 2 integer\n0 1\nend\n",
    "empty.ine": "begin\n2 2 integer\n-1 1\n0 -1\nend\n",
    "plan.txt": "max 3p + 2q\nwood: p + q <= 4\nspare: p <= 9\np, q >= 0\n",
    "plan.csv": "p,q\n0,0\n4,0\n0,4\n",
    "strip.txt": "max x\n0 <= x <= 1\ny free\n",
    "clash.txt": "max x\nlow: x >= 2\nhigh: x + y <= 1\ny >= 0\n",
    "bowl.txt": "min (x - 3)^2 + y^2\nx + y <= 1\n",
}
RUNS = [
    "claims",
    "prove lemma-3.8",
    "prove theorem-3.3",
    "build --dim 2 -o q2.json",
    "build --dim 2 -o q2.json --no-check",
    "build --dim 4 --succinct -o s4.json",
    "vertex 1 --dim 4",
    "vertex 15 --dim 4",
    "polytope square.ine -o square.json --shadow x1 x2",
    "polytope square.ine --objective -x1^2",
    "polytope square.ine --compare wrong.ext",
    "polytope ray.ine",
    "polytope empty.ine",
    "polytope square.ine --budget 1",
    "check square.json --input square.ine --smt",
    "check square.json --input ray.ine",
    "check absent.json",
    "walk q2.json --trace",
    "walk q2.json --rule all",
    "walk square.json",
    "reproduce reference",
    "polytope plan.txt --all --diameter -o plan.json",
    "polytope plan.txt --minimize p*q",
    "polytope plan.txt --from plan.csv --tolerance 1e-6",
    "polytope plan.csv --table points --all --export plan.ine",
    "polytope strip.txt --all",
    "polytope ray.ine --maximize x1 --all -o ray.json",
    "polytope empty.ine --minimize x1 --all",
    "check plan.json --input plan.txt --smt",
    "check plan.json --input plan.csv",
    "check s4.json --smt",
    "walk plan.json --minimize --start (4,0) --rule dantzig --trace",
    "walk ray.json",
    "solve plan.txt -o solved.json",
    "solve plan.txt --maximize p*q",
    "solve plan.csv --maximize p",
    "solve clash.txt -o clash.json",
    "solve bowl.txt --all -o bowl.json",
    "solve ray.ine --maximize x1",
    "solve plan.txt --budget 1",
    "check solved.json --input plan.txt --smt",
    "check solved.json --input clash.txt",
    "check clash.json --all",
    "check bowl.json",
    "polytope plan.txt --distance 0 1 --paths",
    "project plan.txt --onto p -o image.json",
    "project plan.txt --onto s=p+q q --all",
    "check image.json --input plan.txt",
    "minimal plan.txt -o minimal.json",
    "minimal plan.csv --all",
    "minimal clash.txt",
    "check minimal.json --input plan.txt",
    "contains plan.txt plan.csv -o contains.json",
    "contains plan.csv plan.txt",
    "contains square.ine wrong.ext",
    "check contains.json --input plan.txt --input plan.csv",
    "family klee-minty --dim 3 -o cube.txt",
    "walk cube.txt --method simplex --rule dantzig --trace -o run.json",
    "walk cube.txt --method simplex --rule each",
    "walk cube.txt --rule all",
    "check run.json --input cube.txt --all",
]


def parameters(function):
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def api():
    """Each public name, with its parameters if it is a function or a method."""
    found = {}
    for name in certify.__all__:
        thing = getattr(certify, name)
        if not inspect.isclass(thing):
            found[name] = parameters(thing)
            continue
        members = [member for member in vars(thing) if not member.startswith("_")]
        if dataclasses.is_dataclass(thing):
            members += [field.name for field in dataclasses.fields(thing)]
            found[f"{name}()"] = parameters(thing)
        for base in thing.__mro__:
            found[f"{name} is a {base.__name__}"] = []
        for member in members:
            value = getattr(thing, member, None)
            found[f"{name}.{member}"] = parameters(value) if callable(value) else []
    return found


def flags():
    """Each flag and positional argument of each command."""
    found = {}
    for command, (_, _, add_flags) in arguments.COMMANDS.items():
        add_flags(parser := argparse.ArgumentParser())
        for action in parser._actions:
            for name in action.option_strings or [action.dest]:
                found[f"{command} {name}"] = {
                    "values": action.nargs,
                    "required": action.required,
                    "choices": sorted(action.choices or []),
                }
    return found


def keys(value, path=""):
    """Each path through a JSON value, with the type at its end."""
    if isinstance(value, dict):
        return {key for name, child in value.items() for key in keys(child, f"{path}.{name}")}
    if isinstance(value, list):
        return {f"{path}: list"} | {key for child in value for key in keys(child, f"{path}[]")}
    return {f"{path}: {type(value).__name__}"}


def outputs(cli, folder, runs=RUNS):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    ends = {run: cli(*run.split(), "--json") for run in runs}
    return {run: {"exit": end.code, "keys": sorted(keys(end.json))} for run, end in ends.items()}

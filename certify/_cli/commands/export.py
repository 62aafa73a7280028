"""`export`."""

from argparse import Namespace

from ..._kinds.any_kind import export, files_of, opened, theorem_of
from ..._kinds.table import kind_of
from ..._support.errors import InputError, warn
from ..._support.files import require_writable
from ..._support.text import counted
from ..answers import write_lines
from ..flags.common import is_study
from ..output import emit


def run_export(options: Namespace) -> int:
    if is_study(options.certificate):
        return _export_instance(options)
    if options.format == "coq":
        return _export_folder(options)
    if options.output:
        require_writable(options.output, options.certificate)
    certificate = opened(options.certificate, options.budget)
    lines = export(certificate, options.format, options.minimal)
    if options.output:
        require_writable(options.output, *files_of(certificate))
    write_lines(lines, options.output)
    facts, lists = certificate.facts, kind_of(certificate).lists(certificate)
    spare = sum(len(facts.get(key, ())) for key in ("redundant", "redundant_equations"))
    has_rows = options.format in ("ine", "lp", "mps", "txt", "csv-rows")
    if spare and has_rows and lists and not lists.by_points and not options.minimal:
        warn(f"this has the input's {counted(spare, 'redundant row')}; --minimal has none")
    return 0


def _export_instance(options: Namespace) -> int:
    from ..._polyhedra.formats.labelled import labelled
    from ..inputs import read_instance

    if options.format == "coq":
        raise InputError("'certify all FILE.study --coq' writes a study's theorems into its bundle")
    if options.minimal:
        raise InputError("a study does not say what is redundant; 'minimal' takes it")
    if options.output:
        require_writable(options.output, options.certificate)
    problem = read_instance(options.certificate, options)
    lines = labelled(problem, options.format)
    if problem.objective_text:
        warn("the objective has a degree above 2, and is left out")
    write_lines(lines, options.output)
    return 0


def _export_folder(options: Namespace) -> int:
    from ..._display.opinions import theorem_lines
    from ..._polyhedra.coq.folder import build_command, write_folder

    if options.output is None:
        raise InputError("--format coq writes a folder; name it with -o FOLDER")
    if options.minimal:
        raise InputError("--minimal does not go with --format coq, whose claim has the whole input")
    certificate = opened(options.certificate, options.budget)
    theorem = theorem_of(certificate)
    write_folder(theorem, options.output)
    lines = [f"wrote {options.output}, whose Claim.v says that"]
    lines += theorem_lines(theorem, certificate.facts)
    lines.append(f"  to have Coq prove it, run this in that folder: {build_command()}")
    return emit({}, lines, False)

"""Names the formats that we do not read, and says what to do instead."""

import re

from ..._support.errors import InputError

_CONVERT = "have its program write the LP or the MPS format"
_MODELS = {
    r"^p vlp ": "a VLP file of Bensolve, with several objectives",
    r"^p (?:lp|mip) (?:min|max) ": "GLPK's own format",
    r"^p (?:cnf|wcnf|min|max|asn|edge) +[0-9]": "a DIMACS file",
    r"\A[gb]3 [0-9]+ [0-9]+ [0-9]+": "an .nl file of AMPL",
    r"^\* #variable=": "an OPB file",
    r"^VER\n[0-9]": "a CBF file, for conic programs",
    r"^VER 1\.[0-9]": "a VIPR certificate",
    r"\ASTATISTICS\n +Problem name": "a CIP file of SCIP",
    r"(?i)^\s*[0-9]+ *= *mdim\b": "an SDPA file",
    r"(?i)^\s*solve +\w+ +(?:using|m..imizing)\b|^\s*\w+ *\.\..*=[leg]=": "a GAMS model",
    r"^\s*subto +\w+ *:": "a ZIMPL model",
    r"^\s*(?:dvar +\w+|@(?:variable|constraint)\()": "a model in OPL or JuMP",
    r"^\s*\((?:set-logic|declare-fun|declare-const) ": "SMT-LIB",
    r"<osil\b": "an OSiL file",
    r'\A\s*\{(?=[\s\S]*"(?:cones|colptr)"\s*:)': "the JSON of a conic solver such as Clarabel",
    r'\A\s*\{(?=[\s\S]*"(?:ScalarAffineFunction|sos1)")': "the JSON of MathOptFormat or PuLP",
}
_FOREIGN = {
    r"\APK\x03\x04|\A.{0,8}\x11.{0,6}\x00\x00\x00": (
        "a spreadsheet or an archive; save the table as CSV"
    ),
    r"\A(?:\x1f|.7zXZ|BZh[0-9]1AY)": "compressed, and only gzip is read; unpack it",
    r"\A.NUMPY": "a numpy array; pass it to Polyhedron.from_points, or use numpy.savetxt",
    r"\A(?:MATLAB [0-9.]+ MAT-file|.HDF\n|%PDF-)": "a MAT, HDF5 or PDF file; save the table as CSV",
    r"\x00": "no text file",
    **{mark: f"{name}, which is not read; {_CONVERT}" for mark, name in _MODELS.items()},
    r"^\s*(?:N|Find)?M(?:ax|in)im(?:ize|um)\[\s*\{": (
        "a call in Mathematica; write the objective and each relation on a line of its own"
    ),
    r"\bnew\s+(?:Polytope|Cone)\b": "a script for polymake; there, save($p, 'p.poly') gives a file",
    r"\A(?:#.*\n)*\s*(?:POINTS|VERTICES|FACETS|INEQUALITIES)\n\s*(?:[-0-9./]+ +)+[-0-9./]+ *$": (
        "a polymake file or a PANDA file; add the first line '_application polytope' if the "
        "constant or the homogenising 1 comes first, or else write 'Vertices:' or 'Inequalities:'"
    ),
    r'\A\s*\{(?=[\s\S]*"Oscar"\s*:)': "a file of OSCAR; save the polymake object instead",
    r'\A\s*\{\s*"': (
        "JSON, of which only polymake's files and our own exports are read; "
        "if it is a certificate, give it to 'check'"
    ),
    r"\A\s*<[?!a-z]": "XML or HTML, of which only polymake's files are read",
    r"^\s*(?:var\s+\w+[^\n]*;|(?:param|set)\s+\w+[^\n<>]*;)": (
        "an AMPL or MathProg model; convert it to the LP format, for example by "
        "'glpsol --math FILE --check --wlp FILE.lp'"
    ),
    r"\A\s*(?:OFF|ply)\s*\n\s*(?:[0-9]+ [0-9]+ [0-9]+|format )|\A\s*solid\b.*\n\s*facet normal"
    r"|^v[nt]? [-0-9. ]+\n(?:[^vf].*\n){0,5}f [0-9]": (
        "a mesh; copy its vertices to a file of their own"
    ),
}


def refuse_foreign_format(head: str, name: str) -> None:
    for mark, what in _FOREIGN.items():
        if re.search(mark, head, re.MULTILINE):
            raise InputError(f"{name}: this is {what}")

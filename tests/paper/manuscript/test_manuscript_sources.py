"""Files, archives and macros, as authors write them."""

import gzip
import hashlib
import io
import tarfile
import zipfile

import pytest

from certify import InputError
from certify._paper.manuscript.tex import source as sources
from certify._paper.manuscript.tex.document import read_document
from certify._paper.manuscript.tex.expansion import Expansion
from certify._paper.manuscript.tex.source import Source
from certify._paper.manuscript.tex.tokens import spelled


def document(body):
    return f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def displays(path):
    source = Source(path)
    items = read_document(Expansion(source).document(), source.main).items
    shown = [item for item in items if item.kind == "display"]
    return [(i.start.file, i.start.line, spelled(i.tokens).replace(" ", "")) for i in shown]


def tar(files, mode="w:gz"):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode=mode) as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return data.getvalue()


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / next(iter(files))


MACROS = {
    r"\newcommand{\f}[2][a]{#1+#2} \[\f{b}\f[c]d\]": "a+bc+d",
    r"\def\f(#1,#2){#2-#1} \[\f(a,{b,c})\]": "{b,c}-a",
    r"\def\f{a}\let\g=\f\def\f{b} \[\f\g\]": "ba",
    r"\let\old\alpha\renewcommand{\alpha}{\old_1} \[\alpha\]": r"\alpha_1",
    r"\def\f{a}\edef\g{\f}\def\f{b}\providecommand{\f}{c} \[\f\g\]": "ba",
    r"\def\f{a}{\def\f{b}}\begin{quote}\def\f{c}\gdef\g{d}\end{quote} \[\f\g\]": "ad",
    r"\newcommand{\make}[1]{\newcommand{#1}[1]{(##1)}}\make\f \[\f a\]": "(a)",
    r"\NewDocumentCommand{\f}{O{a}m}{#1#2}\DeclarePairedDelimiter\p() \[\p*{\f b}\]": "(ab)",
    r"\expandafter\def\csname f\endcsname{a} \[\csname f\endcsname\]": "a",
    r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be a \ee": "a",
    r"\newenvironment{e}[1]{\[#1}{\]} \begin{e}{a}b\end{e}": "ab",
    r"\iffalse \[a\] $ { \iftrue \else \fi \else \[b\] \fi": "b",
    r"\newif\iflong\longtrue \iflong \[a\] \else \[b\] \fi \if0 \[c\] \fi": "a",
    r"\def\v{2} \ifnum\v>1 \[a\] \else \[b\] \fi": "a",
    r"\newtoggle{t}\toggletrue{t} \iftoggle{t}{\[a\]}{\[b\]}": "a",
    "\\begin{comment} \\[a\\] { \\end{comment} \\verb|\\[| % \\[b\\]\n 5\\% \\[c\\]": "c",
    r"\excludecomment{old}\begin{old}\[a\]\end{old} \url{a%b} \[b\] \end{document} \[c\]": "b",
}


@pytest.mark.parametrize("body", MACROS)
def test_macros_and_conditionals(tmp_path, body):
    [(_, _, shown)] = displays(write(tmp_path, {"a.tex": document(body)}))
    assert shown == MACROS[body]


@pytest.mark.parametrize("body", [r"\ifpdf \[a\] \fi", r"\ifarxiv $a$ \fi", r"\catcode`\+=13"])
def test_what_only_tex_could_tell_is_undecided(tmp_path, body):
    expansion = Expansion(Source(write(tmp_path, {"a.tex": document(body)})))
    expansion.document()
    assert [(finding.line, finding.status) for finding in expansion.findings] == [(3, "undecided")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    text = document("Caf\xe9 % \xfc\n \n\\[a\\]").replace("\n", newline)
    assert displays(write(tmp_path, {"a.tex": text.encode(encoding)})) == [("a.tex", 5, "a")]


TREE = {
    "main.tex": "\\usepackage{own}" + document(r"\input{parts/one} \include{two} \input three.tex"),
    "own.sty": r"\newcommand{\f}{a}",
    "parts/one.tex": "\n\\[\\f\\]\\input{parts/deep}\\endinput \\[z\\]",
    "parts/deep.tex": r"\documentclass{standalone}\begin{document}\[b\]\end{document}",
    "two.tex": r"\[c\]",
    "three.tex": r"\[d\]",
    "letter.tex": document("To the editor"),
    "unused.tex": r"\[z\]",
}
IN_TREE = [
    ("parts/one.tex", 2, "a"),
    ("parts/deep.tex", 1, "b"),
    ("two.tex", 1, "c"),
    ("three.tex", 1, "d"),
]


def test_a_file_with_its_inputs_and_its_folder(tmp_path):
    assert displays(write(tmp_path, TREE)) == displays(tmp_path) == IN_TREE


@pytest.mark.parametrize("pack", [tar, zipped, lambda files: tar(files, "w")])
def test_archives_whatever_their_name(tmp_path, pack):
    path = write(tmp_path, {"2507.16648v1": pack({f"./top/{n}": text for n, text in TREE.items()})})
    assert displays(path) == [(f"top/{file}", *rest) for file, *rest in IN_TREE]
    assert Source(path).sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_one_gzipped_file(tmp_path):
    path = write(tmp_path, {"a.tex.gz": gzip.compress(document(r"\[a\]").encode())})
    assert displays(path) == [("a.tex", 3, "a")]


def test_the_hash_covers_each_input(tmp_path):
    def digest(files):
        source = Source(write(tmp_path, files))
        Expansion(source).document()
        return source.sha256

    assert digest(TREE) == digest(TREE | {"unused.tex": ""}) != digest(TREE | {"two.tex": ""})


REFUSED = [
    ({"a.tex": document(r"\def\f{\f}\f")}, "a.tex:3: the macro .* is recursive"),
    ({"a.tex": document(r"\def\f{\g x}\def\g{\f\f}\f")}, "is recursive"),
    ({"a.tex": document(r"\def\f#1{\f{#1#1}}\f x")}, "is recursive"),
    ({"a.tex": document(r"\input{b}"), "b.tex": r"\input{a}"}, "b.tex:1: 'a' inputs itself"),
    ({"a.tex": document(r"\input{b}")}, "'b' is not in the source"),
    ({"in/a.tex": document(r"\input{../b}"), "b.tex": ""}, "leads outside the source"),
    ({"a.tex": document(r"\input{/b}")}, "leads outside the source"),
    ({"a.tex": document("{" * 200)}, "nested more than"),
    ({"a.tex": document(r"\iffalse")}, "not closed by"),
    ({"a.tex": document(r"\begin{align} a")}, "a.tex:3: the environment 'align' is not closed"),
    ({"a.tex": document("$a\n\n\\[b\\] $")}, "not closed within its paragraph"),
    ({"a.tex": r"\[a\]"}, "has no .begin"),
    ({"a.pdf": "%PDF-1.5"}, "is not TeX"),
    ({"a.tex": "%" * (2**20 + 1)}, "past the limit of 1 MiB"),
    ({"a.tgz": tar({"../a.tex": ""})}, "leads outside the source"),
    ({"a.zip": zipped({"/a.tex": ""})}, "leads outside the source"),
    ({"a.tgz": tar(TREE)[:-40]}, "is damaged"),
    ({"a.zip": zipped(TREE)[:-40]}, "is damaged"),
    ({"a.tgz": tar({"a.txt": "", "b.txt": ""})}, "holds no .tex file"),
    ({"a.tgz": tar(TREE | {"old.tex": TREE["main.tex"]})}, "several documents .*main.*old"),
]


@pytest.mark.parametrize(("files", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_refusals(tmp_path, files, message):
    with pytest.raises(InputError, match=message):
        displays(write(tmp_path, files))


def test_a_link_out_of_the_source_is_refused(tmp_path):
    path = write(tmp_path, {"in/a.tex": document(r"\input{b}"), "b.tex": ""})
    (tmp_path / "in/b.tex").symlink_to(tmp_path / "b.tex")
    with pytest.raises(InputError, match="link that leads outside"):
        displays(path)


@pytest.mark.parametrize("pack", [tar, zipped])
def test_an_archive_that_unpacks_to_too_much_is_refused(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(sources, "MAX_ARCHIVE_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to more than 1 MiB"):
        Source(write(tmp_path, {"a": pack({"a.tex": " " * 2**21})}))

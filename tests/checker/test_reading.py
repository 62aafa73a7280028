import gzip
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import PYRAMID, Q4, document, edited, places, refusal, rows

import certify
from certify.checker import reading
from certify.checker.errors import CheckError, Malformed
from certify.checker.verify import verify

TEXT = Q4.read_text()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 1, "version": 1', "stands twice"),
        ('"version": 1', '"version": 5', "not supported"),
        ('"version": 1', '"version": true', "not supported"),
        ('"version": 1', '"version": 1, "extra": 1', "unknown key 'extra'"),
        ('"about": "', '"x": NaN, "about": "', "NaN is not JSON"),
        ('"about": "', f'"x": {"9" * 5000}, "about": "', "not a JSON certificate"),
        ('"about": "', f'"x": {"[" * 100000}{"]" * 100000}, "about": "', "not a JSON certificate"),
        ('"activeset-certify"', '"other"', "not a certificate"),
        ('"x3*x3"', '"x3*x3*x3"', "not allowed"),
        ('"x3*x3"', '"x5*x5"', "not allowed"),
        ('"x3*x3"', '"x3*x2"', "not allowed"),
        ("15]\n}", "15]\n}{}", "Extra data"),
    ],
    ids=range(12),
)
def test_malformed(old, new, cause):
    assert old in TEXT
    with pytest.raises(Malformed, match=cause):
        verify(TEXT.replace(old, new).encode())


def test_every_truncation_is_refused():
    for length in range(len(TEXT.rstrip())):
        with pytest.raises(Malformed):
            verify(TEXT[:length].encode())


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1_0",
        "\u0663",
        "1e9",
        "+1",
        "-0",
        "01",
        "1/1",
        "0/2",
        "2/4",
        "1/0",
        "1/-2",
        "1 2",
        "1\n",
        "0.5",
        1,
        None,
    ],
)
def test_a_number_has_one_spelling(text):
    assert reading.ratios(["-3", "2/5"], "here") == ([-3, 2], [1, 5])
    with pytest.raises(Malformed, match=r"here: .* is not a string such as") as caught:
        reading.ratios(["7", text, "8"], "here")
    assert "'8'" not in str(caught.value)


@given(st.lists(st.integers(-(10**12), 10**12)), st.integers(1, 60) | st.integers(1, 10**12))
def test_the_spellings_are_read_back_as_the_same_fractions(numerators, denominator):
    texts = reading.spellings(numerators, denominator)
    read = map(Fraction, *reading.ratios(texts, "here"))
    assert list(read) == [Fraction(p, denominator) for p in numerators]


def test_limit_on_digits():
    with reading.any_digits():
        assert reading.ratios(["9" * 5000], "x")[0] == [10**5000 - 1]
        with pytest.raises(Malformed):
            reading.ratios(["9" * (reading.MAX_DIGITS + 1)], "x")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_ordinary_encodings(encoding):
    assert verify(TEXT.replace("\n", "\r\n").encode(encoding))["vertices"] == "16"


def test_meta_means_nothing():
    assert verify(TEXT.replace('"about": "', '"x": [1.5, null], "y": "').encode()) == verify(
        TEXT.encode()
    )


def test_size_limit_holds_packed_and_unpacked(tmp_path, monkeypatch):
    (tmp_path / "packed").write_bytes(gzip.compress(TEXT.encode()))
    assert reading.read_bytes(str(tmp_path / "packed")) == TEXT.encode()
    monkeypatch.setattr(reading, "MAX_BYTES", len(TEXT) - 1)
    for path in (Q4, tmp_path / "packed"):
        with pytest.raises(Malformed, match="past the limit"):
            reading.read_bytes(str(path))


SAMPLES = [
    document(certify.build(3)),
    document(certify.build(3, succinct=True)),
    document(rows(PYRAMID, objective="x1^2", shadow=("x1", "x2"))),
    document(rows([[0, 1]])),
    document(rows([[-1, 0]])),
]
JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.sampled_from(["", "1", "-1/2", "x1", "\ud800", 0.5]),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(["x1", "n", "points"]), inner)
    ),
)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["kind"])
@given(data=st.data())
def test_junk_anywhere_gives_a_message_and_no_crash(sample, data):
    path, _ = data.draw(st.sampled_from(list(places(sample))))
    message = refusal(edited(sample, path, data.draw(JUNK)))
    assert message is None or message.isascii()


@given(st.binary(max_size=40))
def test_random_bytes_are_refused(data):
    with pytest.raises(CheckError):
        verify(data)

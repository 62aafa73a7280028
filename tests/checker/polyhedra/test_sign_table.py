from random import Random

import pytest

from certify.checker.polyhedra import table
from certify.checker.polyhedra.sets import set_of
from certify.checker.polyhedra.span import dot


@pytest.mark.parametrize("seed", range(60))
def test_packed_signs_are_those_of_the_products(seed, monkeypatch):
    monkeypatch.setattr(table, "BYTES_AT_ONCE", 40)
    random = Random(seed)
    size = random.choice([1, 2, 63, 64, 127, 128, 255, 256, 2**15, 2**64, 10**40])
    entries, length = [0, 0, 1, -1, size, -size, size - 1], random.randint(1, 4)
    first, second = (
        [random.choices(entries, k=length) for _ in range(random.randint(1, 30))] for _ in "ab"
    )
    signs = [["-0+"[(dot(a, b) >= 0) + (dot(a, b) > 0)] for b in second] for a in first]
    assert table.sign_words(first, second) == list(map("".join, signs))
    found = table.sign_table(first, second)
    for sets, words in ((found.of_first, signs), (found.of_second, zip(*signs, strict=True))):
        assert sets == [set_of(i for i, s in enumerate(word) if s == "0") for word in words]
    if found.negative is None:
        assert not any("-" in word for word in signs)
    else:
        assert signs[found.negative[0]][found.negative[1]] == "-"

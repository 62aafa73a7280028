"""Powers whose exponent is not a number, and what is true of them."""

from math import gcd, prod
from typing import Any

from flint import fmpq, fmpz

from ..notation.evaluation import ONE, constant
from .conditions import Condition, compare, every, has_a_value, implies, some
from .ratio import Ratio, TooLarge
from .symbols import Symbol, Symbols, key_of

_MOST_APART = 8  # powers of one base are tied by a lemma if their exponents differ by no more


def power(symbols: Symbols, base: Any, exponent: Ratio, naturals: set[str]) -> Any:
    """The power, for an integer exponent and a base that is not zero if that is negative.

    The unknowns in `naturals` are at least 0.
    """
    ring, number = exponent.top.context(), constant(base)
    terms = [(Ratio.of(ring.term(1, own)), int(a.p)) for own, a in exponent.top.terms()]
    if any(abs(times) > 1000 for _, times in terms):
        raise TooLarge
    if not number and not all(times > 0 and m.variables <= naturals for m, times in terms):
        return _unknown(symbols, base, exponent).value
    # b^(u + v) is b^u b^v if b is not zero, or if neither u nor v is negative.
    value = prod((_of_monomial(symbols, base, m) ** times for m, times in terms), start=ONE)
    if number and len(names := symbols.within(value) - symbols.within(exponent)):
        symbols.joint_lemmas[every(*_bounds(base, exponent, value))] = names
    return value


def _of_monomial(symbols: Symbols, base: Any, exponent: Ratio) -> Any:
    if exponent.constant is not None:
        return base
    if (number := constant(base)) is None:
        return _unknown(symbols, base, exponent).value
    value: Any = ONE
    for factor, times in ((-1 if number < 0 else 1, 1), (abs(number.p), 1), (number.q, -1)):
        if factor != 1:
            value = value * _unknown(symbols, fmpq(factor), exponent).value ** times
    return value


def _unknown(symbols: Symbols, base: Any, exponent: Ratio) -> Symbol:
    if known := symbols.by_key.get(key := ("power", *key_of(base, exponent))):
        return known
    text = "^".join(
        own if (own := symbols.text(part)).isalnum() else f"({own})" for part in (base, exponent)
    )
    symbol = symbols.get(key, text, False, (base, exponent))
    symbol.lemmas.append(implies(has_a_value(base), every(*_bounds(base, exponent, symbol.value))))
    if constant(base) == -1:
        symbol.lemmas.append(some(compare(symbol.value, "=", 1), compare(symbol.value, "=", -1)))
    earlier, symbols.powers = symbols.powers, [*symbols.powers, (base, exponent, symbol)]
    for other_base, other_exponent, other in earlier:
        if key_of(base) == key_of(other_base):
            one, two = (exponent, symbol.value), (other_exponent, other.value)
            lemma = every(_ordered(base, *one, *two), _ordered(base, *two, *one))
            symbols.joint_lemmas[implies(has_a_value(base), lemma)] = {symbol.name, other.name}
        elif exponent.equals(other_exponent) and _share_a_prime(base, other_base):
            pairs = ((base, symbol), (other_base, other))
            lemma = every(*(_by_primes(symbols, b, exponent, s) for b, s in pairs))
            symbols.joint_lemmas[lemma] = {symbol.name, other.name}
    return symbol


def _bounds(base: Any, exponent: Any, value: Any) -> list[Condition]:
    growing, small = compare(base, ">=", 1), every(compare(base, ">=", 0), compare(base, "<=", 1))
    natural, positive = compare(exponent, ">=", 0), compare(exponent, ">=", 1)
    return [
        implies(compare(exponent, "=", 0), compare(value, "=", 1)),
        implies(compare(exponent, "=", 1), compare(value, "=", base)),
        implies(compare(base, ">", 0), compare(value, ">", 0)),
        implies(compare(base, "<", 0), compare(value, "!=", 0)),
        implies(compare(base, "=", 1), compare(value, "=", 1)),
        implies(every(growing, positive), compare(value, ">=", base)),
        implies(every(growing, compare(exponent, ">=", 2)), compare(value, ">=", base * base)),
        implies(every(small, natural), compare(value, ">=", 0)),
        implies(every(small, positive), compare(value, "<=", base)),
    ]


def _ordered(base: Any, low: Any, low_power: Any, high: Any, high_power: Any) -> Condition:
    """What ties two powers of one base."""
    if (gap := (high - low).integer) is None:
        rising = every(compare(base, ">=", 1), compare(low, "<=", high))
        return implies(rising, compare(low_power, "<=", high_power))
    if not 0 < gap <= _MOST_APART:
        return True
    defined = some(compare(base, "!=", 0), compare(low, ">=", 0))
    return implies(defined, compare(high_power, "=", low_power * base**gap))


def _share_a_prime(*bases: Any) -> bool:
    numbers = [constant(base) for base in bases]
    whole = [int(n.p) for n in numbers if n is not None and n.q == 1 and 1 < n < 10**12]
    return len(whole) == 2 and gcd(*whole) > 1


def _by_primes(symbols: Symbols, base: Any, exponent: Ratio, symbol: Symbol) -> Condition:
    """The lemma that splits a power by the primes of its base, as 12^n = (2^n)^2 3^n."""
    factors = fmpz(base.p if isinstance(base, fmpq) else base.integer).factor()
    powers = (_unknown(symbols, fmpq(p), exponent).value ** int(k) for p, k in factors)
    return compare(symbol.value, "=", prod(powers, start=ONE))

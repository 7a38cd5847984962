"""Units: their dimensions, and the ways that teachers and students spell them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice, product
from typing import TYPE_CHECKING, TypeVar

from grading.errors import InputError, shorten, suggest

if TYPE_CHECKING:
    from grading.expression.functions import Array

Amount = TypeVar("Amount", float, "Array")
BASES = ("kg", "m", "s", "K", "A", "mol")
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
RAISE = str.maketrans("0123456789-+", SUPERSCRIPTS)
LOWER = str.maketrans(SUPERSCRIPTS, "0123456789-+")


@dataclass(frozen=True)
class Dimension:
    """Powers of the base units. Angle and Celsius are carried along to catch traps, and never compared."""

    powers: tuple[float, ...] = (0,) * len(BASES)
    angle: float = field(default=0, compare=False)
    celsius: int = field(default=0, compare=False)

    def __mul__(self, other: "Dimension") -> "Dimension":
        powers = tuple(_tidy(a + b) for a, b in zip(self.powers, other.powers, strict=True))
        return Dimension(powers, self.angle + other.angle)

    def __pow__(self, exponent: float) -> "Dimension":
        return Dimension(tuple(_tidy(power * exponent) for power in self.powers), self.angle * exponent)

    def __str__(self) -> str:
        """The coherent SI unit."""
        for text in ("N", "Pa", "N*m", "W", "N/m", "V", "ohm", "N*m^2"):
            if unit(text).dimension == self:
                return text
        return "*".join(b if p == 1 else f"{b}^{p:g}" for b, p in zip(BASES, self.powers, strict=True) if p)


def _tidy(power: float) -> float:
    return round(power) if abs(power - round(power)) < 1e-6 else round(power, 9)


@dataclass(frozen=True)
class Unit:
    text: str = ""
    scale: float = 1.0
    dimension: Dimension = Dimension()
    offset: float = 0.0
    turns: bool = False  # counts revolutions

    def to_si(self, value: Amount) -> Amount:
        return value * self.scale + self.offset

    def from_si(self, value: Amount) -> Amount:
        return (value - self.offset) / self.scale

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit("", self.scale * other.scale, self.dimension * other.dimension, 0, self.turns or other.turns)

    def __pow__(self, exponent: float) -> "Unit":
        return Unit("", self.scale**exponent, self.dimension**exponent, 0, self.turns)


PLAIN = Unit()
_PREFIXES = {
    "p": 1e-12,
    "n": 1e-9,
    "µ": 1e-6,
    "u": 1e-6,
    "m": 1e-3,
    "c": 1e-2,
    "d": 0.1,
    "h": 100,
    "k": 1e3,
    "M": 1e6,
    "G": 1e9,
    "T": 1e12,
}
# Spellings, size, definition, prefixes. Only the prefixes in real use, so that "MM" has one meaning.
_DEFINITIONS = [
    ("m", 1, "m", "nµumcdk"),
    ("g", 1e-3, "kg", "µumk"),
    ("s", 1, "s", "nµum"),
    ("A", 1, "A", "µumk"),
    ("mol", 1, "mol", "mk"),
    ("rad", 1, "rad", "µum"),
    ("N", 1, "kg*m/s^2", "µumkMG"),
    ("Pa", 1, "N/m^2", "mhkMG"),
    ("J", 1, "N*m", "mkMG"),
    ("W", 1, "J/s", "µumkMGT"),
    ("Hz", 1, "1/s", "kMG"),
    ("V", 1, "W/A", "µumk"),
    ("Ω ohm", 1, "V/A", "mkM"),
    ("C", 1, "A*s", "nµum"),
    ("F", 1, "C/V", "pnµum"),
    ("H", 1, "V*s/A", "nµum"),
    ("T", 1, "V*s/m^2", "µum"),
    ("Wb", 1, "V*s", "m"),
    ("L l", 1e-3, "m^3", "mcd"),
    ("bar", 1e5, "Pa", "m"),
    ("atm", 101325, "Pa", ""),
    ("min minute minutes minuter minuten", 60, "s", ""),
    ("h hr hour hours timmar tim uur", 3600, "s", ""),
    ("sec sek second seconds sekunder seconden", 1, "s", ""),
    ("day days", 86400, "s", ""),
    ("t ton tonne tonnes", 1000, "kg", ""),
    ("kmh kph", 1, "km/h", ""),
    ("meter meters metre metres", 1, "m", ""),
    ("millimeter millimeters millimetre millimetres", 1, "mm", ""),
    ("newton newtons", 1, "N", ""),
    ("kilonewton kilonewtons", 1, "kN", ""),
    ("watt watts", 1, "W", ""),
    ("kilowatt kilowatts", 1, "kW", ""),
    ("cSt", 1, "mm^2/s", ""),
    ("cP", 1, "mPa*s", ""),
    ("deg ° degree degrees grad grader graden", math.pi / 180, "rad", ""),
    ("radian radians radianer radialen", 1, "rad", ""),
    ("% percent procent", 0.01, "1", ""),
    ("‰", 1e-3, "1", ""),
    ("ppm", 1e-6, "1", ""),
    ("rev varv omw", 1, "rev", "M"),
    ("r revs revolution revolutions omwentelingen toeren tr", 1, "rev", ""),
    ("rpm tpm", 1, "rev/min", ""),
    ("rps", 1, "rev/s", ""),
    ("million millions miljon miljoner miljoen milj mln", 1e6, "1", ""),
    ("delta_degC Δ°C kelvin", 1, "K", ""),
    ("in inch", 0.0254, "m", ""),
    ("ft", 0.3048, "m", ""),
    ("lb", 0.45359237, "kg", ""),
    ("lbf", 4.4482216152605, "N", ""),
    ("kip", 1000, "lbf", ""),
    ("psi", 1, "lbf/in^2", ""),
    ("ksi", 1000, "psi", ""),
    ("hp", 550, "ft*lbf/s", ""),
    ("hk pk", 735.49875, "W", ""),
]
_SYMBOLS = {name: Unit(name, 1, Dimension(tuple(int(name == base) for base in BASES))) for name in BASES}
_SYMBOLS |= {"1": PLAIN, "rad": Unit("rad", 1, Dimension(angle=1))}
_SYMBOLS["rev"] = Unit("rev", math.tau, Dimension(angle=1), turns=True)
_SYMBOLS["degC"] = _SYMBOLS["°C"] = Unit("degC", 1, replace(_SYMBOLS["K"].dimension, celsius=1), 273.15)
_BY_CASE: dict[str, list[Unit]] = {}
_WORD = r"(?:[^\W\d]|[°%‰])+|1"
_TOKEN = re.compile(
    rf"\s*(?:(?P<word>{_WORD}|\))(?:\^?(?P<power>-?\d(?:\.\d+)?)|\^\((?P<inner>-?\d)\))?|(?P<sign>[*/(]))"
)
_ALIKE = str.maketrans(
    {
        "·": "*",
        "⋅": "*",
        "∙": "*",
        "•": "*",
        "×": "*",
        "μ": "µ",
        "º": "°",
        "˚": "°",
        "−": "-",
        "–": "-",
        "\u2126": "Ω",
        "℃": "°C",
    }
)


def _words(word: str, any_case: bool, depth: int = 3) -> Iterator[tuple[Unit, ...]]:
    """The symbols that a word may stand for, whole words first: `kNm` is kN and m."""

    def find(symbol: str) -> list[Unit]:
        return _BY_CASE.get(symbol.lower(), []) if any_case else [_SYMBOLS[symbol]] if symbol in _SYMBOLS else []

    yield from ((found,) for found in find(word))
    if depth > 1 and len(word) <= 6:
        for cut in range(len(word) - 1, 0, -1):
            for head, tail in product(find(word[:cut]), _words(word[cut:], any_case, depth - 1)):
                yield (head, *tail)


def _readings(text: str, any_case: bool = False, greedy: bool = False) -> Iterator[Unit]:
    """Each unit that `text` may mean. With `greedy`, all that follows a slash is below it."""
    spelt = re.sub(f"[{SUPERSCRIPTS}]+", lambda m: "^" + m[0].translate(LOWER), text.replace("**", "^"))
    spelt = re.sub(r"(?<=[^\W\d])[.-](?=[^\W\d])", "*", spelt.translate(_ALIKE)).replace(" per ", "/").strip()
    spelt = re.sub(r"°\s+C\b", "°C", spelt)
    if spelt in _SYMBOLS and not any_case:
        yield _SYMBOLS[spelt]
    groups: list[list[tuple[str, float, float]]] = [[]]  # word, its own power, its bracket's power
    signs, at = [1], 0
    while at < len(spelt):
        if not (token := _TOKEN.match(spelt, at)) or len(spelt) > 40:
            return
        at, power = token.end(), float(token["power"] or token["inner"] or 1)
        if token["sign"] == "(":
            groups.append([])
            signs.append(1)
        elif token["sign"]:
            signs[-1] = -1 if token["sign"] == "/" else signs[-1]
        else:
            if token["word"] != ")":
                groups[-1].append((token["word"], power, signs[-1]))
            elif len(groups) == 1:
                return
            else:
                inner, _ = groups.pop(), signs.pop()
                groups[-1] += [(word, own, outer * power * signs[-1]) for word, own, outer in inner]
            signs[-1] = signs[-1] if greedy else 1
    if len(groups) > 1 or not groups[0] or spelt.endswith(("/", "*")):
        return
    for choice in islice(product(*(list(_words(word, any_case)) for word, _, _ in groups[0])), 200):
        found = PLAIN
        try:
            for symbols, (_, own, outer) in zip(choice, groups[0], strict=True):
                for symbol in symbols[:-1]:
                    found *= symbol**outer
                found *= symbols[-1] ** (own * outer)
        except OverflowError:
            continue
        if 0 < found.scale < math.inf:
            yield found


@lru_cache(maxsize=4096)
def unit(text: str) -> Unit:
    """A unit as a teacher writes it: letter case counts."""
    if not (text := text.strip()):
        return PLAIN
    for found in _readings(text):
        return replace(found, text=text)
    fix = suggest(text, _SYMBOLS, "Write units like mm, kN*m, N/mm^2 or J/(kg*K).")
    raise InputError(f"'{shorten(text)}' is not a known unit.", fix)


@lru_cache(maxsize=4096)
def meanings(text: str, box: Unit) -> tuple[Unit, ...]:
    """What a student's spelling means in a box with that unit, likeliest first. Empty if it is no unit."""
    exact = [*_readings(text), *_readings(text, greedy=True)]
    loose = [*_readings(text, True), *_readings(text, True, greedy=True)]
    loose.sort(key=lambda found: abs(math.log(found.scale / box.scale)))
    if box.dimension.celsius and text.lower() == "c":
        return (box,)
    fitting = [found for found in exact if found.dimension == box.dimension][:1]
    fitting += [found for found in loose if found.dimension == box.dimension][:1]
    if not fitting:
        # A word that only spells units when it is cut up, like "st" or "mrt", is more likely prose.
        words = re.findall(_WORD, text.translate(_ALIKE).translate(LOWER))
        return tuple(exact[:1]) if all(word in _SYMBOLS or re.fullmatch("[kM]?Nmm?", word) for word in words) else ()
    first = fitting[0]
    if box.dimension.angle and not first.dimension.angle and first.dimension == unit("Hz").dimension:
        # Hz and 1/min count turns. 1/s counts what the box counts, and may count the other.
        turning = first * _SYMBOLS["rev"]
        if first.scale != 1 or "hz" in text.lower():
            return (turning,)
        return (turning, first) if box.turns else (first, turning)
    if box.turns and not first.dimension.angle and first.scale == 1e6:
        return (first * _SYMBOLS["rev"],)
    if first.offset and not box.offset:
        rise = replace(first, offset=0)
        return (first, rise) if box.text == "K" else (rise,)
    if first.dimension.angle != box.dimension.angle and first.dimension == PLAIN.dimension:
        return ()
    return tuple(fitting[:1] if math.isclose(first.scale, fitting[-1].scale) else fitting)


def quantity(text: str) -> tuple[float, Unit]:
    """A teacher's `300 mm` or `9.81 [m/s^2]`, as the number and its unit."""
    found = re.fullmatch(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*\[?(.*?)\]?\s*", text.replace("−", "-"))
    if not found or not math.isfinite(float(found[1])) or re.match(r"[,.]|\d(?!/)", found[2]):
        fix = "Write a number with a decimal point and no spaces, then its unit: 1200.5 mm."
        raise InputError(f"'{shorten(text)}' is not a number with a unit.", fix)
    return float(found[1]), unit(found[2])


def _define() -> None:
    for spellings, size, definition, prefixes in _DEFINITIONS:
        base = next(_readings(definition))
        for name in spellings.split():
            for prefix in ("", *prefixes):
                scale = base.scale * size * _PREFIXES.get(prefix, 1)
                _SYMBOLS[prefix + name] = replace(base, text=prefix + name, scale=scale)
    for name, found in _SYMBOLS.items():
        _BY_CASE.setdefault(name.lower(), []).append(found)


_define()

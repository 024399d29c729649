"""Sizes and dimensions, in exact arithmetic."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

# Enters a result only as it is rounded for display, to at most 15 digits.
_PI = Fraction("3.14159265358979323846264338327950288419716939937510")


@dataclass(frozen=True)
class Size:
    """ratio × π^pi, good to `digits` significant digits, or exact when that is None."""

    ratio: Fraction = Fraction(1)
    pi: int = 0
    digits: int | None = None

    @classmethod
    def parse(cls, text: str) -> "Size":
        """Read a stored coefficient: 0.3048, 1200/3937, π/180, 4E-8π."""
        above, _, below = text.partition("/")
        ratio = Fraction(above.removesuffix("π") or 1) / Fraction(below.removesuffix("π") or 1)
        return cls(ratio, above.count("π") - below.count("π"))

    def __mul__(self, other: "Size") -> "Size":
        digits = min(filter(None, (self.digits, other.digits)), default=None)
        return Size(self.ratio * other.ratio, self.pi + other.pi, digits)

    def __truediv__(self, other: "Size") -> "Size":
        return self * other**-1

    def __pow__(self, power: int) -> "Size":
        return self if power == 1 else Size(self.ratio**power, self.pi * power, self.digits)

    @property
    def exact(self) -> bool:
        return self.digits is None and not self.pi

    @property
    def number(self) -> Fraction:
        return self.ratio * _PI**self.pi if self.pi else self.ratio

    def equals(self, other: "Size") -> bool:
        return (self.ratio, self.pi) == (other.ratio, other.pi)


class Dimension(NamedTuple):
    """Powers of the base units, and the quantities (if any) that the unit is reserved for.

    Plane and solid angle count as bases, so that rad/s never passes for Hz.
    """

    powers: tuple[tuple[str, int], ...] = ()
    reserved_for: frozenset[str] = frozenset()

    @classmethod
    def product(cls, factors: Iterable[tuple["Dimension", int]]) -> "Dimension":
        powers: Counter[str] = Counter()
        reserved_for: frozenset[str] = frozenset()
        for dimension, times in factors:
            reserved_for |= dimension.reserved_for
            for base, power in dimension.powers:
                powers[base] += power * times
        return cls(tuple(sorted(item for item in powers.items() if item[1])), reserved_for)

    def converts_to(self, other: "Dimension") -> bool:
        """Gy and Sv each convert to J/kg, but not to one another."""
        return self.powers == other.powers and (
            self.reserved_for == other.reserved_for
            or not (self.reserved_for and other.reserved_for)
        )

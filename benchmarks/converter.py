"""Times parsing and converting against Pint: python -m benchmarks.converter"""

import itertools
import random
import time
from collections.abc import Callable, Sequence

import pint

from benchmarks.scratch import scratch_site
from conversions.engine import convert

# Spellings that mean the same to both.
_KINDS = [
    ["m", "km", "cm", "mm", "foot", "inch", "yard", "mile"],
    ["m/s", "km/h", "knot", "ft/min", "ft/s", "mi/h"],
    ["kg", "g", "mg", "lb", "tonne", "slug"],
    ["Pa", "hPa", "kPa", "MPa", "bar", "psi", "atm", "lbf/ft^2"],
    ["kg/m^3", "g/cm^3", "lb/ft^3", "kg/L"],
    ["N", "kN", "lbf", "kgf", "dyne"],
    ["kg/(kW*h)", "g/(kW*h)", "lb/(hp*h)", "kg/J"],
]
_PAIRS = [pair for kind in _KINDS for pair in itertools.permutations(kind, 2)]
_INPUTS = 20_000
_ROUNDS = 5

_Request = tuple[str, str]


def main() -> None:
    with scratch_site():
        from conversions.catalogue import current_catalogue

        catalogue = current_catalogue()
    registry: pint.UnitRegistry[float] = pint.UnitRegistry()

    def ours(text: str, to: str) -> str:
        return convert(catalogue, text, to).value

    def theirs(text: str, to: str) -> float:
        return float(registry.Quantity(text).to(to).magnitude)

    # No input is ever repeated, within a round or between rounds.
    numbers = iter(random.Random(5).sample(range(1, 10**8), _INPUTS * _ROUNDS + len(_PAIRS)))

    def requests(count: int) -> list[_Request]:
        pairs = itertools.islice(itertools.cycle(_PAIRS), count)
        return [(f"{next(numbers) / 1000} {unit}", to) for unit, to in pairs]

    first = requests(len(_PAIRS))
    _report(f"first sight of {len(_PAIRS)} unit pairs", _time(ours, first), _time(theirs, first))
    for request in first:
        if abs(float(ours(*request)) / theirs(*request) - 1) > 1e-9:
            raise SystemExit(f"The two disagree on {request}.")
    batches = [requests(_INPUTS) for _ in range(_ROUNDS)]
    our_times, their_times = zip(
        *((_time(ours, b), _time(theirs, b)) for b in batches), strict=True
    )
    _report(f"{_INPUTS} distinct inputs, best of {_ROUNDS}", min(our_times), min(their_times))


def _time(converter: Callable[[str, str], object], requests: Sequence[_Request]) -> float:
    start = time.process_time()
    for text, to in requests:
        converter(text, to)
    return (time.process_time() - start) / len(requests) * 1e6


def _report(what: str, ours: float, theirs: float) -> None:
    print(f"{what}: {ours:.1f} µs each, Pint {theirs:.1f} µs, {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()

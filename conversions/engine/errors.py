"""How the engine refuses, and the limits past which it does."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

MAX_LENGTH = 200
MAX_EXPONENT = 100
MAX_POWER = 9
MAX_NESTING = 4
MAX_TERMS = 12
MAX_READINGS = 128

Code = Literal[
    "ambiguous", "unknown_unit", "incompatible", "bad_number", "out_of_range", "too_large"
]


@dataclass(frozen=True)
class Candidate:
    """Something the user may have meant, with the input that says it unmistakably."""

    label: str
    q: str
    to: str = ""


class ConversionError(ValueError):
    """A refusal or a question. `field` names the input at fault: "q" or "to"."""

    def __init__(
        self, code: Code, message: str, candidates: Iterable[Candidate] = (), field: str = "q"
    ) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.candidates = tuple(candidates)
        self.field = field


def in_context(
    error: ConversionError, whole: Callable[[str], tuple[str, str]], field: str = "q"
) -> ConversionError:
    """The error for a fragment, with each candidate rewritten as a whole (q, to) request."""
    candidates = (Candidate(each.label, *whole(each.q)) for each in error.candidates)
    return ConversionError(error.code, error.message, candidates, field)


def check_length(text: str, field: str = "q") -> None:
    if len(text) > MAX_LENGTH:
        raise ConversionError("too_large", f"Use at most {MAX_LENGTH} characters.", field=field)

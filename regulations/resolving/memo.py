from collections.abc import Callable
from functools import wraps
from typing import TypeVar

_Owner = TypeVar("_Owner")
_Result = TypeVar("_Result")


def remembered(compute: Callable[[_Owner], _Result]) -> Callable[[_Owner], _Result]:
    """Keep a result on the resolved value that it came from, so that both go at the next edit."""
    name = f"{compute.__module__}.{compute.__qualname__}"

    @wraps(compute)
    def recall(owner: _Owner) -> _Result:
        kept = vars(owner)
        if name not in kept:
            kept[name] = compute(owner)
        result: _Result = kept[name]
        return result

    return recall

"""Keep deeply nested Python from spending its time in the kernel."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_SLOTS = 70_000  # Just over half a megabyte, so that the block of a whole one has room left.


def in_one_block(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """The function, with the frames of all that it calls in one block of memory.

    CPython keeps frames in blocks of 16 kB, and frees a block as soon as it is empty. A loop that happens to
    run at the edge of one maps and unmaps memory for every call, which can make it eight times slower. A
    frame that claims many slots gets a larger block, and the calls under it use the rest. Late releases of
    3.13 and 3.14 have a remedy of their own (CPython's gh-142183).
    """

    @wraps(function)
    def call(*arguments: _Arguments.args, **keys: _Arguments.kwargs) -> _Result:
        return function(*arguments, **keys)

    call.__code__ = call.__code__.replace(co_stacksize=_SLOTS)  # type: ignore[attr-defined]
    return call

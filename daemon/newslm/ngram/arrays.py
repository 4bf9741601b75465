"""Array types, and the decorator for loops that numpy cannot express."""

import logging
from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Hashes = NDArray[np.uint64]
Floats = NDArray[np.float32]
Doubles = NDArray[np.float64]

P = ParamSpec("P")
R = TypeVar("R")


class _FirstCompilation(event.Listener):  # type: ignore[misc]
    """numba tells of compiling, but not of loading what it compiled before."""

    told = False

    def on_start(self, started: object) -> None:
        if not self.told:
            self.told = True
            logging.getLogger("newslm").warning(
                "Compiling for this machine. That takes up to a minute, and is done only once."
            )

    def on_end(self, ended: object) -> None:
        pass


event.register("numba:compile", _FirstCompilation())


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Compile a loop. It releases the GIL, so threads can share out shards.

    numba notices edits only in a kernel's own file, so kernels call no kernel in another file.
    """
    try:
        compiled = numba.njit(function, nogil=True, error_model="numpy", cache=True)
    except RuntimeError:  # no writable folder for the compiled code
        compiled = numba.njit(function, nogil=True, error_model="numpy")
    return cast(Callable[P, R], compiled)


def starts_of(sizes: Ints | Longs | Flags) -> Longs:
    """Where each of these consecutive groups starts, and then where the last one ends."""
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def spans(first: Longs, sizes: Longs) -> Longs:
    """``first[i], first[i] + 1, ...`` for ``sizes[i]`` values, for each i in turn."""
    starts = starts_of(sizes)
    return np.repeat(first - starts[:-1], sizes) + np.arange(starts[-1])

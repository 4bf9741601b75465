"""The newsroom's calendar, for arrays of times."""

from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from newslm.ngram.arrays import Longs

_STEP = 900  # every zone's midnight falls on a quarter of an hour


def days_of(times: Longs, zone: ZoneInfo) -> NDArray[np.datetime64]:
    """The day in ``zone`` on which each Unix time falls."""
    steps, place = np.unique(times // _STEP, return_inverse=True)
    days = [datetime.fromtimestamp(s * _STEP, zone).date() for s in steps.tolist()]
    return np.array(days, "datetime64[D]")[place]

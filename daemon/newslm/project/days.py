"""The newsroom's calendar, for arrays of times."""

from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from newslm.ngram.arrays import Longs
from newslm.project.context import Project

_STEP = 900  # every zone's midnight falls on a quarter of an hour


def days_of(project: Project, times: Longs) -> NDArray[np.datetime64]:
    steps, place = np.unique(times // _STEP, return_inverse=True)
    days = [datetime.fromtimestamp(s * _STEP, project.config.zone).date() for s in steps.tolist()]
    return np.array(days, "datetime64[D]")[place]

"""One model's gain over another, day by day."""

from collections.abc import Sequence

import numpy as np

from newslm.scoring.word_errors import Interval


def mean_gain(ratios: Sequence[float]) -> Interval:
    """One less the geometric mean of daily ratios of perplexity, with Student's 95% interval."""
    from scipy.special import stdtrit

    logs = np.log(ratios)
    gain = 1 - float(np.exp(logs.mean()))
    if len(logs) < 2:
        return Interval(gain, None, None)
    spread = float(stdtrit(len(logs) - 1, 0.975) * logs.std(ddof=1) / np.sqrt(len(logs)))
    return Interval(
        gain, 1 - (1 - gain) * float(np.exp(spread)), 1 - (1 - gain) * float(np.exp(-spread))
    )

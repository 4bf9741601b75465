"""The values of ``model.method``."""

from collections.abc import Callable

from newslm.build.estimators import federico2001, windowed
from newslm.build.training_data import FittedEstimator, TrainingData

ESTIMATORS: dict[str, Callable[[TrainingData], FittedEstimator]] = {
    "default": windowed.fit,
    "classic": federico2001.fit,
}

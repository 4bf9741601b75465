"""The values of ``model.method``."""

from collections.abc import Callable

from newslm.pipeline.methods import classic, default
from newslm.pipeline.methods.material import Material, Method

METHODS: dict[str, Callable[[Material], Method]] = {"default": default.fit, "classic": classic.fit}

"""Word classes: finding them, lending their contexts to rare words, and adapting them by topic."""

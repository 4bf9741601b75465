"""Finding stories like a given one, and adapting a model to them."""

"""Take n-grams out of a model, and keep it normalised."""

"""The ways from a corpus to a day's model. ``table`` names them."""

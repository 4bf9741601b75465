"""The `adapt` and `rescore` use cases: the daily model, adapted to one story."""

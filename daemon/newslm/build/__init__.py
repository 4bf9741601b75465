"""The `build` use case. ``stages`` lists its steps in order."""

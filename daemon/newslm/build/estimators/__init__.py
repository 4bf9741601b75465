"""The values of ``model.method``: each fits its weights, and then estimates a model."""

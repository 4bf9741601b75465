"""The values of `adapt --method`."""

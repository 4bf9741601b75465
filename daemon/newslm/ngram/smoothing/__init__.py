"""Smoothing methods: each turns counts into discounted frequencies and back-off mass."""

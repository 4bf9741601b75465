"""Clustering for a small task: general words borrow the contexts of task words like them."""

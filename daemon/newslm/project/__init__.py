"""A project's config, store and clock, which every use case starts from."""

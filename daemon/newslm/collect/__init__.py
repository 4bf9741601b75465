"""Use cases that put stories into the store: `poll`, `import` and the drop folder."""

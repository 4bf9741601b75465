"""Arrays kept on disk between runs. Deleting any of them costs only time."""

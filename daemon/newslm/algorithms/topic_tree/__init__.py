"""The topic tree: stories are split into topics, and a model on every node joins a mixture."""

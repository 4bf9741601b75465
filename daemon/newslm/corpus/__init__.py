"""From stored stories to training text: normalising, filtering, and what is cached of it."""

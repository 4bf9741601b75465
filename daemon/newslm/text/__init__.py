"""A story in, spoken-form sentences out."""

"""Find the words in a transcript file, and write names back without touching anything else."""

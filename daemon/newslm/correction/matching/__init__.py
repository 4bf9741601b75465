"""Find the names that a run of words may stand for, and judge each match."""

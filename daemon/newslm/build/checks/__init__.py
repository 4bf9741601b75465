"""What the gate measures on a build, against the release on air."""

"""`pull`: keeping a copy of the daemon's current release on another host."""

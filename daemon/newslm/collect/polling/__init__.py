"""The parts of a poll: reaching a feed, and following each kind of feed without a gap."""

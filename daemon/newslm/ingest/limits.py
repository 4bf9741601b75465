"""What the readers refuse. Each limit is far above what real wires send."""

MB = 1 << 20

DOCUMENT_BYTES = 128 * MB  # a feed, an XML file or a JSON value, which are read whole
PAGE_BYTES = 16 * MB
LINE_BYTES = 32 * MB
STORY_CHARACTERS = 2_000_000
BROKEN_VALUES = 1000  # in one JSON file that is not JSON Lines, where each is slow to pass
DOCUMENT_TAGS = 2_000_000  # the time to parse follows the tags more than the bytes
PAGE_TAGS = 200_000
ELEMENT_DEPTH = 256  # libxml2's own
CONTAINER_DEPTH = 5  # archives and compressed files inside one another

# Prose compresses 3 to 10 times, and verbose XML 50. Below the floor no ratio is refused.
EXPANSION = 200
EXPANSION_FLOOR = 64 * MB

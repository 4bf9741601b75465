"""Files in a recogniser's own formats, written beside ``lm.arpa``."""

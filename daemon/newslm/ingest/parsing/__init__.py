"""What readers share: decompression, text encodings, markup, XML, JSON and dates."""

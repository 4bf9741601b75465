"""What recognisers write, reference transcripts, and the scripts that presenters read."""

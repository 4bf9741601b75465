"""Text normalisation: rewrite a story as the sentences that a newsreader would say."""

"""Mend the names in any recogniser's transcript, from the spellings in the news."""

"""Reading files, and putting text into spoken form."""

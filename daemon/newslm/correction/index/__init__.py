"""The words and capitalised phrases of recent stories, arranged for quick look-up."""

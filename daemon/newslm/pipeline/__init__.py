"""The use cases. The only code that joins the other packages to the store."""

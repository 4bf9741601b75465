def cases(table):
    """Reads lines of `written => spoken`."""
    return [tuple(side.strip() for side in line.split("=>")) for line in table.strip().splitlines()]

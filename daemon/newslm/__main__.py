"""``python -m newslm`` is the ``newslm`` command."""

from newslm.cli.app import main

if __name__ == "__main__":
    main()

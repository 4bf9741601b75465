"""The one rule for whether a story's text may be shown or used, as SQL conditions.

Every query that gives out text, or what a build makes into text, is built from these.
"""

from datetime import datetime

import sqlalchemy as sa

from newslm_storage.engine.columns import seconds
from newslm_storage.tables import versions

# In each condition, "+ 0" stops the database from using an index, which is slower than a scan
# when nearly every row matches.


def usable(now: datetime) -> sa.ColumnElement[bool]:
    """The version is not killed, dropped, withheld or under its story's embargo at `now`."""
    return versions.c.usable_from + 0 <= seconds(now)


def withheld(now: datetime) -> sa.ColumnElement[bool]:
    """The version has text, and is not usable at `now`."""
    return (versions.c.usable_from > seconds(now)) & ~versions.c.notice


def standing(until: datetime, now: datetime) -> sa.ColumnElement[bool]:
    """The version was its story's text at `until`, and is usable at `now`."""
    moment = seconds(until)
    return sa.and_(
        versions.c.shown_from + 0 <= moment,
        versions.c.shown_until > moment,
        (versions.c.revised == 0) | (versions.c.revised <= moment),
        usable(now),
    )

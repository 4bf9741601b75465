"""Embargoes that cover a whole story, imports that can be taken out, and the log of edits.

It only adds tables and columns, so a backup of the first tables loads as it is. The store fills
the new columns of `versions` afterwards, in the same transaction: see `apply_present_rules`.
"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
WORD = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    _add_flag("stories", "dropped_with_source")
    _add_number("stories", "withheld_at")
    _add_flag("versions", "notice")
    _add_number("versions", "import_id")
    _add_flag("versions", "removed")
    _add_number("versions", "revised")
    _add_number("versions", "usable_from")
    _add_flag("versions", "words_hidden")
    op.create_index(op.f("ix_versions_usable_from"), "versions", ["usable_from"], unique=False)
    op.create_table(
        "imports",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("started", sa.BigInteger(), nullable=False),
        sa.Column("path", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("dropped", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_imports")),
    )
    op.create_table(
        "hidden_words",
        sa.Column("word", WORD, autoincrement=False, nullable=False),
        sa.PrimaryKeyConstraint("word", name=op.f("pk_hidden_words")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "edits",
        sa.Column("id", ID, autoincrement=False, nullable=False),
        sa.Column("when", sa.BigInteger(), nullable=False),
        sa.Column("who", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("detail", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_edits")),
    )


def _add_flag(table: str, name: str) -> None:
    op.add_column(table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false()))


def _add_number(table: str, name: str) -> None:
    op.add_column(table, sa.Column(name, sa.BigInteger(), nullable=False, server_default="0"))

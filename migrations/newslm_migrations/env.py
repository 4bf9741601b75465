"""Run by Alembic, inside the write transaction that `newslm_storage.schema` has begun."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], render_as_batch=True)
context.run_migrations()

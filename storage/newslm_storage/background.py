"""The ARPA model that the recogniser came with, compressed, in chunks."""

import hashlib
import zlib
from typing import BinaryIO

import sqlalchemy as sa

from newslm_storage.engine.database import Database, insert, take_ids
from newslm_storage.store_errors import StoreError
from newslm_storage.tables import background, background_chunks

_CHUNK_BYTES = 4 << 20


class Background:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put(self, name: str, file: BinaryIO) -> None:
        """Replace the model with these plain ARPA bytes. The old one stands until all are in."""
        with self._database.write() as connection:
            upload = take_ids(connection, background)
        digest, size, count = hashlib.sha256(), 0, 0
        while data := file.read(_CHUNK_BYTES):
            digest.update(data)
            chunk = {"upload": upload, "position": count, "data": zlib.compress(data, 1)}
            with self._database.write() as connection:
                insert(connection, background_chunks, [chunk])
            size, count = size + len(data), count + 1
        mine = background_chunks.c.upload == upload
        with self._database.write() as connection:
            if connection.scalar(sa.select(sa.func.count()).where(mine)) != count:
                raise StoreError("The background model was changed meanwhile. Import it again.")
            connection.execute(background_chunks.delete().where(~mine))
            connection.execute(background.delete())
            model = {"upload": upload, "name": name, "digest": digest.hexdigest(), "size": size}
            insert(connection, background, [model])

    def digest(self) -> str | None:
        """SHA-256 of the plain bytes, or None if there is no model."""
        digest: str | None = self._database.value(sa.select(background.c.digest))
        return digest

    def name(self) -> str | None:
        name: str | None = self._database.value(sa.select(background.c.name))
        return name

    def export(self, file: BinaryIO) -> None:
        """Write the plain ARPA bytes."""
        chunks = background_chunks.c
        query = sa.select(chunks.data).join(background, background.c.upload == chunks.upload)
        with self._database.read() as connection:
            if connection.scalar(sa.select(background.c.upload)) is None:
                raise StoreError("The store has no background model. Import one first.")
            in_order = query.order_by(chunks.position).execution_options(yield_per=1)
            for data in connection.scalars(in_order):
                file.write(zlib.decompress(data))

    def drop(self) -> bool:
        """False if there was no model."""
        with self._database.write() as connection:
            connection.execute(background_chunks.delete())
            return connection.execute(background.delete()).rowcount > 0

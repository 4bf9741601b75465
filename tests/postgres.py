"""A real Postgres server in a scratch folder. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import contextmanager
from pathlib import Path

import psycopg
import sqlalchemy as sa

INSTALLED = Path(sys.prefix, "postgres")
PGBOUNCER = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
MISSING = "The tests need Postgres. Put its pg_ctl on PATH, or micromamba to fetch it with."


def pg_ctl():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    folders = [*os.get_exec_path(), *debian, INSTALLED / "bin"]
    return shutil.which("pg_ctl", path=os.pathsep.join(map(str, folders)))


def install():
    if shutil.which("micromamba"):
        channel = "--override-channels", "-c", "conda-forge"
        commands = [["micromamba", "create", "-qy", "-p", INSTALLED, *channel, "postgresql"]]
    elif shutil.which("apt-get") and os.geteuid() == 0:
        commands = [["apt-get", "update", "-q"], ["apt-get", "install", "-qy", "postgresql"]]
    else:
        sys.exit(MISSING)
    for command in commands:
        subprocess.run(command, check=True, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"})


class Server:
    """It listens only on a socket in its own folder."""

    def __init__(self, folder):
        self.folder = folder
        self.user = "nobody" if os.geteuid() == 0 else None  # Postgres refuses to run as root
        if self.user:
            shutil.chown(folder, self.user)
        options = "--username=postgres --auth=trust --encoding=UTF8 --locale=C --no-sync"
        self._control("init", "-o", options)

    def start(self):
        if not self._running():
            self._control("start", "--log=log", "-o", f"-h '' -k '{self.folder}' -c fsync=off")

    def stop(self):
        if self._running():
            self._control("stop")

    def new_database(self):
        """The URL of an empty database."""
        name = f"test_{uuid.uuid4().hex}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self._url(name)

    def _url(self, database):
        return f"postgresql://postgres:@/{database}?host={self.folder}"

    def _running(self):
        return (self.folder / "data" / "postmaster.pid").exists()

    def _control(self, *arguments):
        program = pg_ctl()
        assert program, MISSING
        command = [program, "--silent", "--pgdata=data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.user, check=True)


@contextmanager
def behind_pgbouncer(url):
    """The same database's URL through a PgBouncer that pools by transaction."""
    place = sa.make_url(url)
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory(prefix="pgbouncer-") as folder:
        if user:
            shutil.chown(folder, user)
        Path(folder, "ini").write_text(
            f"[databases]\n* = host={place.query['host']} user=postgres\n"
            f"[pgbouncer]\nunix_socket_dir = {folder}\nlisten_port = 5432\n"
            "auth_type = any\npool_mode = transaction\n"
        )
        with subprocess.Popen([PGBOUNCER, "--quiet", "ini"], cwd=folder, user=user) as pooler:
            try:
                while not Path(folder, ".s.PGSQL.5432").exists():
                    assert pooler.poll() is None
                    time.sleep(0.02)
                yield f"postgresql://postgres:@/{place.database}?host={folder}"
            finally:
                pooler.kill()


@contextmanager
def running():
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        server = Server(Path(folder))
        try:
            server.start()
            yield server
        finally:
            server.stop()


if __name__ == "__main__" and not pg_ctl():
    install()

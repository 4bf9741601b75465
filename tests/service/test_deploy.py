import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

DEPLOY = Path(__file__).parents[2] / "deploy"
SERVICES = sorted(path.name for path in DEPLOY.glob("*.service"))

needs_systemd = pytest.mark.skipif(
    not shutil.which("systemd-analyze"), reason="systemd-analyze is not installed"
)


def analyze(*arguments):
    done = subprocess.run(["systemd-analyze", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


@needs_systemd
def test_systemd_finds_nothing_wrong_with_the_units(tmp_path):
    for unit in [*DEPLOY.glob("*.service"), *DEPLOY.glob("*.timer"), *DEPLOY.glob("examples/*")]:
        installed = unit.read_text().replace("/opt/newslm/bin", str(Path(sys.executable).parent))
        (tmp_path / unit.name).write_text(installed)
    assert "newslm" not in analyze("verify", *tmp_path.iterdir())


@needs_systemd
@pytest.mark.parametrize("service", SERVICES)
def test_exposure_is_at_most_two(service):
    report = analyze("security", "--offline=true", DEPLOY / service)
    assert float(re.search(r"exposure level for \S+ ([\d.]+)", report)[1]) <= 2.0


def test_every_service_has_the_daemons_sandbox():
    def sandbox(name):
        return (DEPLOY / name).read_text().split("User=newslm\n")[1].split("[Install]")[0].strip()

    assert {sandbox(name) for name in SERVICES} == {sandbox("newslm.service")}


def test_cron_jobs_get_the_secrets_as_they_were_typed(tmp_path):
    secrets = {"PLAIN": "a&b $HOME `id`;c=d", "QUOTED": "two words", "LAST": "x"}
    (tmp_path / "env").write_text(
        f'# a comment\n\nPLAIN={secrets["PLAIN"]}\r\nQUOTED="two words"\nLAST=x'
    )
    script = (DEPLOY / "newslm-admin").read_text().replace("/etc/newslm.env", str(tmp_path / "env"))
    script = script.replace("/opt/newslm/bin/newslm", "printenv")
    script = script.replace(
        "runuser -u newslm --", "/usr/sbin/runuser -u nobody --" * (os.geteuid() == 0)
    )
    printed = subprocess.check_output(["sh", "-c", script, "newslm-admin", *secrets], text=True)
    assert printed.splitlines() == list(secrets.values())
    jobs = [line for line in (DEPLOY / "crontab").read_text().splitlines() if line[:1].isdigit()]
    assert jobs and all(" root " in job and "newslm-admin " in job for job in jobs)

"""Photograph the demo's status page, for the docs.

    python -m benchmarks.service.screenshot [-o docs/status.png] [--width 1200] [--height 1040]

Needs chromium and chromedriver on PATH.
"""

import argparse
import tempfile
from pathlib import Path

from tests.service import browser as browsers
from tests.service import rig

MOST_BYTES = 150_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-o", type=Path, default=Path(__file__).parents[2] / "docs/status.png")
    parser.add_argument("--width", type=int, default=1200)
    parser.add_argument("--height", type=int, default=1040)
    options = parser.parse_args()
    if not browsers.is_installed():
        raise SystemExit("chromium or chromedriver is not on PATH.")
    with tempfile.TemporaryDirectory() as home:
        config = Path(home, "newslm.toml")
        rig.newslm(config, "demo", home)
        settings = ("--set", "server.port=0", "--set", "log.format=json")
        with rig.Daemon(config, *settings) as daemon, browsers.browser() as browser:
            daemon.wait("daemon_active")
            browser.open(daemon.wait("page_serving")["url"], options.width)
            picture = browser.screenshot(options.height)
    if len(picture) > MOST_BYTES:
        raise SystemExit(f"The picture has {len(picture):,} bytes. Lower --height.")
    options.o.write_bytes(picture)
    print(f"{options.o}: {len(picture):,} bytes")


if __name__ == "__main__":
    main()

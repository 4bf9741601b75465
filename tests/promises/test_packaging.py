"""What an installation holds. `make install-check` installs it for real."""

import re
import zipfile
from importlib.metadata import distribution
from pathlib import Path

import pytest
from hatchling.build import build_wheel
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PERMISSIVE = re.compile(r"\b(MIT|BSD|Apache|ISC|PSF|ZPL)\b")
# Their terms reach only their own files, and newslm neither changes nor bundles them.
WEAK_COPYLEFT = {"certifi": "MPL", "psycopg": "LGPL", "psycopg-binary": "LGPL"}


def needed(name, extras=(), found=None):
    """A distribution and all that it installs."""
    found = {} if found is None else found
    found[canonicalize_name(name)] = installed = distribution(name)
    for wanted in map(Requirement, installed.requires or ()):
        applies = not wanted.marker or any(
            wanted.marker.evaluate({"extra": e}) for e in ("", *extras)
        )
        if applies and (wanted.extras or canonicalize_name(wanted.name) not in found):
            needed(wanted.name, wanted.extras, found)
    return found


def licence(installed):
    facts = installed.metadata
    stated = [c for c in facts.get_all("Classifier", []) if c.startswith("License")]
    return facts.get("License-Expression") or " ".join([facts.get("License", "")[:80], *stated])


def test_wheel_holds_every_source_template_and_deploy_file(here, monkeypatch):
    monkeypatch.chdir(ROOT)
    with zipfile.ZipFile(here / build_wheel(str(here))) as wheel:
        packed = set(wheel.namelist())
    places = {"daemon": "", "storage": "", "migrations": "", "deploy": "newslm/deploy/"}
    wanted = {
        f"{prefix}{path.relative_to(ROOT / root)}"
        for root, prefix in places.items()
        for path in (ROOT / root).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert {name for name in packed if ".dist-info/" not in name} == wanted
    assert {"newslm/py.typed", "newslm/deploy/newslm.service"} <= wanted
    assert any(name.endswith(".dist-info/licenses/LICENSE") for name in packed)


def test_every_dependency_allows_the_mit_licence():
    found = needed("newslm", ("postgres", "g2p", "kaldi"))
    assert {"numba", "llvmlite", "psycopg-binary"} <= set(found)
    for name, installed in found.items():
        terms = licence(installed)
        if name in WEAK_COPYLEFT:
            assert WEAK_COPYLEFT[name] in terms, name
        else:
            assert PERMISSIVE.search(terms) and "GPL" not in terms, (name, terms)


@pytest.mark.pinned
def test_constraints_pin_every_dependency_and_hold_no_url():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    assert all(re.fullmatch(r"[\w-]+==[\w.]+", line) for line in lines)
    pinned = {line.partition("==")[0] for line in lines}
    assert set(needed("newslm", ("postgres", "g2p", "kaldi"))) - pinned == {"newslm"}

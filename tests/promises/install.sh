#!/usr/bin/env bash
# Installs the last commit as users do, from a wheel and from a git URL, and runs the demo from a
# read-only folder. It downloads every dependency and takes some minutes, so `make test` skips it.
set -euo pipefail
[ "$(id -u)" != 0 ] || { echo "Nothing is read-only to root. Run this as another user." >&2; exit 2; }
python=${PYTHON:-python3}
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
git clone --quiet "$source" clone
unset NEWSLM_CONFIG NUMBA_CACHE_DIR PYTHONPATH
pip() { env/bin/pip --quiet "$@" --constraint clone/constraints.txt; }
newslm() { HOME=$work/home XDG_CACHE_HOME=$work/home/.cache env/bin/newslm "$@"; }
fail() { cat said >&2; echo "FAILED: $1" >&2; exit 1; }

says_to_install() {
    local extra=$1; shift
    if newslm "$@" 2> said; then fail "it worked without the $extra extra"; fi
    grep -qF "pip install '.[$extra]'" said || fail "it did not say to install the $extra extra"
}

for from in wheel git; do
    "$python" -m venv env
    if [ $from = wheel ]; then
        pip wheel --no-deps --wheel-dir dist ./clone
        pip install dist/newslm-*.whl
    else
        pip install "git+file://$work/clone"
    fi
    chmod -R a-w env
    newslm demo $from > /dev/null 2> said || fail "the demo"
    [ -s $from/models/current/lm.arpa ] || fail "no model was published"
    newslm -c $from status
    [ -n "$(find home/.cache -name '*.nbc')" ] || fail "compiled code is not in the user's cache"
    # Both environments have the same path, so the second finds what the first compiled.
    if [ $from = wheel ]; then
        grep -q Compiling said || fail "the first build did not say that it was compiling"
    else
        [ ! -s said ] || fail "the second demo compiled again, or warned"
    fi

    says_to_install kaldi -c $from --set 'exports.formats=["kaldi"]' build
    says_to_install postgres -c $from --set "database=postgresql:///news?host=$work" status
    echo "From $from: all is well."
    chmod -R u+w env && rm -rf env
done

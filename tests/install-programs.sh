#!/usr/bin/env bash
# Installs the programs without which some tests skip. It needs Debian or Ubuntu, as root, and
# micromamba for Kaldi. KenLM and Kaldi go into the folder that is named.
set -euo pipefail
into=$(realpath -m "$1")
mkdir -p "$into/bin"

# Kaldi is mostly a download, so it goes on beside the rest.
if [ ! -d "$into/kaldi" ]; then
    micromamba create -qy -p "$into/kaldi" --override-channels -c conda-forge 'kaldi=*=cpu*'
fi &
kaldi=$!

export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -qq --no-install-recommends -o Dpkg::Options::=--force-unsafe-io > /dev/null \
    chromium chromium-driver flite openssl pgbouncer systemd cmake g++ make zlib1g-dev \
    libboost-program-options-dev libboost-system-dev libboost-test-dev libboost-thread-dev

if [ ! -x "$into/bin/lmplz" ]; then
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    "${PYTHON:-python3}" -m pip download -q --no-deps --no-binary kenlm -d "$work" kenlm==0.3.0
    tar -xf "$work"/kenlm-*.tar.gz -C "$work" --strip-components 1
    # Not optimised, which halves the wait. Benchmarks need a Release build of their own.
    cmake -S "$work" -B "$work/out" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-w -DNDEBUG' -Wno-dev > /dev/null
    cmake --build "$work/out" --parallel "$(nproc)" --target lmplz build_binary > /dev/null
    cp "$work"/out/bin/{lmplz,build_binary} "$into/bin"
fi
wait "$kaldi"

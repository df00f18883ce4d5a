#!/bin/sh
# `make picture`: draws the page of `compare --html` for the README. The arguments are the
# `lamtr compare` command to use.
set -eu

browser=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome ||
    echo "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$@" --quiet --html "$work/page.html" testsuite/core/curried-predicate.rkt \
    testsuite/core/dead-branch.rkt testsuite/core/erasure-with-lucky-value.rkt \
    testsuite/found/reciprocal-of-zero.rkt || [ $? -eq 1 ]

# Chromium refuses to start its sandbox as root.
sandbox=
[ "$(id -u)" -ne 0 ] || sandbox=--no-sandbox
"$browser" $sandbox --headless --disable-gpu --no-first-run --disable-quic --disable-sync \
    --disable-background-networking --disable-component-update --hide-scrollbars \
    --user-data-dir="$work/profile" --window-size=1100,820 \
    --screenshot="$PWD/docs/overview.png" "file://$work/page.html"

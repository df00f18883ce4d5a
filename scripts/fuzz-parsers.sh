#!/bin/sh
# `make fuzz-parsers`: runs each cargo-fuzz target for SECONDS. The other arguments are the
# lamtr command, which makes the expansions that one target starts from.
set -eu

seconds=$1
shift
command -v cargo-fuzz >/dev/null || { echo "Run: cargo install cargo-fuzz" >&2; exit 2; }

mkdir -p fuzz/corpus/expansions fuzz/corpus/known
cp src/report/upstream.tsv fuzz/corpus/known/
cache=$(mktemp -d)
trap 'rm -rf "$cache"' EXIT
LAMTR_CACHE=$cache "$@" check --expand testsuite/unsupported testsuite/beyond >/dev/null 2>&1 || true
# An entry of the cache is a line of digests, and then the expansion.
for entry in "$cache"/expansions-*/*/*; do
    [ -d "$entry" ] || tail -n +2 "$entry" >"fuzz/corpus/expansions/${entry##*/}"
done

for target in reader types expansions known; do
    dictionary=fuzz/$target.dict
    [ -f "$dictionary" ] || dictionary=fuzz/types.dict
    cargo fuzz run --sanitizer none "$target" -- -dict="$dictionary" -max_total_time="$seconds" -timeout=10
done

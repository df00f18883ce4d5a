#!/bin/sh
# `make compare`: shows the curried-predicate bug, then puts testsuite/ through both
# checkers. The arguments are the `lamtr compare` command to use.
set -u

bug=testsuite/core/curried-predicate.rkt

cat $bug
echo
"$@" $bug
[ $? -le 1 ] || exit 2
echo

version=$("$@" --format json $bug | sed -n 's/.*"version":"\([^"]*\)".*/\1/p')
baseline=compare/racket-$version.rktd
[ ! -f "$baseline" ] || exec "$@" testsuite --quiet --baseline "$baseline"

# The suite holds Typed Racket's bugs, so without a baseline only lamtr's own can fail.
table=$("$@" testsuite --quiet)
[ $? -le 1 ] || exit 2
echo "$table"
echo "There is no $baseline to hold this against; 'make bless' records it."
! echo "$table" | grep -qE '^testsuite/[^ ]* +lamtr-bug '

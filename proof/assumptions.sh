#!/bin/sh
# Fails unless each theorem of the compiled module MODULE.v rests on no axiom but
# excluded middle and functional extensionality. Usage: assumptions.sh MODULE.v
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

theorems=$(sed -n 's/^Theorem \([A-Za-z0-9_]*\).*/\1/p' "$1")
[ -n "$theorems" ] || { echo "$1 has no theorem" >&2; exit 1; }
{
    echo "Require Import $(basename "$1" .v)."
    echo "Definition all_theorems := ($(printf '@%s, ' $theorems)tt)."
    echo "Print Assumptions all_theorems."
} > "$scratch/Assumptions.v"
coqc -q -R "$(dirname "$1")" Lamtr "$scratch/Assumptions.v" > "$scratch/printed"

# An assumption starts a line, and the rest of its type is indented.
allowed='Axioms:$|Closed under the global context$'
allowed="$allowed|Classical_Prop\.classic( |$)|FunctionalExtensionality\.functional_extensionality_dep( |$)"
if grep -Ev "^( |$allowed)" "$scratch/printed" >&2; then
    echo "The theorems of $1 rest on the assumptions above." >&2
    exit 1
fi
echo "$1: no axiom but excluded middle and functional extensionality"

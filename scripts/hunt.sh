#!/bin/sh
# hunt.sh LAMTR FOLDER SECONDS SEED
# Gives a quarter of the time to the audit and the rest to the fuzzer, and writes FOLDER/README.md.
set -eu
lamtr=$1 folder=$2 seconds=$3 seed=$4
mkdir -p "$folder"

# Status 1 means that something was found.
search() {
  name=$1 time=$2
  shift 2
  "$lamtr" "$name" --seed "$seed" --seconds "$time" --out "$folder/$name" "$@" \
    > "$folder/$name.txt" || [ $? -eq 1 ]
}

# A row for each finding, and then the count.
table() {
  printf '| Class | Report | Notes |\n| --- | --- | --- |\n'
  awk -v name="$1" -v prefix="$folder/$1/" '
    { at = index($0, prefix) }
    !at { print "\n" $0; next }
    { rest = substr($0, at + length(prefix)); split(rest, words, " ")
      printf "| %s | [%s](%s/%s/report.md) | %s |\n", $1, words[1], name, words[1],
        substr(rest, length(words[1]) + 3) }' "$folder/$1.txt"
  rm "$folder/$1.txt"
}

audit_seconds=$((seconds / 4))
fuzz_seconds=$((seconds - audit_seconds))
search audit "$audit_seconds"
search fuzz "$fuzz_seconds" --only lamtr-bug,unsound,miscompiled,racket-failure
racket=$(sed -n 's/^ *"racket": "\(.*\)",$/\1/p' "$folder"/fuzz/campaign-seed-*.json | head -n 1)
{
  printf '# A hunt in Racket %s\n\nSeed %s. Plain Racket has confirmed each finding.\n' "$racket" "$seed"
  printf '\n## The checker, the optimizer and the boundary (%s s)\n\n' "$fuzz_seconds"
  table fuzz
  printf "\n## The library's types (%s s)\n\n" "$audit_seconds"
  printf '[One issue for each source file](audit/summary.md), and [what was left out](audit/skipped.md).\n\n'
  table audit
} > "$folder/README.md"
echo "The results are in $folder/README.md"

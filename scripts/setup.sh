#!/bin/sh
# Makes sure that Rust and Typed Racket are there. Racket is installed, after saying
# so, where apt or Homebrew can do it; otherwise this names the command to run.
# `setup.sh browser` does the same for the browser that one test needs, and
# `setup.sh coq` for Coq.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

fail() {
    echo "setup: $*" >&2
    exit 2
}

has_typed_racket() {
    has raco && racket -l racket/base \
        -e '(collection-file-path "base.rkt" "typed" "racket")' >/dev/null 2>&1
}

# Takes the program's name and its package.
install_with_apt() {
    install="apt-get install -y --no-install-recommends $2"
    as_root=
    if [ "$(id -u)" -ne 0 ]; then
        # Without a terminal, sudo could not ask for a password.
        has sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; } ||
            fail "$1 is missing. As root, run: apt-get update && $install"
        as_root=sudo
    fi
    echo "setup: $1 is missing; installing it with: ${as_root:+sudo }$install"
    $as_root apt-get update || echo "setup: apt-get update failed; trying the package lists at hand"
    $as_root env DEBIAN_FRONTEND=noninteractive $install
}

if [ "${1:-}" = browser ]; then
    if [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
        [ -d "/Applications/Google Chrome.app" ]; then
        exit 0
    fi
    has apt-get || fail "one test needs Chromium or Chrome. Install it, or name it in CHROMIUM"
    install_with_apt Chromium chromium
    exit 0
fi

if [ "${1:-}" = coq ]; then
    if ! has coqc; then
        has apt-get || fail "Coq is missing. Install Coq 8.16, and put coqc on PATH"
        install_with_apt Coq coq
    fi
    exit 0
fi

has cargo || fail "Rust is missing. Install it from https://rustup.rs"

if has_typed_racket; then
    exit 0
elif has racket; then
    fail "this Racket lacks Typed Racket. Run: raco pkg install --auto typed-racket-lib typed-racket-compatibility"
elif has apt-get; then
    install_with_apt Racket racket
elif has brew; then
    echo "setup: Racket is missing; installing it with: brew install --cask racket"
    brew install --cask racket
elif has dnf; then
    fail "Racket is missing. Run: sudo dnf install racket"
elif has pacman; then
    fail "Racket is missing. Run: sudo pacman -S racket"
else
    fail "Racket is missing. Run the installer from https://download.racket-lang.org and put its bin/ on PATH"
fi

has_typed_racket || fail "Racket was installed, but \`racket\` and \`raco\` with Typed Racket are not on PATH"

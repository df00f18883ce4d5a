CARGO ?= cargo
LAMTR := $(CARGO) run --release --locked --quiet --

.PHONY: help setup build test lint bench reader-corpus

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' Makefile

setup: ## Install Racket if it is missing
	@sh scripts/setup.sh

build: setup ## Build target/release/lamtr
	$(CARGO) build --release --locked

test: setup ## Run the tests
	$(CARGO) test --locked

lint: ## Check formatting and clippy's lints
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings

bench: setup ## Time lamtr and raco make side by side (about 5 minutes)
	$(CARGO) bench --locked --bench side_by_side -- $(ONLY)

reader-corpus: setup ## Check the reader against Racket's on every file that comes with Racket
	$(CARGO) test --locked --lib all_the_files_that_come_with_racket -- --ignored --nocapture

FUZZ_SECONDS ?= 60
.PHONY: fuzz-parsers
fuzz-parsers: ## Run cargo-fuzz on the reader and on the type parser
	@command -v cargo-fuzz >/dev/null || { echo "Run: cargo install cargo-fuzz" >&2; exit 2; }
	for target in reader types; do \
	  $(CARGO) fuzz run --sanitizer none $$target -- -dict=fuzz/$$target.dict \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=10 || exit 1; \
	done

.PHONY: subset-page
subset-page: ## Write the lists in docs/subset.md again from the tables in the code
	LAMTR_BLESS=1 $(CARGO) test --locked --lib the_subset_page

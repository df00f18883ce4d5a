CARGO ?= cargo
LAMTR := $(CARGO) run --release --locked --quiet --

.PHONY: help setup build test lint bench reader-corpus

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z%-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' Makefile

setup: ## Install Racket if it is missing
	@sh scripts/setup.sh

build: setup ## Build target/release/lamtr
	$(CARGO) build --release --locked

test: setup ## Run the tests
	$(CARGO) test --locked

lint: setup ## Check formatting and clippy's lints, and compile a copy of racket/
	$(CARGO) fmt --check
	copy=$$(mktemp -d) && trap 'rm -rf "$$copy"' EXIT && cp racket/*.rkt "$$copy" && raco make "$$copy"/*.rkt
	$(CARGO) clippy --locked --all-targets -- -D warnings

.PHONY: test-beliefs test-forms
test-beliefs: setup ## Only the tests that hold primitives, derived forms and exported names against Racket
	$(CARGO) test --locked --lib -- eval:: front::builtin::tests

test-forms: setup ## Hold many more derived forms and predicates against Racket (some minutes)
	$(CARGO) test --locked --lib front::builtin::tests -- --ignored

bench: setup ## Time lamtr and raco make side by side (about 10 minutes)
	$(CARGO) bench --locked --bench side_by_side -- $(ONLY)

reader-corpus: setup ## Check the reader against Racket's on every file that comes with Racket
	$(CARGO) test --locked --lib all_the_files_that_come_with_racket -- --ignored --nocapture

FUZZ_SECONDS ?= 60
.PHONY: fuzz-parsers
fuzz-parsers: setup ## Run cargo-fuzz on the parsers of programs, types, expansions and known findings
	sh scripts/fuzz-parsers.sh $(FUZZ_SECONDS) $(CARGO) run --locked --quiet --

.PHONY: subset-page
subset-page: ## Write the lists in docs/reference/subset.md again from the tables in the code
	LAMTR_BLESS=1 $(CARGO) test --locked --lib the_subset_page

# The suite's programs are small, and the hang in it costs this many seconds.
COMPARE := $(LAMTR) compare --timeout 12
.PHONY: compare bless bench-oracle browser test-browser picture
compare: build ## Put testsuite/ through lamtr and Typed Racket, and show the curried-predicate bug
	@sh scripts/compare.sh $(COMPARE)

# `make newer-compare`, `make newer-test`, `make newer-bless` and so on.
newer-%: setup ## Make the target % with a current Racket, unpacked beside the system's
	@racket=$$(sh scripts/newer-racket.sh) && \
	PATH="$$racket/bin:$$PATH" LAMTR_RACKET="$$racket" $(MAKE) $*

bless: build ## Record the baseline for this Racket, with plain raco make for every file
	$(COMPARE) testsuite --quiet --oracle raco --baseline compare/ --bless

bench-oracle: setup ## Time the fast oracle against raco make on 1,000 programs
	$(CARGO) test --release --locked --lib fast_oracle_against_raco_make -- --ignored --nocapture

browser: ## Install Chromium, for the test of the overview page, if it is missing
	@sh scripts/setup.sh browser

test-browser: setup ## Test the overview page in Chromium
	$(CARGO) test --locked --test it overview -- --ignored

picture: build ## Draw the README's picture of the overview page, with Chromium
	sh scripts/picture.sh $(COMPARE)

.PHONY: shipped front-ends
shipped: setup ## Check, with --expand, the typed modules that come with Racket (some minutes)
	$(CARGO) test --release --locked --lib --test it -- --ignored --nocapture shipped_module

front-ends: setup ## Hold the two front ends to each other, and the seeded errors to Typed Racket
	$(CARGO) test --locked --lib --test it -- --ignored the_front_ends_agree each_seeded_error

SEED ?= 1
.PHONY: fuzz
fuzz: setup ## Search for Typed Racket's bugs for a minute; the reports go to target/findings
	$(LAMTR) fuzz --seed $(SEED) --seconds $(FUZZ_SECONDS) --out target/findings || [ $$? -eq 1 ]

HUNT_SECONDS ?= 2400
AUDIT_SECONDS ?= 600
.PHONY: hunt refuted-types audit-own-library
hunt: build ## Audit and fuzz for 40 minutes (HUNT_SECONDS); the results are in target/hunt/README.md
	sh scripts/hunt.sh target/release/lamtr target/hunt $(HUNT_SECONDS) $(SEED)

refuted-types: build ## Add the types that ten minutes of audit refute to src/library/refuted.tsv
	out=$$(mktemp -d) && trap 'rm -rf "$$out"' EXIT && \
	{ $(LAMTR) audit --seconds $(AUDIT_SECONDS) --out "$$out" || [ $$? -eq 1 ]; } && \
	LC_ALL=C sort -s -u -k1,1 -o src/library/refuted.tsv src/library/refuted.tsv "$$out/refuted.tsv"

audit-own-library: setup ## Put lamtr's own signatures through the audit (a few minutes)
	$(CARGO) test --locked --lib lamtrs_own_signatures_are_true -- --ignored --nocapture

# The first file with a cause gives its report, so the paper's own program leads.
FIRST := testsuite/core/curried-predicate.rkt
# The fault in case-lambda-empty-rest.rkt is in Racket's compiler, not in Typed Racket.
FAULTY = $(shell grep -rlE '^;; expect: .*(unsound|miscompiled|racket-failure)' testsuite \
  --exclude case-lambda-empty-rest.rkt | LC_ALL=C sort)
.PHONY: reports report found-reports
report found-reports: reports
reports: build ## Write compare/reports/ again, on the system's Racket and a newer one (15 minutes)
	newer=$$(sh scripts/newer-racket.sh) && rm -rf compare/reports && \
	$(LAMTR) report $(FIRST) $(filter-out $(FIRST),$(FAULTY)) --out compare/reports \
	  --racket "$$(command -v racket)" --racket "$$newer" --timeout 12

PROGRAMS ?= 10000
.PHONY: monitor-generated monitor-sound
monitor-generated: setup ## Look for false alarms of the monitor on 10,000 generated programs
	PROGRAMS=$(PROGRAMS) SEED=$(SEED) $(CARGO) test --locked --lib silent_on_many_generated -- --ignored --nocapture

monitor-sound: setup ## The same on all of testsuite/, and on the typed modules that come with Racket
	$(CARGO) test --locked --lib monitor::tests::corpus -- --ignored --nocapture

.PHONY: metatheory
metatheory: ## Try the paper's theorems on a million generated cases
	METATHEORY_CASES=1000000 METATHEORY_SEED=$(SEED) $(CARGO) test --locked --lib \
	  --config profile.dev.package.lamtr.opt-level=1 \
	  --config profile.dev.package.lamtr.debug-assertions=false metatheory -- --nocapture

.PHONY: proof
proof: ## Build the Coq development, and have Coq check the certificates of testsuite/
	@sh scripts/setup.sh coq
	$(MAKE) -C proof
	$(CARGO) test --locked --lib --test it coq_ -- --ignored --nocapture

# Builds the development in place, so that `coqc -Q proof Lamtr FILE` finds it.
SOURCES := $(wildcard *.v */*.v)

.PHONY: all clean
all: $(SOURCES:.v=.vo)
	@! grep -nwE 'Admitted|admit|Axiom|Parameter|Conjecture' $(SOURCES)
	@sh assumptions.sh Theorems.v

%.vo: %.v
	coqc -q -noglob -Q . Lamtr $<

.depend: $(SOURCES)
	@coqdep -Q . Lamtr $(SOURCES) > $@

clean:
	rm -f .depend .*.cache *.vo* */*.vo* .*.aux */.*.aux

include .depend

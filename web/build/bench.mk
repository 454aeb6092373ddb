# The benchmark. Each tests/bench/case_NAME.py times us beside its peers, on one thread. It calls
# the library through tests/peers/bridge.py, or runs a program built from tests/bench/NAME.c.

BENCH_SOURCES := $(wildcard tests/bench/*.c)
BENCH_PROGRAMS := $(BENCH_SOURCES:tests/%.c=$B/%)
-include $(wildcard $(BENCH_SOURCES:%.c=$B/obj/%.d))

$(BENCH_PROGRAMS): $B/bench/%: $B/obj/tests/bench/%.o $(SUITE) $(LIBRARY)
	@mkdir -p $(@D)
	$(Q)$(LINK)

.PHONY: bench
bench: $(BENCH_PROGRAMS) $B/peers/libgammaweb.so
	@mkdir -p $B/bench
	$(Q)OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1 MAKEFLAGS= GAMMAWEB_BENCH=$B/bench \
	  GAMMAWEB_LIBRARY=$B/peers/libgammaweb.so $(PYTHON) -B tests/bench/run.py $G/bench.tsv $(CASES)
	@echo "See $G/bench.tsv."

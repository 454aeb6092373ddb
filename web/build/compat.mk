# What a release could do, today's source must. Each release is taken from git and built in $G/compat/COMMIT.

RELEASES := d6b3b19
COMPAT := $G/compat

.PHONY: test-compat
test-compat: $(RELEASES:%=$(COMPAT)/%.run)

$(COMPAT)/%/unpacked: tests/compat/unpack.sh tests/compat/corrections.tsv | setup
	$(call say,unpack,release $*)
	$(Q)sh $< $* $(@D)
	@touch $@

# The release is built by its own Makefile. Newer compilers refuse what 0.3.0 passes to newer matio.
.PRECIOUS: $(COMPAT)/%/unpacked $(COMPAT)/%/built
$(COMPAT)/%/built: $(COMPAT)/%/unpacked
	$(call say,build,release $*)
	$(Q)$(MAKE) -C $(@D) installable generated/bin/gammaweb-report generated/bin/lowet2015-sparse-ring SANITIZE= ONLY= SET= \
	  CFLAGS='-O1 -Wno-error=incompatible-pointer-types' >$(@D)/build.log 2>&1 || { tail -n 30 $(@D)/build.log; exit 1; }
	@touch $@

$(COMPAT)/%.run: $(COMPAT)/%/built $(INSTALLED) $(SUITE) $(REPORTER) $(EXPERIMENTS:%=$G/bin/%) FORCE
	$(Q)MAKE=$(call quote,$(MAKE)) sh tests/compat/interface.sh $(<D) $(call quote,$(CC) $(LANGUAGE:-I$G/src=))
	$(Q)sh tests/compat/files.sh $(<D) $(call quote,$(CC) $(LANGUAGE:-I$G/src=)) $(call quote,$(PACKAGE_LIBS))
	$(Q)$(MAKE) release-tests RELEASE=$(<D)

# The release's tests are known only once it is unpacked, hence a second make. They run in its tree, on today's
# installed headers, shared library and command.
ifdef RELEASE
OLD_TESTS := $(patsubst %.c,%.run,$(call within,$(RELEASE)/tests,$(FOLDERS),.c))
OLD_PEERS := $(patsubst %.py,%.run,$(wildcard $(RELEASE)/tests/peers/check_*.py))
in_release = (here=$$PWD; cd $(RELEASE) && GAMMAWEB="$$here/$(CLI)" GAMMAWEB_LIBRARY="$$here/$(SHARED)" \
  LD_LIBRARY_PATH="$$here/$B/lib" GAMMAWEB_DATA=$(call quote,$(DATA)) OMP_WAIT_POLICY=passive $1) >$@ 2>&1 || { cat $@; exit 1; }

.PHONY: release-tests
release-tests: $(OLD_TESTS) $(OLD_PEERS)
	@cat $(OLD_TESTS) | $(count_tests)

$(RELEASE)/tests/%.o: $(RELEASE)/tests/%.c $(INSTALLED) $(SUITE)
	$(Q)$(CC) -I$(RELEASE)/tests -I$G/include $(LANGUAGE) $(ARITHMETIC) -O1 -Werror=implicit-function-declaration -c $< -o $@

$(OLD_TESTS:.run=): %: %.o $(RELEASE)/tests/support.o $(SUITE) $(SHARED)
	$(Q)$(call LINK,$(SHARED) -lcmocka)

$(OLD_TESTS): %.run: % FORCE
	$(Q)$(call in_release,$(<:$(RELEASE)/%=%))
	$(call say,passed,$<.c)

$(OLD_PEERS): %.run: %.py FORCE
	$(Q)$(call in_release,$(PYTHON) -B $(<:$(RELEASE)/%=%))
	$(call say,passed,$<)
endif

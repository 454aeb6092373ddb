# Installing and packing.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man

# A minor release may lengthen a structure, so the soname carries the minor number too.
SONAME := libgammaweb.so.$(basename $(VERSION))
SHARED := $B/lib/libgammaweb.so.$(VERSION)
HEADERS := $(filter-out analyses/gammaweb.h,$(LIBRARY_WEBS:web/%.w=%.h)) version.h $(MOVED)
HEADER_FOLDERS := $(filter-out ./,$(sort $(dir $(HEADERS))))
INCLUDE := $G/include/gammaweb
MANUAL := $B/man/gammaweb.1
INSTALLED := $(CLI) $(LIBRARY) $(SHARED) $(HEADERS:%=$(INCLUDE)/%) $(INCLUDE).h $(MANUAL)
TARBALL := $G/gammaweb-$(VERSION).tar.gz

.PHONY: installable install uninstall dist test-install
installable: $(INSTALLED)

$(SHARED): $(call objects,$(LIBRARY_WEBS)) $B/obj/webs $(BUILD)/exports.sh $(BUILD)/released.txt
	$(call say,link,$@)
	@mkdir -p $(@D)
	$(Q)sh $(BUILD)/exports.sh $(SRC) $(filter %.o,$^) >$B/obj/exports
	$(Q)$(call LINK,-shared -Xlinker -soname=$(SONAME) -Xlinker --no-undefined -Xlinker --version-script=$B/obj/exports)
	@ln -sf $(@F) $(@D)/$(SONAME)

$(INCLUDE)/%.h: web/%.w $(SRC)/%.h web/analyses/gammaweb.w $(BUILD)/header.sh $(BUILD)/header.awk
	@mkdir -p $(@D)
	$(Q)sh $(BUILD)/header.sh $< $(SRC)/$*.h $@

$(INCLUDE).h: $(INCLUDE)/analyses/gammaweb.h
	@cp $< $@.part && mv $@.part $@

$(addprefix $(INCLUDE)/,version.h $(MOVED)): $(INCLUDE)/%: $(SRC)/%
	@mkdir -p $(@D); cp $< $@.part && mv $@.part $@

$(MANUAL): $(CLI)
	@mkdir -p $(@D)
	$(Q)$(CLI) help --man >$@.part && mv $@.part $@

# Paths may hold spaces, so they meet none of make's functions on words.
# Some headers use M_PI, which -std=c11 hides unless _DEFAULT_SOURCE is defined, and one has SIMD pragmas.
to = $(call quote,$(DESTDIR)$1)
hash := \#
pc_path = "$$(printf '%s\n' $(call quote,$1) | sed 's/[ "$(hash)'\''\\]/\\&/g')"
PC := pkgconfig/gammaweb.pc

install: $(INSTALLED)
	$(call say,install,gammaweb $(VERSION))
	$(Q)umask 022; mkdir -p $(call to,$(BINDIR)) $(call to,$(LIBDIR)/pkgconfig) $(call to,$(MANDIR)/man1) \
	  $(foreach f,$(HEADER_FOLDERS),$(call to,$(INCLUDEDIR)/gammaweb/$f))
	$(Q)install -m 755 $(CLI) $(call to,$(BINDIR))
	$(Q)install -m 644 $(LIBRARY) $(SHARED) $(call to,$(LIBDIR))
	$(Q)ln -sf $(notdir $(SHARED)) $(call to,$(LIBDIR)/$(SONAME))
	$(Q)ln -sf $(SONAME) $(call to,$(LIBDIR)/libgammaweb.so)
	$(Q)for h in $(HEADERS); do install -m 644 $(INCLUDE)/$$h $(call to,$(INCLUDEDIR))/gammaweb/$$h || exit; done
	$(Q)install -m 644 $(INCLUDE).h $(call to,$(INCLUDEDIR))
	$(Q)install -m 644 $(MANUAL) $(call to,$(MANDIR)/man1)
	$(Q)printf '%s\n' prefix=$(call pc_path,$(PREFIX)) libdir=$(call pc_path,$(LIBDIR)) \
	  includedir=$(call pc_path,$(INCLUDEDIR)) '' 'Name: gammaweb' \
	  'Description: Models and measures of cortical gamma rhythms' 'Version: $(VERSION)' \
	  'Requires.private: $(PACKAGES)' 'Cflags: -I$${includedir} -D_DEFAULT_SOURCE -fopenmp-simd' \
	  'Libs: -L$${libdir} -lgammaweb -lm' \
	  'Libs.private: -lfftw3_threads -fopenmp' >$(call to,$(LIBDIR)/$(PC))
	$(Q)chmod 644 $(call to,$(LIBDIR)/$(PC))

uninstall:
	$(Q)rm -f $(call to,$(BINDIR)/gammaweb) $(call to,$(MANDIR)/man1/gammaweb.1) $(call to,$(INCLUDEDIR)/gammaweb.h) \
	  $(foreach f,$(notdir $(LIBRARY) $(SHARED)) $(SONAME) libgammaweb.so $(PC),$(call to,$(LIBDIR)/$f))
	$(Q)for h in $(HEADERS); do rm -f $(call to,$(INCLUDEDIR))/gammaweb/$$h || exit; done
	$(Q)for f in $$(printf '%s\n' $(HEADER_FOLDERS) | sort -r) ''; do \
	  rmdir $(call to,$(INCLUDEDIR))/gammaweb/$$f 2>/dev/null || :; done

dist:
	$(call say,pack,$(TARBALL))
	@mkdir -p $G
	$(Q)sh $(BUILD)/dist.sh gammaweb-$(VERSION) $(call quote,$(COMMIT)) $(TARBALL)

# The test installs what is already built here, so it compiles nothing twice.
test-build: test-install
test-install: $(INSTALLED)
	$(Q)MAKE=$(call quote,$(MAKE)) CC=$(call quote,$(CC)) CXX=$(call quote,$(CXX)) sh tests/build/install.sh

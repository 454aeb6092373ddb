# The BSDS500 photographs, which the project may not ship. BSDS=DIR names a copy; without it
# we use the one that `make bsds` left in data/, if any. BSDS_FOLDER is empty if there is none.

BSDS_URL := https://www2.eecs.berkeley.edu/Research/Projects/CS/vision/grouping/BSR/BSR_bsds500.tgz
BSDS_HOME := data/bsds500
ifeq ($(origin BSDS),undefined)
BSDS := $(wildcard $(BSDS_HOME))
endif

BSDS_FOLDER :=
ifneq ($(and $(value BSDS),$(filter-out bsds clean help,$(GOALS))),)
BSDS_FOLDER := $(shell sh $(BUILD)/bsds.sh find $(call quote,$(value BSDS)))
ifneq ($(.SHELLSTATUS),0)
$(error BSDS=$(value BSDS): $(BSDS_FOLDER))
endif
endif
ifneq ($(and $(filter bsds,$(GOALS)),$(filter-out bsds,$(GOALS))),)
$(error Run `make bsds` by itself first, so that the other targets find what it fetched)
endif

.PHONY: bsds
bsds: | setup
	$(Q)sh $(BUILD)/bsds.sh fetch $(call quote,$(value BSDS_URL)) $(BSDS_HOME)

# The photographs, if there are any (web/build/bsds.mk). Without them the pictures are generated.
INPUT_FOLDER := $(BSDS_FOLDER)

# SPDX-License-Identifier: GPL-2.0-only

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2
LDFLAGS ?= -static -s
OUT ?= ../build/tools/$(shell $(CC) -dumpmachine)

WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers

$(OUT)/panel-auo-verify: $(wildcard *.c *.h)
	@$(CC) -E kms.h >/dev/null 2>&1 || { \
		echo "$(CC) is missing, or finds no drm.h. On Debian, install it and libdrm-dev."; \
		exit 1; } >&2
	@mkdir -p $(OUT)
	$(CC) $(WARNINGS) $(CFLAGS) -o $@ $(wildcard *.c) $(LDFLAGS)

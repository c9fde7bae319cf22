# SPDX-License-Identifier: GPL-2.0-only

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2
LDFLAGS ?= -static -s
OUT ?= ../build/tools/$(shell $(CC) -dumpmachine)
PREFIX ?= /usr/local

override LDLIBS += -lm
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
DEFINES := -DPANEL_AUO_VERSION='"$(shell cat ../VERSION)"' -D_FILE_OFFSET_BITS=64

$(OUT)/panel-auo-verify: $(wildcard *.[ch] */*.[ch]) ../VERSION
	@$(CC) $(CPPFLAGS) $(CFLAGS) -E board/kms.h >/dev/null 2>&1 || { \
		echo "$(CC) is missing, or finds no drm.h. On Debian, install it and libdrm-dev."; \
		exit 1; } >&2
	@mkdir -p $(OUT)
	$(CC) -I. $(WARNINGS) $(DEFINES) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(wildcard *.c */*.c) $(LDLIBS)

install: $(OUT)/panel-auo-verify
	install -D -m 755 $< "$(DESTDIR)$(PREFIX)/bin/panel-auo-verify"
	install -D -m 644 panel-auo-verify.1 "$(DESTDIR)$(PREFIX)/share/man/man1/panel-auo-verify.1"

.PHONY: install

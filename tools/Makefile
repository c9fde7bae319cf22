# SPDX-License-Identifier: GPL-2.0-only

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2
LDFLAGS ?= -static -s
OUT ?= ../build/tools/$(shell $(CC) -dumpmachine)
PREFIX ?= /usr/local

# A relative destination starts from CALLER, which the top Makefile sets to its own folder.
CALLER ?= .
DEST = $(if $(filter /%,$(firstword $(DESTDIR)$(PREFIX)/)),,$(CALLER)/)$(DESTDIR)$(PREFIX)

override LDLIBS += -lm
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers
DEFINES := -DPANEL_AUO_VERSION='"$(shell cat ../VERSION)"' -D_FILE_OFFSET_BITS=64

# COMMAND $(call or_say,MESSAGE)
or_say = >/dev/null || { echo "$(1)" >&2; exit 1; }

$(OUT)/panel-auo-verify: $(wildcard *.[ch] */*.[ch]) ../VERSION
	@$(CC) --version $(call or_say,$(CC) is missing. Install it or set CROSS_COMPILE.)
	@echo 'int main(void) { return 0; }' | \
		$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include stdio.h -xc - -o /dev/null \
		$(call or_say,$(CC) cannot build a program with its C library and these flags. \
			On Debian that library is libc6-dev or libc6-dev-ARCH-cross.)
	@$(CC) $(CPPFLAGS) $(CFLAGS) -E board/kms.h \
		$(call or_say,$(CC) finds no drm.h. On Debian it is in libdrm-dev.)
	@mkdir -p $(OUT)
	$(CC) -I. $(WARNINGS) $(DEFINES) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(wildcard *.c */*.c) $(LDLIBS)

install: $(OUT)/panel-auo-verify
	install -D -m 755 $< "$(DEST)/bin/panel-auo-verify"
	install -D -m 644 panel-auo-verify.1 "$(DEST)/share/man/man1/panel-auo-verify.1"

.PHONY: install

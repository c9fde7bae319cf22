# SPDX-License-Identifier: GPL-2.0-only
# The guest's test program. ../scripts/guest-image.sh sets CC and OUT.

CFLAGS := -O2 -Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -I../../../tools
VPATH := ../../../tools/judge ../../../tools/board

sources := $(sort $(wildcard *.c)) datasheets.c judge.c kms.c report.c

$(OUT)/auo-selftest: $(sources:%.c=$(OUT)/%.o)
	$(CC) -static -s -o $@ $^ -lm

$(OUT)/%.o: %.c $(wildcard *.h ../../../tools/*/*.h) ../board/board-abi.h
	@mkdir -p $(OUT)
	$(CC) $(CFLAGS) -c -o $@ $<

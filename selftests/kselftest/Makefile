# SPDX-License-Identifier: GPL-2.0-only

CFLAGS += -O2 -Wall -I. $(KHDR_INCLUDES)

TEST_GEN_PROGS := test-panel-auo
LOCAL_HDRS += borrow.h board/kms.h board/sysfs.h board/unit.h judge/datasheet.h judge/judge.h \
	trace/trace.h

include ../../lib.mk

$(OUTPUT)/test-panel-auo: borrow.c board/kms.c board/sysfs.c board/unit.c \
	judge/datasheets.c judge/judge.c judge/report.c trace/trace.c

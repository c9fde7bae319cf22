# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
OBJ ?= build/modules

.PHONY: modules modules_install clean help

modules:
	+@scripts/modules.sh "$(KDIR)" "$(OBJ)" modules

modules_install: modules
	+@scripts/modules.sh "$(KDIR)" "$(OBJ)" modules_install

clean:
	rm -rf build

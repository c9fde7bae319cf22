# SPDX-License-Identifier: GPL-2.0-only

# Yocto names the kernel KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
OBJ ?= build/modules
override DTB := $(value DTB)
export KDIR OBJ KSRC OUT DTB

guest_packages = $(if $(filter debug hz100,$(KERNEL)),kernel,demo)

# With KSRC and recent tools at hand, dtcheck needs nothing from Debian.
own_dt_tools = $(and $(KSRC),$(shell command -v dtc), \
	$(shell dt-validate --version 2>/dev/null | awk '$$1 >= 2023.09'))

.PHONY: modules modules_install tree_install tools tools_install kselftest dtbs dtcheck deb tools_deb demo test check walk bench series clean help

modules: ## build the modules in build/modules; takes KDIR, ARCH, CROSS_COMPILE
	+@scripts/modules.sh "$$KDIR" "$$OBJ" modules

modules_install: modules ## install them, and hooks for the initramfs; takes INSTALL_MOD_PATH too
	+@scripts/modules.sh "$$KDIR" "$$OBJ" modules_install

tree_install: ## add the drivers to the kernel tree KSRC, or upgrade them there
	@scripts/tree-install.sh "$$KSRC"

tools: ## build panel-auo-verify in build/tools; takes CROSS_COMPILE
	@env -u OUT $(MAKE) --no-print-directory -C tools

tools_install: ## install it and its man page; takes DESTDIR, PREFIX too
	@env -u OUT $(MAKE) --no-print-directory -C tools install CALLER=..

kselftest: ## build the kselftest for a real board in build/kselftest; takes KSRC, ARCH, CROSS_COMPILE; without KSRC, fetches a kernel source
	@$(if $(KSRC),,scripts/setup.sh source)
	+@scripts/kselftest.sh "$$KSRC" "$${OUT:-build/kselftest}"

dtbs: ## build the example overlays in build/dtbs; takes KSRC; without it, fetches a kernel source
	@$(if $(KSRC),,scripts/setup.sh source)
	@scripts/dtbs.sh "$$KSRC"

dtcheck: ## check the panel's node in the compiled device tree DTB; installs what it needs; takes KSRC
	@$(if $(own_dt_tools),,scripts/setup.sh dtcheck)
	@$(if $(own_dt_tools),on_host=1) scripts/dtcheck.sh "$$DTB"

deb: ## make a DKMS package in build/
	@scripts/deb.sh

tools_deb: ## make a package of panel-auo-verify in build/; takes CROSS_COMPILE
	@scripts/deb.sh tools "$$CROSS_COMPILE"

demo: ## light all the panels in QEMU; installs what it needs; takes PANEL, KERNEL
	@scripts/setup.sh $(guest_packages)
	@scripts/demo.sh

test: ## run every test and linter; installs what it needs; takes EDIDS, SUITES
	@scripts/setup.sh test
	@selftests/run.sh

check: ## run some tests in QEMU; takes T, PANEL, KERNEL, EDIDS, ALONE
	@scripts/setup.sh $(guest_packages)
	@scripts/check.sh

walk: ## the long random walk; takes SEED, STEPS, PANEL, KERNEL
	@$(MAKE) --no-print-directory check T=random_walk/fallible-switch CPUS=2 \
		PANEL="$(or $(PANEL),g156htn01.0)" STEPS="$(or $(STEPS),100000)"

bench: ## measure against mainline, and the reading of captures, into build/bench; installs what it needs
	@scripts/setup.sh bench
	@scripts/bench.sh
	@scripts/bench-captures.sh

series: ## write the patch series for the kernel tree KSRC into OUT
	@python3 -B scripts/series "$$KSRC" "$${OUT:-build/series}"

clean: ## remove build/; the cache of kernels stays
	rm -rf build

help: ## list the targets
	@sed -n 's/^\([a-z_]*\):.*## /\1\t/p' Makefile | expand -t 17

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A module for dracut, which looks for panel drivers only among the kernel's own.

# A host-only image would leave out the modules until they had been loaded once.
installkernel() {
	hostonly='' instmods panel-auo-edp panel-auo-lvds
}

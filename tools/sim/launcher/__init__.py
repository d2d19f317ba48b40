# SPDX-License-Identifier: GPL-2.0-only
"""The host side of the simulator: sets up, builds, boots the guest and judges the run."""

# SPDX-License-Identifier: GPL-2.0-only
"""What "epaperctl run" puts in place of the parts of vendors' libraries that touch the panel."""

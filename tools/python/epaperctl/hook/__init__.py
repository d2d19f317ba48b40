# SPDX-License-Identifier: GPL-2.0-only
"""The folder that "epaperctl run" puts on PYTHONPATH."""

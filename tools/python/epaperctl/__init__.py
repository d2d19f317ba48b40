# SPDX-License-Identifier: GPL-2.0-only
"""Shows Pillow images on an e-paper panel: Panel().show(image)."""
from .device import Error
from .panel import Panel

__all__ = ["Error", "Panel"]

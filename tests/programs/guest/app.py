# SPDX-License-Identifier: GPL-2.0-only
"""A Qt window that shows photo.png."""
from PyQt5.QtGui import QPixmap
from PyQt5.QtWidgets import QApplication, QLabel

app = QApplication([])
label = QLabel()
label.setPixmap(QPixmap("photo.png"))
label.showFullScreen()
app.exec()

# SPDX-License-Identifier: GPL-2.0-only
"""A Qt window with a text field, whose cursor blinks."""
from PyQt5.QtWidgets import QApplication, QFormLayout, QLineEdit, QWidget

app = QApplication([])
window = QWidget()
QFormLayout(window).addRow("Name", QLineEdit("Some text"))
window.showFullScreen()
app.exec()

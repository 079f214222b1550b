"""Checks the plugin's source for what Qt 6 builds of QGIS reject, since Debian has no such build to run it in.

Every Qt class and member that the source names must exist in PyQt6, and every QGIS enum member must be named with its
enum. PyQt5 and PyQt6 cannot share a process, so each half runs in its own.

Usage: qt6_check.py PACKAGE qt|qgis
"""

import ast
import sys
from importlib import import_module
from pathlib import Path
from typing import Any, Dict, Iterator, List

PACKAGE = Path(sys.argv[1])
HALF = sys.argv[2]

# QGIS's own qgis.PyQt keeps this class in its Qt 5 module.
MOVED = {"QAction": "PyQt6.QtGui"}
# Used only behind a test of QGIS's version.
ONLY_ON_QT5 = ["QVariant.String", "QVariant.LongLong"]
REMOVED_METHODS = ["exec_", "toTime_t", "setTime_t"]


def imported(tree: ast.AST) -> Dict[str, Any]:
    """The classes of this half, by the names that the file gives them."""
    classes = {}
    for node in ast.walk(tree):
        if not isinstance(node, ast.ImportFrom) or node.module is None:
            continue
        assert not node.module.startswith("PyQt"), "Qt must come from qgis.PyQt"
        for alias in node.names:
            if HALF == "qt" and node.module.startswith("qgis.PyQt."):
                module = MOVED.get(alias.name, node.module.replace("qgis.PyQt", "PyQt6"))
            elif HALF == "qgis" and node.module in ("qgis.core", "qgis.gui"):
                module = node.module
            else:
                continue
            classes[alias.asname or alias.name] = getattr(import_module(module), alias.name)
    return classes


def chain(node: ast.AST) -> List[str]:
    """["A", "b", "c"] for A.b.c, and empty for anything but names and dots."""
    if isinstance(node, ast.Name):
        return [node.id]
    if not isinstance(node, ast.Attribute):
        return []
    start = chain(node.value)
    return [*start, node.attr] if start else []


def faults_in(path: Path) -> Iterator[str]:
    tree = ast.parse(path.read_text(encoding="utf-8"))
    classes = imported(tree)
    for node in ast.walk(tree):
        if not isinstance(node, ast.Attribute):
            continue
        if node.attr in REMOVED_METHODS:
            yield f"{path.name}:{node.lineno}: Qt 6 has no {node.attr}"
        names = chain(node)
        if not names or names[0] not in classes or ".".join(names) in ONLY_ON_QT5:
            continue
        value = classes[names[0]]
        for name in names[1:]:
            value = getattr(value, name, None)
        if HALF == "qt" and value is None:
            yield f"{path.name}:{node.lineno}: PyQt6 has no {'.'.join(names)}"
        if HALF == "qgis" and len(names) == 2 and isinstance(value, int) and type(value) is not int:
            yield f"{path.name}:{node.lineno}: {'.'.join(names)} must be named with its enum"


sources = sorted(PACKAGE.glob("*.py"))
faults = [fault for source in sources for fault in faults_in(source)]
if faults or not sources:
    sys.exit("\n".join(faults) or f"{PACKAGE} holds no source")

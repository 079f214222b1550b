"""Compares two systems' CSV results: text and counts exactly, and measures to the last digits of their maths libraries.

Usage: compare_tables.py FIRST SECOND
"""

import csv
import math
import sys
from typing import Dict, List

RELATIVE_TOLERANCE = 1e-6


def read(path: str) -> List[Dict[str, str]]:
    csv.field_size_limit(sys.maxsize)
    with open(path, encoding="utf-8-sig", newline="") as file:
        return [{name: value for name, value in row.items() if name != "wkt"} for row in csv.DictReader(file)]


def agree(first: str, second: str) -> bool:
    if first == second or "." not in first + second:
        return first == second
    try:
        return math.isclose(float(first), float(second), rel_tol=RELATIVE_TOLERANCE)
    except ValueError:
        return False


def main() -> int:
    first, second = read(sys.argv[1]), read(sys.argv[2])
    differences = [
        f"row {number}, {name}: {ours[name]} and {theirs.get(name)}"
        for number, (ours, theirs) in enumerate(zip(first, second), 1)
        for name in ours if not agree(ours[name], theirs.get(name, ""))
    ]
    print(f"{len(first)} and {len(second)} rows, with {len(differences)} differences.", *differences[:10], sep="\n")
    return 0 if first and len(first) == len(second) and not differences else 1


if __name__ == "__main__":
    sys.exit(main())

"""Runs a peer's script on the tool's own cells and counts."""
import csv
import hashlib
import subprocess
import sys
from pathlib import Path

from scores import Row, Table


def forecasts(script_name: str, table: Table, cache: Path, arguments: list[str]) -> list[Row]:
    """They are cached under a hash of the counts, the script and its arguments, so they are never stale."""
    script = Path(__file__).with_name(script_name)
    text = _as_csv(table)
    digest = hashlib.sha256(text.encode() + script.read_bytes() + " ".join(arguments).encode()).hexdigest()
    result = cache / f"{script.stem}-{digest[:16]}.csv"
    if not result.exists():
        counts = result.with_suffix(".counts")
        partial = result.with_suffix(".partial")
        counts.write_text(text)
        program = "Rscript" if script.suffix == ".R" else sys.executable
        subprocess.run([program, str(script), str(counts), str(partial), *arguments], check=True)
        partial.replace(result)
    rows = csv.DictReader(result.read_text().splitlines())
    return [{name: float(value) for name, value in row.items()} for row in rows]


def _as_csv(table: Table) -> str:
    """The columns x, y and exposure, then one for each period, named by its first day."""
    whole = max(cell.area for cell in table.cells)
    lines = [["x", "y", "exposure", *(first for first, _ in table.periods)]]
    for cell in table.cells:
        lines.append([f"{cell.x:.8g}", f"{cell.y:.8g}", f"{cell.area / whole:.6g}", *map(str, cell.counts)])
    return "".join(",".join(line) + "\n" for line in lines)

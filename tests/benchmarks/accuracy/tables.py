"""Tables for the docs."""
from collections.abc import Iterable


def table(title: str, rows: Iterable[list[str]]) -> str:
    header, *body = rows
    lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *body]]
    return "\n".join([f"### {title}", "", *lines])

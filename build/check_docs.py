"""Checks the docs' links and length, and runs their commands one after another in one folder, as a reader would.

Every `geointensity` command in a ```sh block must paste into bash, PowerShell and cmd. Those that name the sample data
are run, and so is every one in the guides. The README's must draw no warning. A ```text block that starts with
"# NAME.rsp" is written to that file first.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, List

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"^ *```(?P<language>\w*)\n(?P<body>.*?)^ *```", re.MULTILINE | re.DOTALL)
RESPONSE_FILE = re.compile(r"# ([\w-]+\.rsp)")
FROM_SOURCE = "dotnet run --project cli --"
LINK = re.compile(r"\]\((?!https?:)(?P<file>[^)#\s]*)(?:#(?P<anchor>[^)\s]+))?\)")

MOST_WORDS = 28_000
OUTSIDE_MANUAL = {"diagnostics.md", "benchmarks.md", "architecture.md", "contributing.md"}

# What one of the three shells reads in its own way, unless it stands in double quotes. A last "> FILE" suits them all.
UNQUOTED_TRAP = re.compile(r"""[|<&*?{};()$'`^\\]|>(?! [\w.-]+$)|(^| )[#@]""")
QUOTED_TRAP = re.compile(r"[$`]|%\w+%")


@dataclass(frozen=True)
class Shell:
    """How to give a shell a line, with the tool's folder on its PATH."""

    start: List[str]
    # The file for the line, where the shell cannot take it as an argument.
    script: str = ""


SHELLS = {
    "bash": Shell(["bash", "-c"]),
    "powershell": Shell(["pwsh", "-NoProfile", "-Command"]),
    "cmd": Shell(["wine", "cmd", "/c"], "line.cmd"),
}


def pages() -> List[Path]:
    return [ROOT / "README.md", ROOT / "sampledata" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def words_in_manual() -> int:
    """As `wc -w` counts them."""
    manual = [page for page in pages() if page.name not in OUTSIDE_MANUAL and page.parent.name != "sampledata"]
    return sum(len(page.read_text(encoding="utf-8").split()) for page in manual)


def prose(page: Path) -> str:
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> List[str]:
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def broken_links(page: Path) -> Iterator[str]:
    for link in LINK.finditer(prose(page)):
        target = page.parent / link["file"] if link["file"] else page
        if not target.exists() or (link["anchor"] and link["anchor"] not in anchors(target)):
            yield f"a link leads nowhere: {link[0][2:-1]}"


def commands(body: str) -> Iterator[str]:
    for line in body.splitlines():
        command = line.strip().replace(FROM_SOURCE, "geointensity")
        if command.startswith("geointensity "):
            yield command


def trap_in(command: str) -> str:
    quoted = " ".join(re.findall(r'"[^"]*"', command))
    found = UNQUOTED_TRAP.search(re.sub(r'"[^"]*"', "word", command)) or QUOTED_TRAP.search(quoted)
    return found[0].strip() if found else ""


def run(command: str, shell: Shell, tool: Path, folder: Path) -> "subprocess.CompletedProcess[str]":
    environment = {**os.environ, "PATH": f"{tool.parent}{os.pathsep}{os.environ['PATH']}"}
    if shell.script:
        environment["WINEPATH"] = "Z:" + str(tool.parent).replace("/", "\\")
        # A batch file, unlike the prompt, reads % as its own.
        (folder / shell.script).write_text(f"@{command.replace('%', '%%')}\r\n", encoding="utf-8")
    return subprocess.run(
        [*shell.start, shell.script or command], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
        capture_output=True, encoding="utf-8", errors="replace",
    )


def check(page: Path, shell: Shell, tool: Path, folder: Path, ran: List[str]) -> Iterator[str]:
    for block in BLOCK.finditer(page.read_text(encoding="utf-8")):
        response_file = RESPONSE_FILE.match(block["body"])
        if response_file:
            (folder / response_file[1]).write_text(block["body"], encoding="utf-8")
        for command in commands(block["body"]) if block["language"] == "sh" else []:
            if trap_in(command):
                yield f"the shells differ on {trap_in(command)} in: {command}"
            elif "sampledata/" in command or page.parent.name == "guides":
                ran.append(command)
                outcome = run(command, shell, tool, folder)
                warns = page == ROOT / "README.md" and "warning:" in outcome.stderr
                if outcome.returncode != 0 or warns:
                    yield f"{command}\n{outcome.stderr}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", type=Path, nargs="?",
                        help="a program named geointensity, or geointensity.exe for cmd; without it no command is run")
    parser.add_argument("--shell", choices=SHELLS, default="bash", help="cmd is Wine's")
    parser.add_argument("--page", type=Path, action="append", help="check only this page; repeatable")
    arguments = parser.parse_args()

    chosen = [path.resolve() for path in arguments.page or pages()]
    faults = [f"{page.relative_to(ROOT)}: {fault}" for page in chosen for fault in broken_links(page)]
    words = words_in_manual()
    if words >= MOST_WORDS:
        faults.append(f"The manual must stay under {MOST_WORDS:,} words.")

    ran: List[str] = []
    if arguments.tool:
        with tempfile.TemporaryDirectory() as name:
            shutil.copytree(ROOT / "sampledata", Path(name, "sampledata"))
            for page in chosen:
                found = check(page, SHELLS[arguments.shell], arguments.tool.resolve(), Path(name), ran)
                faults += [f"{page.relative_to(ROOT)}: {fault}" for fault in found]
        if not ran:
            faults.append("No command was run.")

    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"The manual has {words:,} words. Ran {len(ran)} commands in {arguments.shell}. Found {len(faults)} faults.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

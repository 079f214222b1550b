"""Runs whole processes, and measures their wall time and peak memory."""
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

CORES = 2
INTERRUPTED = 130

Command = Sequence[object]


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)

    def __str__(self) -> str:
        return f"{self.seconds:.{2 if self.seconds < 10 else 1}f} s, {self.megabytes:,.0f} MB"


def run_once(command: Command) -> Run:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise RuntimeError(f"{' '.join(words)} exited {process.returncode}:\n{errors.read()}{output.read()}")
        # Linux reports kilobytes, and macOS bytes.
        return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, output.read())


def side_by_side(commands: Sequence[Command], repeats: int) -> list[Run]:
    """Each command's median time and highest peak. They take turns, so that a slow spell hits all alike."""
    rounds = [[run_once(command) for command in commands] for _ in range(repeats)]

    def typical(runs: Sequence[Run]) -> Run:
        median = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
        return Run(median.seconds, max(run.megabytes for run in runs), median.output)

    return [typical(runs) for runs in zip(*rounds)]


def seconds_to_stop(command: Command, after: float) -> float | None:
    """How long the tool takes to end once Ctrl-C is pressed. None if it had finished by itself."""
    words = [str(word) for word in command]

    # A shell starts a background job with Ctrl-C ignored, and children would inherit that.
    def heed_interrupts() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    nowhere = subprocess.DEVNULL
    with subprocess.Popen(words, stdout=nowhere, stderr=nowhere, preexec_fn=heed_interrupts) as tool:
        time.sleep(after)
        tool.send_signal(signal.SIGINT)
        start = time.perf_counter()
        return time.perf_counter() - start if tool.wait() == INTERRUPTED else None

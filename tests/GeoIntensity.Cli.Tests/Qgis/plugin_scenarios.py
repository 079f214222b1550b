"""Uses the plugin's thin zip in headless QGIS as an analyst would, and prints what happened as JSON.

Usage: plugin_scenarios.py ZIP TOOL ROOT SCRATCH [SCENARIO...]
"""

import json
import sys
import traceback
from importlib import import_module

from scenarios import SCENARIOS
from session import Outcome, leave

# The last one takes the tool away.
for module in ("run_scenarios", "daily_scenarios", "dialog_scenarios", "install_scenarios"):
    import_module(module)
if "database" in sys.argv[5:]:
    import_module("database_scenarios")


def attempt(name: str) -> Outcome:
    """One that breaks fails its own tests only."""
    try:
        return SCENARIOS[name]()
    except Exception:
        return {"broke": traceback.format_exc()}


print(json.dumps({name: attempt(name) for name in sys.argv[5:] or SCENARIOS}, default=str))
leave()

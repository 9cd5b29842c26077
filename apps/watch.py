"""Draw the open pages again when a build replaces the warehouse.

A page must not poll for that. Streamlit deletes a download after two runs of any script, in any tab.
"""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from streamlit import runtime

_STEP_S = 0.5


def _file_state(warehouse: Path) -> tuple[int, int] | None:
    try:
        status = warehouse.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns


def redraw_idle(sessions: Iterable[Any]) -> set[str]:
    """Returns the ids of those that are busy. Until its run ends, a session does not know its page."""
    busy = set()
    for session in sessions:
        if session._scriptrunner is None:
            session.request_rerun(session._client_state)
        else:
            busy.add(session.id)
    return busy


def follow_builds(warehouse: Path) -> None:
    """Runs for ever, in a thread of its own."""
    drawn, waiting = _file_state(warehouse), set[str]()
    while True:
        time.sleep(_STEP_S)
        state = _file_state(warehouse)
        if (state != drawn or waiting) and runtime.exists():
            sessions = (info.session for info in runtime.get_instance()._session_mgr.list_active_sessions())
            waiting = redraw_idle(one for one in sessions if state != drawn or one.id in waiting)
            drawn = state

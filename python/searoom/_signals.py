"""Ending a program at a point of its own choice."""

import signal
from threading import Event


def asked_to_end() -> Event:
    """It is set by Ctrl-C or SIGTERM. A KeyboardInterrupt would not do, since pymavlink swallows those."""
    asked = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: asked.set())
    return asked

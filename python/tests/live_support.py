"""What the tests of links share."""

import math
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

PROGRAM = Path(sys.executable).with_name("searoom")
PATIENCE_S = 120


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(holds, pause=0.05):
    until = time.monotonic() + PATIENCE_S
    while not holds():
        assert time.monotonic() < until, "it did not happen"
        time.sleep(pause)


@contextmanager
def running(*words, program=PROGRAM):
    """It is ended as by Ctrl-C."""
    process = subprocess.Popen([program, *words], stdout=subprocess.PIPE, text=True)
    try:
        yield process
    finally:
        process.send_signal(signal.SIGINT)
        try:
            process.said = process.communicate(timeout=PATIENCE_S)[0]
        finally:
            process.kill()


def sail(scenario, *flags):
    """Has `searoom live` steer `searoom boat` to her goal, and gives what it printed."""
    with running("boat", scenario, "--port", "0", "--pace", "1e6") as boat:
        link = boat.stdout.readline().split()[-1]
        with running("live", scenario, "--nmea", link, *flags) as live:
            boat.wait(PATIENCE_S)
    assert "Arrived" in boat.said and live.returncode == 0
    return live.said


def sent_in(log):
    lines = log.read_text().splitlines() if log.exists() else []
    return [line.removeprefix("# sent ") for line in lines if line.startswith("# sent ")]


@dataclass
class Skiff:
    """A boat of 3 m whose rate of turn and speed lag their orders. Her heading is clockwise from north."""

    north: float = 0
    east: float = 0
    heading: float = 0
    speed: float = 1.5
    rate: float = 0

    def sail(self, rate, speed, seconds):
        self.rate += (max(-0.4, min(0.4, rate)) - self.rate) * seconds / (seconds + 0.5)
        self.speed += (speed - self.speed) * seconds / (seconds + 2)
        self.heading += self.rate * seconds
        self.north += self.speed * math.cos(self.heading) * seconds
        self.east += self.speed * math.sin(self.heading) * seconds

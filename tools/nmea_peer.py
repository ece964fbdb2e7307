"""A boat's end of a link to `searoom live`, on loopback. Its sentences are those of pynmea2 and pyais."""

import select
import signal
import socket
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from types import TracebackType

import pyais
import pynmea2

START = datetime(2025, 6, 15, 12)
# The first plan may have to make primitives.
PATIENCE_S = 120


def angle(degrees: float, digits: int, sides: str) -> tuple[str, str]:
    whole, minutes = divmod(round(abs(degrees) * 60, 5), 60)
    return f"{whole:0{digits}.0f}{minutes:08.5f}", sides[degrees < 0]


def rmc(seconds: float, lat: float, lon: float, knots: float, course: float, start: datetime = START) -> str:
    when = start + timedelta(seconds=seconds)
    motion = f"{knots:.2f}", f"{course % 360:.1f}"
    fields = (f"{when:%H%M%S}.00", "A", *angle(lat, 2, "NS"), *angle(lon, 3, "EW"), *motion, f"{when:%d%m%y}", "", "")
    return str(pynmea2.RMC("GP", "RMC", fields))


def hdt(heading: float) -> str:
    return str(pynmea2.HDT("GP", "HDT", (f"{heading % 360:.1f}", "T")))


def vdm(**fields: object) -> list[str]:
    return list(pyais.encode_dict(fields, talker_id="AI", sentence_type="VDM"))


def particulars(mmsi: int, name: str, length: float, width: float) -> list[str]:
    bow, port = round(length / 2), round(width / 2)
    size = {"to_bow": bow, "to_stern": round(length) - bow, "to_port": port, "to_starboard": round(width) - port}
    return vdm(type=5, mmsi=mmsi, shipname=name, ship_type=70, **size)


@dataclass
class Answer:
    heading: float | None = None
    knots: float | None = None
    is_valid: bool = False
    has_arrived: bool = False
    raised: list[str] = field(default_factory=list)
    """The names of the alarms that came with it."""
    delay_s: float = 0


class Peer:
    """Starts `searoom live`, and is the server that it connects to. It ends the program as Ctrl-C does."""

    def __init__(self, program: str | Path, scenario: Path, *flags: str | Path) -> None:
        self.server = socket.create_server(("127.0.0.1", 0))
        link = f"tcp://127.0.0.1:{self.server.getsockname()[1]}"
        self.process = subprocess.Popen([program, "live", scenario, "--nmea", link, *flags], stdout=subprocess.DEVNULL)
        self.accept()

    def accept(self) -> None:
        until = time.monotonic() + PATIENCE_S
        while not select.select([self.server], [], [], 0.1)[0]:
            if self.process.poll() is not None or time.monotonic() > until:
                self.process.kill()
                raise ConnectionError("searoom has not connected")
        self.link, _ = self.server.accept()
        self.link.settimeout(PATIENCE_S)
        self.link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.lines = self.link.makefile(encoding="ascii", newline="\r\n")

    def drop(self) -> None:
        self.lines.close()
        self.link.close()

    def send(self, sentences: Iterable[str]) -> None:
        self.link.sendall("".join(f"{sentence}\r\n" for sentence in sentences).encode())

    def answer(self) -> Answer:
        """Reads up to the next APB. Each sentence must be one that pynmea2 parses, of a lawful length."""
        answer = Answer()
        for line in self.lines:
            if len(line) > 82:
                raise ValueError(f"too long: {line}")
            sentence = pynmea2.parse(line.strip(), check=True)
            if isinstance(sentence, pynmea2.APB):
                answer.heading = float(sentence.heading_to_dest) if sentence.heading_to_dest else None
                answer.is_valid, answer.has_arrived = sentence.status_gen == "A", sentence.arr_circle_entered == "A"
                return answer
            if sentence.data[0] == "S":
                answer.knots = float(sentence.data[2])
            elif sentence.data[3] == "A":
                answer.raised.append(sentence.data[4])
        raise ConnectionError("searoom has closed the link")

    def ask(self, sentences: Iterable[str]) -> Answer:
        """The last of them is an RMC."""
        began = time.perf_counter()
        self.send(sentences)
        answer = self.answer()
        answer.delay_s = time.perf_counter() - began
        return answer

    def __enter__(self) -> "Peer":
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.process.send_signal(signal.SIGINT)
        try:
            self.process.wait(PATIENCE_S)
        finally:
            self.process.kill()
            self.drop()
            self.server.close()

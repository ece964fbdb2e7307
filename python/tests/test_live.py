"""`searoom live` on real sockets, against peers that share no code with it. All is on loopback."""

import json
import os
import pty
import random
import shutil
import signal
import socket
import subprocess
import urllib.error
import urllib.request

import pynmea2
import pytest
from live_support import PROGRAM, free_port, running, sail, sent_in, wait_for
from nmea_peer import Peer, hdt, particulars, rmc, vdm

KNOTS = 6


def northwards(seconds):
    return rmc(seconds, 57 + seconds * KNOTS / 3600 / 60.1, 20, KNOTS, 0)


def tanker(seconds):
    """Head-on, as pyais encodes her."""
    lat = 57.05 - seconds * KNOTS / 3600 / 60.1
    report = vdm(
        type=1, mmsi=257000002, status=0, lat=lat, lon=20, speed=KNOTS, course=180, heading=180, second=seconds % 60
    )
    return [*particulars(257000002, "TANKER", 100, 16), *report]


def test_it_steers_the_played_boat_and_a_replay_of_its_log_gives_the_same_orders(examples, tmp_path):
    said = sail(examples["open-sea"], "--out", tmp_path / "live")
    summary = json.loads((tmp_path / "live/summary.json").read_text())
    assert summary["status"] == "arrived" and summary["score"]["passed"] and len(summary["decisions"]) >= 1
    assert "to starboard for" in said and (tmp_path / "live/report.html").exists()

    log = tmp_path / "live/nmea.log"
    subprocess.run([PROGRAM, "live", examples["open-sea"], "--nmea", log, "--out", tmp_path / "live"], check=True)
    assert len(sent_in(log)) > 2000 and sent_in(tmp_path / "live/nmea-2.log") == sent_in(log)


def test_pyais_traffic_is_read_rightly_and_ctrl_c_withdraws_the_order_and_writes_the_result(north, tmp_path):
    class_b = vdm(type=18, mmsi=257000003, lat=56.99, lon=20.05, speed=4, course=90, heading=511)
    class_b += vdm(type=24, mmsi=257000003, partno=0, shipname="YACHT")
    with Peer(PROGRAM, north, "--out", tmp_path / "out") as peer:
        answers = [peer.ask([*tanker(t), *(class_b if t == 0 else []), hdt(0), northwards(t)]) for t in range(20)]
        assert all(answer.is_valid and answer.knots == pytest.approx(KNOTS, abs=0.5) for answer in answers)
        peer.process.send_signal(signal.SIGINT)
        last = peer.answer()
        assert (last.is_valid, last.knots, last.raised) == (False, 0, ["ended"])
        assert peer.process.wait(60) == 0
    [meeting] = json.loads((tmp_path / "out/summary.json").read_text())["decisions"]
    assert (meeting["name"], meeting["meeting"]) == ("TANKER", "HO")
    rows = [row.split(",") for row in (tmp_path / "out/traffic.csv").read_text().split()[1:]]
    first = {row[1]: [float(value) for value in row[2:]] for row in reversed(rows)}
    assert first["257000002"] == pytest.approx([57.05, 20, 180, 100, 16], abs=1e-3)
    assert first["257000003"][:3] == pytest.approx([56.99, 20.05, 90], abs=1e-3)


def test_it_reconnects_and_tells_of_a_silence_and_its_log_repeats_both(north, tmp_path):
    with Peer(PROGRAM, north, "--out", tmp_path / "out") as peer:
        assert peer.ask([northwards(0)]).is_valid
        peer.link.sendall(northwards(1)[:30].encode())
        peer.drop()
        peer.accept()
        assert peer.ask([northwards(2)]).is_valid
        unasked = peer.answer()
        assert not unasked.is_valid and "no_fix" in unasked.raised
        assert peer.ask([northwards(9)]).is_valid
    log = tmp_path / "out/nmea.log"
    subprocess.run([PROGRAM, "live", north, "--nmea", log, "--out", tmp_path / "again"], check=True)
    assert any("link_lost" in line for line in sent_in(log)) and sent_in(tmp_path / "again/nmea.log") == sent_in(log)


def test_garbage_and_a_flood_cost_no_answer(north):
    chance = random.Random(1)
    with Peer(PROGRAM, north) as peer:
        for second in range(10):
            peer.link.sendall(chance.randbytes(100_000) + b"x" * 100_000 + b"\r\n# silence" * 9 + b"\r\n")
            answer = peer.ask([*[hdt(0)] * 20_000, northwards(second)[:-1] + "Z", northwards(second)])
            assert answer.is_valid and not answer.raised


def test_a_peer_that_does_not_read_holds_up_nobody_and_is_told_of(north):
    with socket.create_server(("127.0.0.1", 0)) as deaf:
        deaf.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        with Peer(PROGRAM, north, "--nmea", f"tcp://127.0.0.1:{deaf.getsockname()[1]}") as peer:
            seconds = iter(range(10**6))
            wait_for(lambda: "link_slow" in peer.ask([rmc(next(seconds), 57, 20, 0, 0)]).raised, pause=0.002)


def test_fixes_come_by_udp_and_orders_go_only_where_they_are_sent_for(north):
    port = free_port()
    with socket.socket(type=socket.SOCK_DGRAM) as gnss, socket.socket(type=socket.SOCK_DGRAM) as autopilot:
        autopilot.bind(("127.0.0.1", 0))
        autopilot.settimeout(0.2)
        gnss.setblocking(False)
        links = "--nmea", f"udp://127.0.0.1:{port}", "--nmea", f"udp-to://127.0.0.1:{autopilot.getsockname()[1]}"
        seconds = iter(range(10**6))

        def is_answered():
            gnss.sendto(northwards(next(seconds)).encode(), ("127.0.0.1", port))
            try:
                return b"$ECAPB,A,A" in autopilot.recv(4096)
            except TimeoutError:
                return False

        with running("live", north, *links):
            wait_for(is_answered)
        with pytest.raises(BlockingIOError):
            gnss.recv(4096)


def test_a_serial_line_carries_both_ways(north):
    ours, theirs = pty.openpty()
    with running("live", north, "--nmea", f"serial://{os.ttyname(theirs)}?baud=38400") as process:
        assert "Linked" in process.stdout.readline()
        with os.fdopen(ours, "r+b", buffering=0) as line:
            line.write(f"{northwards(0)}\r\n".encode())
            line.readline()
            assert pynmea2.parse(line.readline().decode().strip(), check=True).heading_to_dest_type == "T"
    os.close(theirs)


def test_advice_alone_sends_nothing(north, tmp_path):
    with Peer(PROGRAM, north, "--advice-only", "--out", tmp_path / "out") as peer:
        peer.send([northwards(0)])
        wait_for(lambda: sent_in(tmp_path / "out/nmea.log"))
        peer.process.send_signal(signal.SIGINT)
        assert peer.link.recv(4096) == b""


@pytest.mark.skipif(not shutil.which("gpsd", path="/usr/sbin:/usr/bin"), reason="gpsd is not installed")
def test_fixes_and_ais_come_through_a_real_gpsd(north, tmp_path):
    port, log = free_port(), tmp_path / "out/nmea.log"
    with socket.create_server(("127.0.0.1", 0)) as receiver:
        receiver.settimeout(60)
        source = f"tcp://127.0.0.1:{receiver.getsockname()[1]}"
        gpsd = subprocess.Popen([shutil.which("gpsd", path="/usr/sbin:/usr/bin"), "-N", "-b", "-S", str(port), source])
        try:
            with (
                running("live", north, "--nmea", f"gpsd://127.0.0.1:{port}", "--out", log.parent),
                receiver.accept()[0] as wire,
            ):
                seconds = iter(range(10**6))

                def has_steered_a_while():
                    second = next(seconds)
                    wire.sendall("".join(f"{one}\r\n" for one in [*tanker(second), northwards(second)]).encode())
                    return sum("APB,A,A" in line for line in sent_in(log)) > 20

                wait_for(has_steered_a_while, pause=0.02)
        finally:
            gpsd.kill()
            gpsd.wait()
    assert json.loads((log.parent / "summary.json").read_text())["decisions"][0]["name"] == "TANKER"


def test_the_view_is_read_only_and_for_loopback_alone(north):
    with running("live", north, "--nmea", f"udp://127.0.0.1:{free_port()}", "--view", "0") as process:
        url = process.stdout.readline().split()[-1]
        assert url.startswith("http://127.0.0.1:")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def status_of(path, **request):
            try:
                return direct.open(urllib.request.Request(url + path, **request), timeout=60).status
            except urllib.error.HTTPError as error:
                return error.code

        wait_for(lambda: status_of("state.json") == 200)
        assert (status_of(""), status_of("", method="POST"), status_of("other")) == (200, 405, 404)
        assert status_of("", headers={"Host": "elsewhere.example"}) == 403


@pytest.mark.parametrize(
    "flags, cause",
    [
        (["--nmea", "tcp://127.0.0.1"], "expected a host and a port"),
        (["--nmea", "http://127.0.0.1:80"], "expected tcp://"),
        (["--nmea", "127.0.0.1:10110"], "a file that exists, or a link such as tcp://"),
        (["--nmea", "serial:///dev/null?baud=7"], "a standard rate"),
        (["--nmea", "udp-to://127.0.0.1:9"], "give a link for the fixes too"),
        (["--nmea", __file__, "--nmea", "udp://127.0.0.1:9"], "a log is played alone"),
        (["--nmea", __file__], "has no valid RMC"),
        (["--nmea", __file__, "--view", "web"], "expected a port"),
    ],
)
def test_bad_links_are_named(north, flags, cause):
    result = subprocess.run([PROGRAM, "live", north, *flags], capture_output=True, text=True, timeout=60, check=False)
    assert result.returncode == 2 and cause in result.stderr

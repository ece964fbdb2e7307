"""The bridge against a stand-in for ArduPilot Rover, which reads the order as that does."""

import math
import signal
import sys

from live_support import Skiff, free_port, running

import searoom
from searoom.mavlink import mavutil

names = mavutil.mavlink
FRAME = searoom.Frame(57, 20)
GUIDED, HOLD = 15, 4
STEP_S = 0.5


class Rover:
    def __init__(self):
        self.port = free_port()
        self.link = mavutil.mavlink_connection(f"udpin:127.0.0.1:{self.port}", source_system=1, source_component=1)
        self.boat, self.time, self.mode, self.texts = Skiff(heading=math.pi), 0.0, GUIDED, []

    def wait(self, kind, seconds=120):
        while message := self.link.recv_match(type=[kind, "STATUSTEXT"], blocking=True, timeout=seconds):
            if message.get_type() == "STATUSTEXT":
                self.texts.append(message.text)
            if message.get_type() == kind:
                return message
        return None

    def beat(self):
        self.link.mav.heartbeat_send(names.MAV_TYPE_SURFACE_BOAT, names.MAV_AUTOPILOT_ARDUPILOTMEGA, 129, self.mode, 4)

    def report(self):
        boat, self.time = self.boat, self.time + STEP_S
        lat, lon = (round(1e7 * degrees) for degrees in FRAME.to_earth((boat.north, boat.east)))
        velocity = round(100 * boat.speed * math.cos(boat.heading)), round(100 * boat.speed * math.sin(boat.heading))
        heading = round(100 * math.degrees(boat.heading)) % 36000
        self.link.mav.attitude_send(round(1000 * self.time), 0, 0, boat.heading, 0, 0, boat.rate)
        self.link.mav.global_position_int_send(round(1000 * self.time), lat, lon, 0, 0, *velocity, 0, heading)

    def report_ship(self, mmsi, north, speed):
        lat, lon = (round(1e7 * degrees) for degrees in FRAME.to_earth((north, 0)))
        flags, size = names.AIS_FLAGS_VALID_VELOCITY, (6, 6, 2, 2)
        self.link.mav.ais_vessel_send(
            mmsi, lat, lon, 0, 0, round(100 * speed), 0, 0, 70, *size, b"", b"LAUNCH", 0, flags
        )

    def follow(self, order):
        assert (order.type_mask, order.coordinate_frame, order.vy) == (2535, 5, 0)
        # A negative vx would be astern.
        self.boat.sail(math.remainder(order.yaw - self.boat.heading, math.tau) / 2, order.vx, STEP_S)


def test_a_voyage_southwards_past_a_launch_and_what_follows_a_lost_fix_or_another_mode(south):
    rover, closest = Rover(), (math.inf, 0)
    with running("-m", "searoom.mavlink", south, f"udpout:127.0.0.1:{rover.port}", program=sys.executable) as bridge:
        assert rover.wait("HEARTBEAT")
        rover.beat()
        assert rover.wait("COMMAND_LONG").command == names.MAV_CMD_SET_MESSAGE_INTERVAL
        rover.report()
        while "Arrived: take over" not in rover.texts and rover.time < 900:
            launch = -520 + 1.5 * rover.time
            if rover.time % 5 == 0.5:
                rover.report_ship(257000002, launch, 1.5)
                rover.report_ship(2570001, -300, 0)
            rover.report()
            rover.follow(rover.wait("SET_POSITION_TARGET_GLOBAL_INT"))
            closest = min(closest, (math.dist((rover.boat.north, rover.boat.east), (launch, 0)), rover.boat.east))
        assert math.dist((rover.boat.north, rover.boat.east), (-556.8, 0)) < 10
        # She passes port to port, at 7.5 lengths of the launch.
        assert closest[0] > 90 and closest[1] < 0

        while "No fix is coming in" not in rover.texts[1:]:
            assert rover.wait("STATUSTEXT")
        assert rover.wait("SET_POSITION_TARGET_GLOBAL_INT").vx == 0
        rover.mode = HOLD
        rover.beat()
        while rover.wait("STATUSTEXT").text != "The boat is not in GUIDED mode":
            pass
        rover.report()
        assert rover.wait("SET_POSITION_TARGET_GLOBAL_INT", 0.5) is None
        bridge.send_signal(signal.SIGINT)
        assert bridge.wait(60) == 0
    rover.link.close()

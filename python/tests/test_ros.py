"""The node with real rclpy, on this machine alone."""

import math
import os
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from live_support import Skiff, running, wait_for

import searoom

os.environ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "LOCALHOST"
rclpy = pytest.importorskip("rclpy")
geometry, nav, sensors, std = (pytest.importorskip(f"{name}_msgs.msg") for name in ("geometry", "nav", "sensor", "std"))

FRAME = searoom.Frame(57, 20)
STEP_S = 0.5


class Boat:
    """She speaks REP 103: x east, y north, and yaw anticlockwise from east."""

    def __init__(self, node):
        self.node, self.skiff, self.time, self.heard = node, Skiff(heading=math.pi), 100.0, {}
        for kind, topic in ((geometry.TwistStamped, "cmd_vel"), (nav.Path, "plan"), (std.String, "alarms")):
            node.create_subscription(kind, topic, lambda message, topic=topic: self.heard.update({topic: message}), 10)

    def stamped(self, message, frame="map"):
        message.header.frame_id = frame
        message.header.stamp.sec, message.header.stamp.nanosec = int(self.time), round(self.time % 1 * 1e9)
        return message

    def odometry(self, skiff, name):
        message = self.stamped(nav.Odometry(child_frame_id=name))
        pose, twist, yaw = message.pose.pose, message.twist.twist, math.pi / 2 - skiff.heading
        pose.position.x, pose.position.y = float(skiff.east), float(skiff.north)
        pose.orientation.z, pose.orientation.w = math.sin(yaw / 2), math.cos(yaw / 2)
        twist.linear.x, twist.angular.z = float(skiff.speed), -float(skiff.rate)
        return message

    def hears(self, holds):
        rclpy.spin_once(self.node, timeout_sec=0.05)
        return holds()

    def step(self, report):
        """Reports until she is answered, since the topics may drop a message, and then sails on."""

        def is_answered():
            return (
                "cmd_vel" in self.heard and self.heard["cmd_vel"].header.stamp == self.stamped(nav.Path()).header.stamp
            )

        def reports_anew():
            self.time += STEP_S
            report()
            has_answer = any(self.hears(is_answered) for _ in range(10))
            twist = self.heard["cmd_vel"].twist if "cmd_vel" in self.heard else None
            self.skiff.sail(-twist.angular.z if twist else 0, twist.linear.x if twist else 1.5, STEP_S)
            return has_answer

        wait_for(reports_anew, pause=0)

    def alarms(self):
        return self.heard.get("alarms", std.String()).data


@pytest.fixture
def boat():
    rclpy.init()
    node = rclpy.create_node("boat")
    yield Boat(node)
    node.destroy_node()
    rclpy.shutdown()


def test_a_voyage_by_odometry_past_another_boat(boat, south):
    own, targets = (boat.node.create_publisher(nav.Odometry, topic, 10) for topic in ("odom", "targets"))
    parameters = "-p", f"scenario:={south}", "-p", "target_length_m:=10", "-p", "target_width_m:=3"
    with running("-m", "searoom.ros", "--ros-args", *parameters, program=sys.executable) as process:
        wait_for(lambda: own.get_subscription_count() and targets.get_subscription_count() and boat.hears(boat.alarms))
        closest = math.inf, 0

        def report():
            targets.publish(boat.odometry(Skiff(north=-670 + 1.5 * boat.time), "launch"))
            own.publish(boat.odometry(boat.skiff, "base_link"))

        while "arrived" not in boat.alarms() and boat.time < 1000:
            boat.step(report)
            place = boat.skiff.north, boat.skiff.east
            closest = min(closest, (math.dist(place, (-670 + 1.5 * boat.time, 0)), place[1]))
        assert math.dist(place, (-556.8, 0)) < 10
        # She passes port to port, at 7.5 lengths of the launch.
        assert closest[0] > 75 and closest[1] < 0
    assert process.returncode == 0


def test_the_launch_example_steers_by_gnss_and_imu_and_stops_when_they_do(boat, south):
    launch = ElementTree.parse(Path(__file__).parents[2] / "examples/searoom.launch.xml")
    values = {arg.get("name"): arg.get("default", str(south)) for arg in launch.iter("arg")}
    command = launch.find("executable").get("cmd")
    for name, value in values.items():
        command = command.replace(f"$(var {name})", value)
    fixes = boat.node.create_publisher(sensors.NavSatFix, values["fix"], 10)
    imus = boat.node.create_publisher(sensors.Imu, values["imu"], 10)

    def report():
        odometry, fix = boat.odometry(boat.skiff, "base_link"), boat.stamped(sensors.NavSatFix())
        imu = sensors.Imu(orientation=odometry.pose.pose.orientation, angular_velocity=odometry.twist.twist.angular)
        imus.publish(boat.stamped(imu, "base_link"))
        fix.status.status, (fix.latitude, fix.longitude) = 0, FRAME.to_earth((boat.skiff.north, boat.skiff.east))
        fixes.publish(fix)

    boat.skiff.heading = math.pi / 2
    with running(*shlex.split(command)[1:], program=sys.executable):
        wait_for(lambda: fixes.get_subscription_count() and imus.get_subscription_count() and boat.hears(boat.alarms))
        for _ in range(120):
            boat.step(report)
        assert math.degrees(boat.skiff.heading) == pytest.approx(180, abs=10)
        end = boat.heard["plan"].poses[-1].pose.position
        assert (end.x, end.y) == pytest.approx((0, -556.8), abs=5)
        wait_for(lambda: boat.hears(lambda: "no_fix" in boat.alarms() and boat.heard["cmd_vel"].twist.linear.x == 0))

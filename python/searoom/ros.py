"""A ROS 2 node that steers a boat: python -m searoom.ros --ros-args -p scenario:=FILE

It needs rclpy: from a ROS 2 installation, or by pip install "searoom[ros]". It has never met real hardware.
docs/robots.md has its topics and parameters. Frames follow REP 103: x east, y north, and yaw anticlockwise from east.
"""

import math
import sys
import zlib
from typing import Any

from ._core import InputError
from ._helm import Helm, Motion
from ._signals import asked_to_end

try:
    import rclpy
    from geometry_msgs.msg import PoseStamped, Twist, TwistStamped
    from nav_msgs.msg import Odometry, Path
    from rcl_interfaces.msg import ParameterDescriptor
    from rclpy.clock import Clock, ClockType
    from rclpy.node import Node
    from rclpy.qos import QoSProfile, ReliabilityPolicy
    from rclpy.signals import SignalHandlerOptions
    from sensor_msgs.msg import Imu, NavSatFix
    from std_msgs.msg import Float64, String
except ImportError as error:
    raise ImportError('the ROS 2 node needs rclpy: source a ROS 2 setup, or pip install "searoom[ros]"') from error

__all__ = ["SearoomNode"]

WATCH_S = 0.5
# A velocity is taken from fixes that are at least this far apart, since those of a GNSS scatter.
VELOCITY_SPAN_S = 1
# An IMU's heading is used for this long.
HEADING_LIFE_S = 2
MOST_PATH_POSES = 300


def _seconds(stamp: Any) -> float:
    return float(stamp.sec + stamp.nanosec / 1e9)


def _heading(turn: Any) -> float:
    """Clockwise from north, of a quaternion."""
    return math.pi / 2 - math.atan2(2 * (turn.w * turn.z + turn.x * turn.y), 1 - 2 * (turn.y**2 + turn.z**2))


def _pose(header: Any, north: float, east: float, heading: float) -> Any:
    stamped, yaw = PoseStamped(header=header), math.pi / 2 - heading
    stamped.pose.position.x, stamped.pose.position.y = east, north
    stamped.pose.orientation.z, stamped.pose.orientation.w = math.sin(yaw / 2), math.cos(yaw / 2)
    return stamped


class SearoomNode(Node):  # type: ignore[misc]
    """Answers each fix with a velocity command. The `map` frame has its origin at the scenario's start."""

    def __init__(self, **arguments: Any) -> None:
        """The arguments are those of rclpy's Node. Raises InputError."""
        super().__init__("searoom", **arguments)
        scenario = self.declare_parameter("scenario", "").value
        if not scenario:
            raise InputError("the parameter scenario is missing; give it as --ros-args -p scenario:=FILE")
        self._helm = Helm(scenario, self.declare_parameter("steer_only", False).value)
        self._map = self.declare_parameter("map_frame", "map").value
        self._body = self.declare_parameter("base_frame", "base_link").value
        self._is_stamped = self.declare_parameter("enable_stamped_cmd_vel", True).value
        self._turn_s, self._most_turn = self._figure("turn_time_s", 2), self._figure("max_yaw_rate", 0.5)
        self._size = self._figure("target_length_m", 30), self._figure("target_width_m", 7)
        self._places: list[tuple[float, tuple[float, float]]] = []
        self._imu: Any = None
        self._stamp: Any = None
        self._told = ""

        self._commands = self.create_publisher(TwistStamped if self._is_stamped else Twist, "cmd_vel", 1)
        self._yaws = self.create_publisher(Float64, "cmd_yaw", 1)
        self._plans = self.create_publisher(Path, "plan", 1)
        self._alarms = self.create_publisher(String, "alarms", 1)
        # Best effort hears reliable publishers too. Of own ship, only the newest counts.
        newest, many = (QoSProfile(depth=depth, reliability=ReliabilityPolicy.BEST_EFFORT) for depth in (1, 200))
        self.create_subscription(Odometry, "odom", self._hear_odometry, newest)
        self.create_subscription(NavSatFix, "fix", self._hear_gnss, newest)
        self.create_subscription(Imu, "imu", self._hear_imu, newest)
        self.create_subscription(Odometry, "targets", self._hear_ship, many)
        self.create_timer(WATCH_S, self._watch, clock=Clock(clock_type=ClockType.STEADY_TIME))

    def stop(self) -> None:
        """Commands the boat to stop, since nobody will steer her now."""
        self._command(0, 0)

    def _figure(self, name: str, default: float) -> float:
        value = self.declare_parameter(name, default, ParameterDescriptor(dynamic_typing=True)).value
        if not isinstance(value, int | float) or not 0 < value < math.inf:
            raise InputError(f"the parameter {name} is {value!r}; expected a number above 0")
        return float(value)

    def _motion(self, odometry: Any) -> Motion | None:
        """Its twist is in the ship's own frame, where y is to port."""
        if odometry.header.frame_id != self._map:
            text = f'odometry in the frame "{odometry.header.frame_id}" is ignored; expected "{self._map}"'
            self.get_logger().error(text, throttle_duration_sec=10)
            return None
        pose, twist = odometry.pose.pose, odometry.twist.twist
        place = pose.position.y, pose.position.x
        heading = _heading(pose.orientation) - self._helm.frame.true_north(place)
        sin, cos = math.sin(heading), math.cos(heading)
        velocity = twist.linear.x * cos + twist.linear.y * sin, twist.linear.x * sin - twist.linear.y * cos
        return Motion(_seconds(odometry.header.stamp), place, velocity, heading, -twist.angular.z)

    def _hear_odometry(self, odometry: Any) -> None:
        if motion := self._motion(odometry):
            self._answer(motion, odometry.header.stamp)

    def _hear_imu(self, imu: Any) -> None:
        # An IMU that has no orientation says so in its covariance.
        self._imu = imu if imu.orientation_covariance[0] >= 0 else None

    def _hear_gnss(self, fix: Any) -> None:
        now = _seconds(fix.header.stamp)
        if fix.status.status < 0:
            return
        try:
            place = self._helm.frame.to_plane(fix.latitude, fix.longitude)
        except InputError as error:
            self.get_logger().error(f"the fix is ignored: {error}", throttle_duration_sec=10)
            return
        self._places = [*(before for before in self._places if before[0] < now), (now, place)]
        while len(self._places) > 2 and self._places[1][0] <= now - VELOCITY_SPAN_S:
            del self._places[0]
        then, (north, east) = self._places[0]
        if then == now:
            return
        # The plane's north is not quite true north.
        course = math.atan2(place[1] - east, place[0] - north) - self._helm.frame.true_north(place)
        speed = math.dist(place, (north, east)) / (now - then)
        imu = self._imu if self._imu and abs(now - _seconds(self._imu.header.stamp)) < HEADING_LIFE_S else None
        turning = (_heading(imu.orientation), -imu.angular_velocity.z) if imu else (None, None)
        self._answer(
            Motion(now, place, (speed * math.cos(course), speed * math.sin(course)), *turning), fix.header.stamp
        )

    def _hear_ship(self, odometry: Any) -> None:
        if motion := self._motion(odometry):
            self._helm.hear_ship(zlib.crc32(odometry.child_frame_id.encode()), motion, *self._size)

    def _answer(self, motion: Motion, stamp: Any) -> None:
        self._helm.hear_own(motion)
        self._stamp, own, order = stamp, self._helm.own, self._helm.order()
        if own and order.is_valid:
            ordered = order.heading_rad + self._helm.frame.true_north(own.position_m)
            heading = (
                math.atan2(own.velocity_mps[1], own.velocity_mps[0]) if own.heading_rad is None else own.heading_rad
            )
            rate = -math.remainder(ordered - heading, math.tau) / self._turn_s
            self._yaws.publish(Float64(data=math.remainder(math.pi / 2 - ordered, math.tau)))
            self._command(order.speed_mps, max(-self._most_turn, min(self._most_turn, rate)))
        elif self._helm.plan:
            self.stop()
        if self._helm.think():
            self._publish_plan()
            self._publish_alarms()

    def _command(self, speed: float, yaw_rate: float) -> None:
        command = TwistStamped()
        command.header.frame_id, command.header.stamp = self._body, self._stamp or self.get_clock().now().to_msg()
        command.twist.linear.x, command.twist.angular.z = float(speed), float(yaw_rate)
        self._commands.publish(command if self._is_stamped else command.twist)

    def _publish_plan(self) -> None:
        if not self._helm.plan or not self._plans.get_subscription_count():
            return
        path, reference = Path(), self._helm.plan.reference
        path.header.frame_id, path.header.stamp = self._map, self._stamp
        rows = [*reference[: -1 : 1 + len(reference) // MOST_PATH_POSES], reference[-1]]
        path.poses = [
            _pose(path.header, float(row["position_m"][0]), float(row["position_m"][1]), float(row["heading_rad"]))
            for row in rows
        ]
        self._plans.publish(path)

    def _publish_alarms(self) -> None:
        text = "\n".join(f"{alert.kind}: {alert.text}" for alert in self._helm.alerts())
        self._alarms.publish(String(data=text))
        if text and text != self._told:
            self.get_logger().warning(text, throttle_duration_sec=1)
        self._told = text

    def _watch(self) -> None:
        if self._helm.plan and not self._helm.has_fix():
            self.stop()
        self._publish_alarms()


def _main() -> int:
    # With rclpy's own handler of Ctrl-C, nothing could be published after it.
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)
    try:
        node = SearoomNode()
    except InputError as error:
        print(f"searoom: {error}", file=sys.stderr)
        return 2
    end = asked_to_end()
    while rclpy.ok() and not end.is_set():
        rclpy.spin_once(node, timeout_sec=WATCH_S)
    node.stop()
    node.destroy_node()
    rclpy.try_shutdown()
    return 0


if __name__ == "__main__":
    sys.exit(_main())

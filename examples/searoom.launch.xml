<!-- ros2 launch examples/searoom.launch.xml scenario:=voyage.json
     The defaults are the topics of the WAM-V in the VRX simulator. -->
<launch>
  <arg name="scenario" description="It gives the vessel, the chart, the route and the options"/>
  <arg name="fix" default="/wamv/sensors/gps/gps/fix"/>
  <arg name="imu" default="/wamv/sensors/imu/imu/data"/>
  <executable output="screen"
              cmd="python3 -m searoom.ros --ros-args -p scenario:=$(var scenario) -r fix:=$(var fix) -r imu:=$(var imu)"/>
</launch>

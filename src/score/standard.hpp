#pragma once

#include <array>
#include <cstddef>

#include "searoom/geometry.hpp"

/// Every figure by which a track is judged. They are the score's own, so that no option of the planner and no change to
/// its rules can move them. L is own length, D the full passing distance and P the one that the room allows.
/// A whole number of seconds is also a count of fixes, since a track is judged once a second.
namespace searoom::standard {

// ---- Room

/// D, in lengths of the longer ship: half a mile for 122 m, as masters commonly order.
inline constexpr double full_passing_lengths = 7.5;
/// P is at most this share of the room round the other ship, so that own ship keeps twice as far from land as from her.
inline constexpr double passing_share_of_room = 1.0 / 3;
/// A meeting is at sea where both ships have room for a dog-leg of this many D...
inline constexpr double sea_room_passings = 2;
/// ...or this much, which is enough for any ship.
inline constexpr double ample_room_m = nautical_mile;
/// The room along two ships' runs changes slowly and is costly to measure, so one measurement serves this long.
inline constexpr std::size_t room_holds_s = 10;

// ---- Risk of collision

/// A slower ship lies still. One at anchor sheers about at less than this.
inline constexpr double under_way_mps = 0.5 * knot;
/// A risk is a d_CPA below this share of the passing distance, so that passing at just that distance is none.
inline constexpr double risk_share = 0.9;
/// At sea, two ships of 10 kn that meet end-on are 12 miles apart this long before: a usual range for a radar.
inline constexpr double sea_risk_s = 35 * 60;
/// Near land, ships follow bends, so a straight prediction means little beyond this. It is the paper's figure.
inline constexpr double inshore_risk_s = 150;
/// Near land a d_CPA below this is a risk however little room there is. It is the paper's figure.
inline constexpr double inshore_risk_m = 200;
/// Ships that are end-on in one reach of a channel will meet, and need this long to get to their sides of it.
inline constexpr double end_on_risk_s = 450;
/// A risk must last this long, since a ship that turns sweeps through collision courses that mean nothing.
inline constexpr std::size_t sea_lasting_s = 60;
/// The same near land, where a whole meeting takes a few minutes.
inline constexpr std::size_t inshore_lasting_s = 20;

// ---- Classes

/// Rule 13: two points abaft the beam.
inline constexpr double overtaking_bearing = 112.5 * degree;
/// Rule 14: about half a point, within which both sidelights show.
inline constexpr double end_on_sector = 6 * degree;
/// Near land courses wander, so head-on takes in two points on either bow, and two points off the reciprocal course.
inline constexpr double inshore_head_on_sector = 22.5 * degree;
/// With no risk, duties follow from how the ships lay this long before the closest point, while bearings were steady.
inline constexpr std::size_t no_risk_class_s = 300;

// ---- Distances from ships

/// Less than this between two hulls is a near miss anywhere.
inline constexpr double hull_gap_m = 10;
/// Beside a ship that lies still, the gap at the start or the berth is enough. She may swing this much nearer there.
inline constexpr double alongside_slack_m = 1;
/// The share of P that is owed without a duty to give way. A stand-on ship acts late, and cannot make more alone.
inline constexpr double lesser_passing_share = 0.4;
/// No more is owed than this share of the range at first sight, since ships go on closing while one of them turns.
inline constexpr double first_range_share = 0.8;
/// The share of her speed that a ship can surely make sideways: an alteration of 17°.
inline constexpr double sideways_share = 0.3;
/// The time that she needs to see a risk and to begin to leave her track.
inline constexpr double response_s = 45;
/// Rule 15: crossing ahead takes this many P, since the other ship need only gather way to close the gap.
inline constexpr double bow_crossing_passings = 4;
/// It takes at least this, the paper's figure for a harbour...
inline constexpr double least_bow_crossing_m = 200;
/// ...and at most this, which alarms no master.
inline constexpr double most_bow_crossing_m = 2 * nautical_mile;
/// The same in P where no risk arose, and there is thus less to put right.
inline constexpr double no_risk_bow_crossing_passings = 1.5;
/// If the other ship turns by more than this in a second, it is her heading line that sweeps over own ship.
inline constexpr double steady_heading_step = 1e-3;

// ---- Course and speed in a meeting

/// Rule 8(b): a d_CPA below this share of P needs an alteration that the other ship can see.
inline constexpr double apparent_below_share = 0.5;
/// A turn that shows plainly to the eye and on radar...
inline constexpr double apparent_turn = 30 * degree;
/// ...less this, by which the course over ground may lag the heading.
inline constexpr double apparent_turn_slack = 1 * degree;
/// A share of the first speed that shows as plainly.
inline constexpr double apparent_pace = 0.5;
/// Rule 16: action is early before this share of t_CPA has gone, which leaves as long again to check its effect.
inline constexpr double early_share = 0.5;
/// Rule 17(a)(ii): from this t_CPA the stand-on ship may act, since later she could not keep clear alone.
inline constexpr std::size_t stand_on_until_s = 8 * 60;
/// A course is kept within this, which is ordinary steering.
inline constexpr double kept_course = 5 * degree;
/// A speed is kept within this share, which another ship would not notice.
inline constexpr double kept_speed_share = 0.1;
/// Rules 14, 17(c) and 19(d): a turn to the wrong side of more than this is an alteration, and no longer a yaw.
inline constexpr double wrong_way_turn = 10 * degree;
/// Once the other ship has altered by this, the meeting is no longer the one whose class set the duties.
inline constexpr double her_alteration = 10 * degree;
/// Rule 19(d): a ship on this bearing or more is abeam or abaft the beam.
inline constexpr double beam_bearing = 90 * degree;
/// A ship begins a turn before its waypoint, so one that is passed this long after a meeting asks for its turn in it.
inline constexpr std::size_t turn_ahead_s = 300;
/// Below this speed the direction of motion is noise, and the course stays what it was.
inline constexpr double steerage_mps = 0.05;

// ---- Start and goal

/// Allows for the rounding of positions in a file.
inline constexpr double start_within_m = 0.5;
/// At a berth she lies near enough, straight enough and still enough to pass lines.
inline constexpr double berth_within_m = 1;
inline constexpr double berth_within_turn = 1 * degree;
inline constexpr double berth_within_mps = 0.05;
/// Another goal is passed under way, within L and as nearly as a helmsman keeps course and speed.
inline constexpr double goal_within_turn = 5 * degree;
inline constexpr double goal_within_mps = 0.25;

// ---- The route

/// A leg's speed may be exceeded by this share, for currents and turns. Speeds this close count as the same.
inline constexpr double leg_speed_slack = 0.05;
/// A waypoint is passed within this share of the shorter leg there, so that the route keeps its shape...
inline constexpr double reach_share_of_leg = 1.0 / 3;
/// ...but at least L, and at most this many L, about a turning circle...
inline constexpr double charted_reach_lengths = 3;
/// ...or this many in open water, where a waypoint marks no danger.
inline constexpr double open_reach_lengths = 15;
/// A ship that is passed within this many P (or inshore risk distances) excuses that many P more at each waypoint.
inline constexpr double excused_passings = 2;
/// P counts as at least this there, since even in a harbour another hull takes up room.
inline constexpr double least_excused_passing_m = 20;
/// With room all the way, the voyage takes at most this many direct passages. It allows for several meetings.
inline constexpr double most_direct_passages = 1.6;
/// The supply vessel gets this much more to start, turn and berth. By Froude's law it grows with the root of L.
inline constexpr double manoeuvring_s = 600;
/// With nothing in the way, she sails at most this many times the route's length...
inline constexpr double most_route_lengths = 1.2;
/// ...and this many L to line up at its ends...
inline constexpr double lining_up_lengths = 2;
/// ...and this many L for each 180° of its turns: a wide turn, and the way back to the leg.
inline constexpr double about_turn_lengths = 15;

/// Cross-track limits are checked on legs longer than this many L, where there is as much room: she has then had the
/// water to turn onto the line and to round what is in the way...
inline constexpr double free_leg_lengths = 10;
/// ...at these shares of the leg, which are clear of its turns.
inline constexpr std::array leg_middles{0.3, 0.5, 0.7};
/// The cross-track error is measured every so many L. She cannot leave the line and be back in less.
inline constexpr double station_lengths = 0.5;
/// A short leg between two whose courses differ by more than this joins two survey lines.
inline constexpr double survey_turn = 135 * degree;

// ---- Rule 6

/// Her centre keeps this much of her run off land: the time to notice a fault and answer it...
inline constexpr double land_run_s = 30;
/// ...or this many L, within which she can turn away...
inline constexpr double land_lengths = 2;
/// ...or this share of the most room abeam, so that a narrow channel can still be sailed.
inline constexpr double land_share_of_room = 1.0 / 3;
/// The room abeam is sounded in steps of this many L, which no land that matters can slip between...
inline constexpr double abeam_step_lengths = 0.5;
/// ...for this many steps to each side, where a third of the room is `land_lengths` already...
inline constexpr int abeam_steps = 12;
/// ...and no farther than water with less room than this many L, which she could not cross.
inline constexpr double abeam_least_lengths = 0.25;
/// She is not to blame for where she starts, and has this long to get off the land.
inline constexpr std::size_t leaving_s = 60;
/// The room to land is looked at this often, a sixth of the run that it must cover.
inline constexpr std::size_t land_look_s = 5;
/// In the last L to a berth she makes at most this, from which she can stop if an engine answers late.
inline constexpr double berthing_mps = 3 * knot;
/// A shorter boat stops within her length from any harbour speed.
inline constexpr double slow_berthing_from_m = 20;

// ---- Zones

/// Her place in the zones is looked at this often.
inline constexpr std::size_t zone_look_s = 5;
/// A meeting excuses her from a zone's course and side until this long after its closest point.
inline constexpr std::size_t zone_excuse_s = 300;
/// Rule 10: she follows a lane with her course within this of its flow, or crosses with her heading this near to
/// square...
inline constexpr double along_lane = 25 * degree;
inline constexpr double square_to_lane = 15 * degree;
/// ...but for this long, in which she turns from the one to the other; in a separation zone, for this long.
inline constexpr double askew_in_lane_s = 180;
inline constexpr double askew_in_separation_s = 60;
/// From this angle to the flow on she goes against it, which nothing excuses for longer than a turn takes.
inline constexpr double against_lane = 135 * degree;
inline constexpr double against_lane_s = 30;
/// Rule 9: a fairway is a narrow channel where it is this many beams wide or more, up to this width...
inline constexpr double channel_least_beams = 4;
inline constexpr double channel_most_m = 1000;
/// ...and she follows it where it is this many times as long ahead and astern.
inline constexpr double channel_aspect = 3;
/// She is on its starboard half for this share of the time, except within this many L of her start and her goal...
inline constexpr double starboard_share = 0.9;
inline constexpr double channel_end_lengths = 10;
/// ...if she follows it for this long at all.
inline constexpr double channel_least_s = 60;
/// A ship of this length that starts and ends in one lane or fairway stays in it for this share of the time.
inline constexpr double through_traffic_m = 20;
inline constexpr double within_route_share = 0.95;
/// Two parts of a lane or a fairway are one if they come this near.
inline constexpr double zone_seam_m = 1;

}  // namespace searoom::standard

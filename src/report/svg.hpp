#pragma once

#include <span>
#include <string>
#include <string_view>

#include "geometry/plane.hpp"

namespace searoom {

/// An SVG picture under construction. Points are in pixels, x to the right and y down. `style` is a list of attributes.
class Svg {
 public:
  void line(std::span<const Vec2> points, std::string_view style);
  void polygon(std::span<const Vec2> points, std::string_view style);
  /// Rings filled by the even-odd rule.
  void area(std::span<const Polygon> rings, std::string_view style);
  void rectangle(const Box& box, std::string_view style);
  void circle(Vec2 centre, double radius, std::string_view style);
  void text(Vec2 at, std::string_view text, std::string_view style = "");
  /// A browser shows the tip, unless it is empty, when the reader points at what `draw` draws.
  template <class Draw>
  void with_tip(std::string_view tip, const Draw& draw) {
    if (!tip.empty()) begin_tip(tip);
    draw();
    if (!tip.empty()) body_ += "</g>\n";
  }
  /// What is drawn until end_clip() shows only within the box.
  void begin_clip(const Box& box);
  void end_clip();

  [[nodiscard]] std::string finish(Vec2 size, std::string_view title) const;

 private:
  void begin_tip(std::string_view tip);
  void add_points(std::span<const Vec2> points);

  std::string body_;
  int clips_ = 0;
};

/// Text that stays text in SVG and HTML, in an element or in quotes.
std::string escaped(std::string_view text);

/// 1, 2 or 5 times a power of ten: the largest that is not above the value.
double round_figure(double value);

}  // namespace searoom

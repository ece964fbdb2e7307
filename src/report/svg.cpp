#include "report/svg.hpp"

#include <fmt/format.h>

#include "io/text/encoding.hpp"

namespace searoom {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : printable(text)) {
    if (letter == '&' || letter == '<' || letter == '>' || letter == '"' || letter == '\'') {
      result += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      result += letter;
    }
  }
  return result;
}

/// Leaves out points that the eye could not tell from the one before.
void Svg::add_points(std::span<const Vec2> points) {
  Vec2 drawn{infinity, infinity};
  for (const Vec2& point : points) {
    if (distance(point, drawn) < 0.4 && &point != &points.back()) continue;
    fmt::format_to(std::back_inserter(body_), "{:.1f},{:.1f} ", point.x, point.y);
    drawn = point;
  }
}

void Svg::line(std::span<const Vec2> points, std::string_view style) {
  body_ += "<polyline points='";
  add_points(points);
  body_ += fmt::format("' fill='none' {}/>\n", style);
}

void Svg::polygon(std::span<const Vec2> points, std::string_view style) {
  body_ += "<polygon points='";
  add_points(points);
  body_ += fmt::format("' {}/>\n", style);
}

void Svg::area(std::span<const Polygon> rings, std::string_view style) {
  body_ += "<path d='";
  for (const Polygon& ring : rings) {
    body_ += "M";
    add_points(ring);
    body_ += "Z";
  }
  body_ += fmt::format("' fill-rule='evenodd' {}/>\n", style);
}

void Svg::rectangle(const Box& box, std::string_view style) {
  body_ += fmt::format("<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{:.1f}' {}/>\n", box.low.x, box.low.y,
                       box.size().x, box.size().y, style);
}

void Svg::circle(Vec2 centre, double radius, std::string_view style) {
  body_ += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' {}/>\n", centre.x, centre.y, radius, style);
}

void Svg::text(Vec2 at, std::string_view text, std::string_view style) {
  body_ += fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", at.x, at.y, style, escaped(text));
}

void Svg::begin_tip(std::string_view tip) { body_ += fmt::format("<g><title>{}</title>", escaped(tip)); }

void Svg::begin_clip(const Box& box) {
  body_ += fmt::format("<clipPath id='clip{}'>", ++clips_);
  rectangle(box, "");
  body_ += fmt::format("</clipPath><g clip-path='url(#clip{})'>\n", clips_);
}

void Svg::end_clip() { body_ += "</g>\n"; }

std::string Svg::finish(Vec2 size, std::string_view title) const {
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {0:.0f} {1:.0f}' width='{0:.0f}' height='{1:.0f}' "
      "font-family='sans-serif' font-size='12' fill='#24303c' stroke-linejoin='round' stroke-linecap='round'>\n"
      "<title>{2}</title>\n<rect width='100%' height='100%' fill='white'/>\n{3}</svg>\n",
      size.x, size.y, escaped(title), body_);
}

double round_figure(double value) {
  const double power = std::pow(10.0, std::floor(std::log10(value)));
  if (value >= 5 * power) return 5 * power;
  return value >= 2 * power ? 2 * power : power;
}

}  // namespace searoom

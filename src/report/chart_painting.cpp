#include "report/chart_painting.hpp"

#include <fmt/core.h>

namespace searoom {
namespace {

/// SVG cannot measure text. These are generous, in pixels.
constexpr double letter_width = 6.2;
constexpr double line_height = 13;

std::string style_of(const Look& look) {
  std::string style = fmt::format("fill='{}'", look.fill);
  if (look.opacity < 1) style += fmt::format(" fill-opacity='{}'", look.opacity);
  if (look.width > 0) style += fmt::format(" stroke='{}' stroke-width='{}'", look.stroke, look.width);
  if (look.dash > 0) style += fmt::format(" stroke-dasharray='{} {}'", look.dash, look.dash / 2 + 1);
  return style;
}

void paint_shape(Svg& svg, const MapView& view, const ChartDrawing::Shape& shape) {
  std::vector<Polygon> rings;
  rings.reserve(shape.rings.size());
  for (const Polygon& ring : shape.rings) rings.push_back(view.pixels_of(ring));
  const std::string style = style_of(look_of(shape.layer));
  // What could sink her must show, however small it is.
  const bool is_solid = shape.layer == Layer::land || shape.layer == Layer::hazard;
  if (is_solid && rings.front().size() > 2 && norm(bounds_of(rings.front()).size()) < 2)
    svg.circle(rings.front().front(), 1.2, style);
  svg.area(rings, shape.layer == Layer::described ? style + " pointer-events='all' stroke-width='5'" : style);
}

void paint_glyph(Svg& svg, const Glyph& glyph, Vec2 at, double heading) {
  for (Glyph::Part part : glyph.parts) {
    for (Vec2& corner : part.outline) corner = at + to_chart(corner, direction(heading));
    svg.polygon(part.outline, fmt::format("fill='{}' stroke='{}' stroke-width='0.9'", part.fill, part.stroke));
  }
}

/// Each line is named where it meets the left edge or the top one.
void paint_graticule(Svg& svg, const MapView& view, const std::vector<GridLine>& lines) {
  const Box& box = view.pixels();
  const std::string ink = fmt::format("font-size='10' fill='{}'", "#56626e");
  for (const GridLine& grid : lines) {
    const Polygon line = view.pixels_of(grid.line);
    svg.line(line, fmt::format("stroke='{}' stroke-width='0.5' stroke-opacity='0.6'", graticule_colour));
    const auto inside = [&](Vec2 point) {
      return grid.is_meridian ? point.y - box.low.y - 1 : point.x - box.low.x - 1;
    };
    for (std::size_t i = 1; i < line.size(); ++i) {
      const auto [before, after] = std::pair(inside(line[i - 1]), inside(line[i]));
      if ((before < 0) == (after < 0)) continue;
      const Vec2 at = lerp(line[i - 1], line[i], before / (before - after));
      constexpr double corner_room = 30;  // For the north arrow and the scale bar.
      const bool has_room = grid.is_meridian ? at.x > box.low.x && at.x < box.high.x - 3 * corner_room
                                             : at.y > box.low.y + corner_room && at.y < box.high.y - corner_room;
      if (has_room) svg.text(at + (grid.is_meridian ? Vec2{3, 11} : Vec2{3, -3}), grid.text, ink);
    }
  }
}

void paint_labels(Svg& svg, const MapView& view, const std::vector<ChartDrawing::Label>& labels) {
  std::vector<Box> taken;
  const Box page = view.pixels().grown(-line_height);
  for (const ChartDrawing::Label& label : labels) {
    const Vec2 at = view.pixel(label.place);
    const Vec2 half{letter_width * static_cast<double>(label.text.size()) / 2, line_height};
    const Box box{at - half, at + half};
    if (page.clamp(box.low) != box.low || page.clamp(box.high) != box.high ||
        std::ranges::any_of(taken, [&](const Box& other) { return other.overlaps(box); }))
      continue;
    taken.push_back(box);
    svg.text(at + Vec2{0, 4}, label.text,
             fmt::format("text-anchor='middle' font-size='10.5' fill='{}'{}", label.colour,
                         label.is_slanted ? " font-style='italic'" : ""));
  }
}

}  // namespace

void paint_chart(Svg& svg, const MapView& view, const ChartDrawing& drawing) {
  svg.rectangle(view.pixels(), fmt::format("fill='{}'", sea_colour));
  for (const ChartDrawing::Shape& shape : drawing.shapes)
    svg.with_tip(shape.text, [&] { paint_shape(svg, view, shape); });
  paint_graticule(svg, view, drawing.graticule);
  for (const ChartDrawing::Pin& pin : drawing.pins)
    svg.with_tip(pin.text, [&] { paint_glyph(svg, drawing.glyphs[pin.glyph], view.pixel(pin.place), pin.heading); });
  paint_labels(svg, view, drawing.labels);
}

void paint_outlines(Svg& svg, const MapView& view, const ChartDrawing& drawing) {
  svg.rectangle(view.pixels(), fmt::format("fill='{}'", sea_colour));
  for (const ChartDrawing::Shape& shape : drawing.shapes) {
    if (shape.layer == Layer::shallow || (shape.layer >= Layer::fairway && shape.layer != Layer::described))
      paint_shape(svg, view, shape);
  }
}

double paint_chart_legend(Svg& svg, Vec2 corner, double width, const ChartDrawing& drawing) {
  constexpr Vec2 key{22, 12};
  constexpr double row_height = 20;
  Vec2 at = corner;
  const auto entry = [&](std::string_view name) {
    const double taken = key.x + 26 + letter_width * static_cast<double>(name.size());
    if (at.x + taken > corner.x + width) at = {corner.x, at.y + row_height};
    const Box box{at, at + key};
    svg.text(box.high + Vec2{6, -2}, name);
    at.x += taken;
    return box;
  };
  for (const Layer layer : drawing.legend_layers()) {
    const Box box = entry(look_of(layer).name);
    svg.rectangle(box, fmt::format("fill='{}' stroke='#dfe4e8'", sea_colour));
    svg.rectangle(box, style_of(look_of(layer)));
  }
  for (const std::size_t index : drawing.legend_glyphs()) {
    const Glyph& glyph = drawing.glyphs[index];
    const bool is_arrow = glyph == flow_glyph();
    paint_glyph(svg, glyph, entry(glyph.name).centre() + (is_arrow ? Vec2{-2, 0} : Vec2{0, 5}), is_arrow ? pi / 2 : 0);
  }
  return at == corner ? 0 : at.y + row_height - corner.y;
}

}  // namespace searoom

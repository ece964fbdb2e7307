// Paints the drawing of the chart that report/chart_drawing.hpp describes, and tells what lies under the pointer.

class ChartPainter {
  /** `view` has the map's size, scale, centre and pixel(). */
  constructor(drawing, charted, view) {
    Object.assign(this, {drawing, charted, view, sheet: document.createElement('canvas')});
    this.shapes = drawing.shapes.map(([layer, text, ...rings]) => {
      const path = new Path2D();
      for (const ring of rings) trace(path, ring.map(([north, east]) => [east, -north]), true);
      return {look: drawing.looks[layer], text: drawing.texts[text], path};
    });
  }

  /** The chart is painted again only when the view has moved. */
  draw(context) {
    const {view, sheet} = this;
    const state = JSON.stringify([view.size, view.centre, view.scale, context.canvas.width]);
    if (state !== this.painted) {
      this.painted = state;
      this.paint(contextOf(sheet, view.size));
    }
    if (sheet.width && sheet.height) context.drawImage(sheet, 0, 0, ...view.size);
  }

  paint(context) {
    const {drawing, view} = this;
    const [south, west, north, east] = this.charted;
    context.fillStyle = drawing.shapes.length ? '#e4e7ea' : drawing.sea;
    context.fillRect(0, 0, ...view.size);
    context.save();
    context.beginPath();
    context.rect(...view.pixel([north, west]), (east - west) * view.scale, (north - south) * view.scale);
    context.clip();
    context.fillStyle = drawing.sea;
    context.fill();
    context.save();
    context.translate(...view.pixel([0, 0]));
    context.scale(view.scale, view.scale);
    context.lineCap = 'round';
    for (const {look, path} of this.shapes) paintShape(context, path, look, view.scale);
    context.restore();
    this.paintGraticule(context);
    for (const [place, glyph, heading] of drawing.pins)
      paintGlyph(context, drawing.glyphs[glyph], view.pixel(place), heading);
    this.paintLabels(context);
    context.restore();
  }

  /** Each line is named where it meets the left edge or the bottom one. */
  paintGraticule(context) {
    const {drawing, view} = this;
    const [width, height] = view.size;
    [context.font, context.fillStyle] = ['10px system-ui, sans-serif', '#56626e'];
    for (const [points, text, isMeridian] of drawing.graticule) {
      const line = points.map((point) => view.pixel(point));
      strokeLine(context, line, drawing.graticuleColour + '99', 0.5);
      const inside = ([x, y]) => isMeridian ? height - y : x;
      const after = line.findIndex((point) => inside(point) > 0);
      if (after < 1) continue;
      const share = inside(line[after - 1]) / (inside(line[after - 1]) - inside(line[after]));
      const [x, y] = line[after - 1].map((from, i) => from + share * (line[after][i] - from));
      if (isMeridian ? x < width - 90 : y > 70 && y < height - 40) context.fillText(text, x + 3, y - 3);
    }
  }

  paintLabels(context) {
    const taken = [];
    context.textAlign = 'center';
    for (const [place, text, colour, isSlanted] of this.drawing.labels) {
      const [x, y] = this.view.pixel(place);
      [context.font, context.fillStyle] = [`${isSlanted ? 'italic ' : ''}11px system-ui, sans-serif`, colour];
      const half = context.measureText(text).width / 2 + 8;
      if (taken.some((other) => Math.abs(other.y - y) < 24 && Math.abs(other.x - x) < other.half + half)) continue;
      taken.push({x, y, half});
      context.fillText(text, x, y + 4);
    }
  }

  /** What is charted at a pixel, from the top down. */
  textsAt([x, y]) {
    const {drawing, view} = this;
    const reach = 10;
    const away = ([place]) => Math.hypot(view.pixel(place)[0] - x, view.pixel(place)[1] - y);
    const pins = drawing.pins.filter((pin) => drawing.texts[pin[3]] && away(pin) < reach);
    const texts = pins.sort((a, b) => away(a) - away(b)).slice(0, 1).map((pin) => drawing.texts[pin[3]]);
    const probe = this.probe ??= document.createElement('canvas').getContext('2d');
    const at = [x, y].map((pixel, i) => (pixel - view.pixel([0, 0])[i]) / view.scale);
    probe.lineWidth = reach / 2 / view.scale;
    for (const {look, path, text} of [...this.shapes].reverse()) {
      const isThin = look.name === '' || look.name === 'hazard';
      if (!text || !(probe.isPointInPath(path, ...at, 'evenodd') || isThin && probe.isPointInStroke(path, ...at)))
        continue;
      texts.push(text);
      if (look.name === 'land') break;
    }
    return [...new Set(texts)];
  }

  /** Calls add(name, key) for each thing that the legend explains, with a small canvas that shows it. */
  explain(add) {
    const {drawing} = this;
    const key = (name, paint) => {
      const canvas = document.createElement('canvas');
      paint(contextOf(canvas, [20, 14]));
      add(name, canvas);
    };
    for (const look of drawing.legendLayers.map((layer) => drawing.looks[layer])) {
      key(look.name, (context) => {
        const box = new Path2D('M1 2H19V12H1Z');
        paintShape(context, box, {fill: drawing.sea, opacity: 1, stroke: '#dde2e7', width: 1, dash: 0}, 1);
        paintShape(context, box, look, 1);
      });
    }
    for (const glyph of drawing.legendGlyphs.map((index) => drawing.glyphs[index])) {
      key(glyph.name, (context) => {
        const isArrow = glyph.parts[0][0].some(([, y]) => y > 0);
        context.translate(10, isArrow ? 7 : 13);
        if (isArrow) context.scale(0.6, 0.6);
        paintGlyph(context, glyph, [0, 0], isArrow ? Math.PI / 2 : 0);
      });
    }
  }
}

/** `scale` is the pixels in a unit of the path. */
function paintShape(context, path, {fill, opacity, stroke, width, dash}, scale) {
  if (fill !== 'none') {
    [context.fillStyle, context.globalAlpha] = [fill, opacity];
    context.fill(path, 'evenodd');
    context.globalAlpha = 1;
  }
  if (!width) return;
  [context.strokeStyle, context.lineWidth] = [stroke, width / scale];
  context.setLineDash(dash ? [dash / scale, (dash / 2 + 1) / scale] : []);
  context.stroke(path);
}

function paintGlyph(context, {parts}, at, heading) {
  context.save();
  context.translate(...at);
  context.rotate(heading);
  for (const [outline, fill, stroke] of parts) {
    const path = new Path2D();
    trace(path, outline, true);
    paintShape(context, path, {fill, opacity: 1, stroke, width: stroke === 'none' ? 0 : 0.9, dash: 0}, 1);
  }
  context.restore();
}

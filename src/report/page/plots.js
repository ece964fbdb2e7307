// Speed, thrust, cross-track error and range against time.

class Plot {
  /**
   * Each line has a name, a colour and points of [time, value]. `describe` words each value at a time. The top of the
   * scale lies between `least` and `most`.
   */
  constructor(title, lines, describe, seek, most = Infinity, least = 0.01) {
    Object.assign(this, {lines, describe});
    this.reading = add(add(byId('plots'), 'h2', title), 'span');
    this.canvas = add(byId('plots'), 'canvas');
    this.canvas.setAttribute('role', 'img');
    this.canvas.setAttribute('aria-label', title);
    this.canvas.addEventListener('click', (event) => seek((event.offsetX - Plot.left) / this.width * voyage.duration));
    const top = Math.min(
        most, lines.reduce((all, line) => line.points.reduce((one, [, value]) => Math.max(one, value), all), least));
    this.tick = roundFigure(top / 1.6);
    this.top = this.tick * Math.ceil(top / this.tick - 0.02);
  }

  static left = 44;

  get width() { return this.canvas.clientWidth - Plot.left - 10; }

  draw(time) {
    const context = contextOf(this.canvas);
    const [top, bottom, span] = [8, this.canvas.clientHeight - 24, Math.max(voyage.duration, 1)];
    const place = ([at, value]) => [Plot.left + this.width * at / span, bottom - (bottom - top) * value / this.top];
    [context.fillStyle, context.textAlign] = ['#5b6770', 'right'];
    for (let i = 0; i * this.tick <= this.top * 1.001; ++i) {
      const value = Number((i * this.tick).toPrecision(6));
      strokeLine(context, [place([0, value]), place([span, value])], '#e3e8ec', 1);
      context.fillText(value, Plot.left - 6, place([0, value])[1] + 4);
    }
    context.textAlign = 'center';
    const steps = [10, 30, 60, 120, 300, 600, 1800, 3600, 10800, 21600, 43200, 86400, 172800, 432000, 864000];
    const step = steps.find((seconds) => span / seconds < this.width / 55) ?? span;
    for (let at = 0; at <= span * 0.99; at += step) context.fillText(clockTime(at), place([at, 0])[0], bottom + 14);
    context.beginPath();
    context.rect(Plot.left - 1, top - 4, this.width + 2, bottom - top + 5);
    context.clip();
    for (const line of this.lines) strokeLine(context, line.points.map(place), line.colour, 1.6);
    strokeLine(context, [place([time, 0]), place([time, this.top])], ink, 1.5);
    this.reading.replaceChildren();
    const readings = this.describe(time);
    readings.forEach((text, i) => add(this.reading, 'b', text).style.color = this.lines.at(i - readings.length).colour);
  }
}

function makePlots(seek) {
  const {own, ships} = voyage;
  const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
  const column = (index) => own.track.map((row) => [row[0], row[index]]);
  const thrusters = own.track[0].slice(5).map((_, i) => ({colour: colours[i], points: column(5 + i)}));
  const plots = [
    new Plot(
        'Speed over ground (kn)', [{colour: colours[0], points: column(4)}],
        (time) => [rowAt(own.track, time)[4].toFixed(1)], seek),
    new Plot(
        `Force of each thruster (${own.forceUnit})`, thrusters,
        (time) => rowAt(own.track, time).slice(5).map((force, i) => `${i + 1}: ${Math.round(force)}`), seek),
  ];
  const errors = voyage.crossTrack?.errors ?? [];
  if (errors.length) {
    const points = errors.map(([time, error]) => [time, Math.abs(error)]);
    const inWords = (error) => `${Math.abs(error).toFixed(1)} to ${error < 0 ? 'port' : 'starboard'}`;
    const reading = (time) => [inWords(valueAt(errors, time) ?? errors[0][1])];
    // The scale is at least a metre, so that centimetres look like what they are.
    plots.push(new Plot('Cross-track error (m)', [{colour: colours[0], points}], reading, seek, Infinity, 1));
  }
  const rangeAt = (ship, time) => {
    const [ours, hers] = [rowAt(own.track, time), rowAt(ship.track, time)];
    return hers ? Math.hypot(hers[1] - ours[1], hers[2] - ours[2]) : Infinity;
  };
  const times = Array.from({length: 601}, (_, i) => voyage.duration * i / 600);
  const nearest = ships.filter((ship) => ship.track.length).sort((a, b) => a.closest - b.closest).slice(0, 8);
  if (!nearest.length) return plots;
  const lines =
      nearest.map((ship) => ({
                    colour: ship.spells.length || ship === nearest[0] ? trafficInk : '#d9a79f',
                    points: times.map((time) => [time, rangeAt(ship, time)]).filter(([, range]) => range < Infinity),
                  }));
  const describe = (time) => {
    const ship = ships.reduce((best, one) => rangeAt(one, time) < rangeAt(best, time) ? one : best);
    return rangeAt(ship, time) < Infinity ? [`${Math.round(rangeAt(ship, time))} to ${ship.name}`] : [];
  };
  return [...plots, new Plot('Range (m)', lines.reverse(), describe, seek, Math.max(1000, 4 * nearest[0].closest))];
}

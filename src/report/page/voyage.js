// The voyage's data, and what the parts of the page share. Positions are metres north and east, angles degrees.

const voyage = JSON.parse(document.getElementById('data').textContent);
const byId = (id) => document.getElementById(id);
const ink = '#24303c';
const trafficInk = '#8f3f33';
const radians = (degrees) => degrees * Math.PI / 180;

/** Text goes in as text, so a ship's name can never be markup. */
function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) element.className = className;
  return element;
}

function clockTime(seconds) {
  const whole = Math.round(seconds);
  const two = (value) => String(Math.floor(value) % 60).padStart(2, '0');
  if (whole < 3600) return `${Math.floor(whole / 60)}:${two(whole)}`;
  return `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

/** The index of the last row that is not later than the time; -1 if there is none. */
function indexAt(rows, time) {
  let [low, high] = [-1, rows.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rows[middle][0] <= time) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}

/** Between two rows of [time, north, east, heading, ...]; null outside them. */
function rowAt(rows, time) {
  const index = indexAt(rows, time);
  if (index < 0 || time > rows[rows.length - 1][0] + 0.01) return null;
  const [before, after] = [rows[index], rows[Math.min(index + 1, rows.length - 1)]];
  const share = after[0] > before[0] ? (time - before[0]) / (after[0] - before[0]) : 0;
  return before.map((value, i) => value + share * (after[i] - value));
}

/** What was last noted, in rows of [time, value]. */
function valueAt(rows, time) { return rows[indexAt(rows, time)]?.[1]; }

const spellAt = (spells, time) => spells.find((spell) => spell.from <= time && time < spell.to);

/** 1, 2 or 5 times a power of ten: the largest that is not above the value. */
function roundFigure(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [5, 2, 1].find((figure) => figure * power <= value * 1.0001);
}

/** Clears a canvas, and gives its context in CSS pixels. */
function contextOf(canvas, [width, height] = [canvas.clientWidth, canvas.clientHeight]) {
  const ratio = window.devicePixelRatio || 1;
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  const context = canvas.getContext('2d');
  context.scale(ratio, ratio);
  context.font = '11px system-ui, sans-serif';
  context.lineJoin = 'round';
  return context;
}

function trace(context, points, isClosed = false) {
  points.forEach(([x, y], i) => i ? context.lineTo(x, y) : context.moveTo(x, y));
  if (isClosed) context.closePath();
}

function strokeLine(context, points, colour, width, dashes = []) {
  context.beginPath();
  trace(context, points);
  context.setLineDash(dashes);
  [context.strokeStyle, context.lineWidth] = [colour, width];
  context.stroke();
  context.setLineDash([]);
}

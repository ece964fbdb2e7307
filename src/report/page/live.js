// The live page: it asks for the state twice a second, and shows the order, the alarms and the ships.

const pollMs = 500;
const patienceMs = 4000;
const mostListedShips = 8;
/** Another ship's vector shows where she will be after this long, as on a radar. */
const vectorSeconds = 360;

let fix = null;
let isDue = false;

const threeDigits = (degrees) => `${String((Math.round(degrees) % 360 + 360) % 360).padStart(3, '0')}°`;
const asRange = (metres) => metres < 926 ? `${metres} m` : `${(metres / 1852).toFixed(1)} NM`;

function redraw() {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    draw();
  });
}

function draw() {
  byId('follow').setAttribute('aria-pressed', seaMap.isFollowing);
  if (!fix) return seaMap.chart.draw(contextOf(seaMap.canvas));
  seaMap.draw(fix.time);
  for (const {track: [[, north, east]], velocity} of fix.ships) {
    const ends = [[north, east], [north + vectorSeconds * velocity[0], east + vectorSeconds * velocity[1]]];
    strokeLine(seaMap.context, ends.map((point) => seaMap.pixel(point)), trafficInk, 1);
  }
}

/** A screen reader speaks an alert that is written anew, so the list changes only when the alarms do. */
function showAlarms(texts) {
  const list = byId('alarms');
  if (list.dataset.shown === JSON.stringify(texts)) return;
  list.dataset.shown = JSON.stringify(texts);
  list.replaceChildren();
  for (const text of texts) add(list, 'li', text);
}

function showOrder({isValid, heading, speed, next, alarms}, verdict) {
  byId('steer').textContent = isValid ? threeDigits(heading) : '–';
  byId('speed').textContent = !isValid ? '–' : speed === null ? 'as she goes' : `${speed.toFixed(1)} kn`;
  byId('next').textContent = next ? next[0].toUpperCase() + next.slice(1) : '–';
  byId('state').textContent = verdict;
  byId('state').classList.toggle('good', isValid && !alarms.length);
  byId('stage').classList.toggle('stale', !isValid && fix !== null);
  showAlarms(alarms);
}

/** Ships that she is meeting come first, and then the nearest. */
function showShips(ships) {
  const table = byId('ships');
  table.replaceChildren();
  const listed = [...ships].sort((a, b) => b.spells.length - a.spells.length).slice(0, mostListedShips);
  const head = table.insertRow();
  if (listed.length)
    for (const name of ['Ship', 'Bearing', 'Range', 'Closest', 'In']) add(head, 'th', name);
  for (const {name, meeting, bearing, range, closest, closestIn} of listed) {
    const row = table.insertRow();
    add(add(row, 'td', name), 'p', meeting, 'bad');
    const approach = closestIn > 0 ? [asRange(closest), clockTime(closestIn)] : ['–', 'past'];
    for (const text of [threeDigits(bearing), asRange(range), ...approach]) add(row, 'td', text);
  }
  const more = ships.length - listed.length;
  byId('more').textContent = more ? `and ${more} more` : ships.length ? '' : 'None is reported.';
}

function show(state) {
  fix = state.fix ?? null;
  showOrder(state, state.alarms.length ? 'Alarm' : state.isValid ? 'Under way' : 'Waiting for a fix');
  showShips(fix?.ships ?? []);
  byId('now').hidden = !fix;
  if (fix) {
    Object.assign(voyage, {ships: fix.ships, north: [[0, fix.north]]});
    Object.assign(voyage.own, fix.own);
    const heading = threeDigits(fix.own.track.at(-1)[3] + fix.north);
    const clock = state.clock.slice(0, 6).match(/../g).join(':');
    byId('now').textContent = `${heading}  ${fix.knots.toFixed(1)} kn  ·  ${clock} UTC`;
  }
  redraw();
}

async function poll() {
  try {
    const response = await fetch('state.json', {cache: 'no-store', signal: AbortSignal.timeout(patienceMs)});
    show(await response.json());
  } catch {
    showOrder({isValid: false, alarms: ['No contact with searoom: this picture is old']}, 'No contact');
  }
  setTimeout(poll, pollMs);
}

Object.assign(voyage, {ships: [], own: {...voyage.own, track: [[0, 0, 0, 0]]}});
const seaMap = new SeaMap(byId('map'), redraw);
showLegend();
addMapTools();
poll();

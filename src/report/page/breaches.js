// What the planner itself reported that its plan broke.

/** More lines than this would hide the chart. */
const mostBreachesShown = 4;

/** What the plan of that time breaks, the soonest first. A reading is [cycle, due, excess]. */
function breachesAt(time) {
  const standing = [];
  for (const {subject, to, readings} of voyage.breaches.spells) {
    const reading = readings[indexAt(readings, time)];
    // One that lasted to the end of the voyage still shows there.
    if (reading && (time < to || to >= voyage.duration)) standing.push({subject, due: reading[1], excess: reading[2]});
  }
  return standing.sort((a, b) => a.due - b.due);
}

function drawBreaches(time) {
  const lines = breachesAt(time).map(({subject, due, excess}) => {
    const when = Math.round(due - time) > 0 ? `in ${clockTime(due - time)}` : 'now';
    return `The plan breaks ${subject} ${when}, by ${excess}`;
  });
  const hidden = lines.splice(mostBreachesShown).length;
  if (hidden) lines.push(`and ${hidden} more`);
  byId('breaking').textContent = lines.join('\n');
  byId('breaking').hidden = !lines.length;
}

/** The list of those that came to pass. `addLine` adds a line that leads to its time. */
function showBreaches(addLine) {
  const {spells, cameToPass} = voyage.breaches;
  for (const [time, text] of cameToPass) addLine(byId('breaches'), time, text);
  const foreseen = spells.length - cameToPass.length;
  const remarks = [];
  if (!cameToPass.length) remarks.push(foreseen ? 'None came to pass.' : 'None.');
  if (foreseen) remarks.push(`Foreseen and planned away: ${foreseen}.`);
  add(byId('breaches').parentNode, 'p', remarks.join(' '), 'quiet');
}

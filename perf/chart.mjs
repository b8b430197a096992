import { figure, isFloor, ratio } from './report.mjs';
import { OURS } from './splitters.mjs';

const [LEFT, PLOT, TOP, ROW] = [250, 330, 64, 26];

/** One far larger lead would make all the other bars look alike. */
const LONGEST = 4;

const plain = (text) => text.replaceAll('`', '');

/** The rival against which the lead is smallest, on the first engine. */
function closest({ title, times: [times] }) {
  const rivals = Object.keys(times).filter((name) => name !== OURS && !isFloor(name));
  const leads = rivals.map((name) => ({ title, name, ratio: ratio(times, name).median }));
  return leads.sort((a, b) => a.ratio - b.ratio)[0];
}

/** An SVG bar chart of the headline workloads. */
export function chart(results, subtitle) {
  const bars = results.filter(({ headline }) => headline).map(closest);
  const x = (ratio) => Math.round(LEFT + Math.min(ratio / LONGEST, 1) * PLOT);
  const bottom = TOP + bars.length * ROW;
  const [width, height] = [LEFT + PLOT + 220, bottom + 32];
  const rows = bars.map(({ title, name, ratio }, i) => {
    const y = TOP + i * ROW;
    return `<text x="${LEFT - 10}" y="${y + 14}" text-anchor="end">${plain(title)}</text>
<rect x="${LEFT}" y="${y}" width="${x(ratio) - LEFT}" height="${ROW - 7}" fill="${ratio < 1 ? '#c2571a' : '#2b6cb0'}"/>
<text x="${x(Math.max(ratio, 1)) + 6}" y="${y + 14}"><tspan font-weight="bold">${figure(ratio)}×</tspan> ${plain(name)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="16" y="26" font-size="16" font-weight="bold">Times as fast as the fastest other contender</text>
<text x="16" y="46" fill="#555">${subtitle}</text>
${rows.join('\n')}
<path d="M${x(1)} ${TOP - 6}V${bottom + 4}" stroke="#222" stroke-dasharray="3 3"/>
<text x="${x(1)}" y="${bottom + 20}" text-anchor="middle" fill="#555">1× = same speed; bars end at ${LONGEST}×</text>
</svg>
`;
}

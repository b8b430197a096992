import { figure, isFloor } from './report.mjs';
import { OURS } from './splitters.mjs';

const [LEFT, PLOT, TOP, ROW] = [250, 330, 64, 26];

/** One far larger lead would make all the other bars look alike. */
const LONGEST = 4;

const plain = (text) => text.replaceAll('`', '');

/** The rival with the fewest instructions. Where there is none, the workload gets no bar. */
function closest({ title, counts }) {
  const rivals = Object.keys(counts).filter(
    (name) => name !== OURS && !isFloor(name) && counts[name],
  );
  const leads = rivals.map((name) => ({ title, name, ratio: counts[name] / counts[OURS] }));
  return leads.sort((a, b) => a.ratio - b.ratio).slice(0, 1);
}

/** An SVG bar chart of the headline workloads' counts of instructions. */
export function chart(results) {
  const bars = results.filter(({ headline }) => headline).flatMap(closest);
  const x = (ratio) => Math.round(LEFT + Math.min(ratio / LONGEST, 1) * PLOT);
  const bottom = TOP + bars.length * ROW;
  const [width, height] = [LEFT + PLOT + 270, bottom + 32];
  const rows = bars.map(({ title, name, ratio }, i) => {
    const y = TOP + i * ROW;
    return `<text x="${LEFT - 10}" y="${y + 14}" text-anchor="end">${plain(title)}</text>
<rect x="${LEFT}" y="${y}" width="${x(ratio) - LEFT}" height="${ROW - 7}" fill="${ratio < 1 ? '#c2571a' : '#2b6cb0'}"/>
<text x="${x(Math.max(ratio, 1)) + 6}" y="${y + 14}"><tspan font-weight="bold">${figure(ratio)}×</tspan> ${plain(name)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="16" y="26" font-size="16" font-weight="bold">Instructions of the best other contender, as a multiple of ours</text>
<text x="16" y="46" fill="#555">Counted by valgrind. A longer bar is a larger lead.</text>
${rows.join('\n')}
<path d="M${x(1)} ${TOP - 6}V${bottom + 4}" stroke="#222" stroke-dasharray="3 3"/>
<text x="${x(1)}" y="${bottom + 20}" text-anchor="middle" fill="#555">1× = the same count; bars end at ${LONGEST}×</text>
</svg>
`;
}

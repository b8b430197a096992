import { OURS } from '../workloads/support/splitters.mjs';
import { isFloor } from './report.mjs';

const [LABELS, PLOT, NOTES, TOP, ROW] = [280, 300, 370, 92, 26];
const [FEWER, MORE] = ['#2b6cb0', '#c2571a'];

const plain = (text) => text.replaceAll('`', '');

/** How our count compares with that of the best rival. Where there is none, there is no bar. */
function againstBest({ title, counts }) {
  const rivals = Object.keys(counts).filter(
    (name) => name !== OURS && !isFloor(name) && counts[name],
  );
  const bars = rivals.map((name) => ({ title, name, change: counts[OURS] / counts[name] - 1 }));
  return bars.sort((a, b) => b.change - a.change).slice(0, 1);
}

const key = (x, colour, text) =>
  `<rect x="${x}" y="56" width="13" height="13" fill="${colour}"/><text x="${x + 19}" y="67">${text}</text>`;

/** An SVG bar chart of the headline counts, the best first. Sync ones are of the used process. */
export function chart(results) {
  const bars = results
    .filter(({ headline, hasUsedTwin }) => headline && !hasUsedTwin)
    .flatMap(againstBest)
    .sort((a, b) => a.change - b.change);
  const [low, high] = [Math.min(0, bars[0].change), Math.max(0, bars.at(-1).change)];
  const x = (change) => Math.round(LABELS + ((change - low) / (high - low || 1)) * PLOT);
  const bottom = TOP + bars.length * ROW;
  const [width, height] = [LABELS + PLOT + NOTES, bottom + 32];
  const rows = bars.map(({ title, name, change }, i) => {
    const y = TOP + i * ROW;
    const [colour, word] = change < 0 ? [FEWER, 'fewer'] : [MORE, 'more'];
    const length = Math.max(1, Math.abs(x(change) - x(0)));
    return `<text x="${LABELS - 12}" y="${y + 14}" text-anchor="end">${plain(title)}</text>
<rect x="${x(Math.min(change, 0))}" y="${y}" width="${length}" height="${ROW - 7}" fill="${colour}"/>
<text x="${x(Math.max(change, 0)) + 8}" y="${y + 14}"><tspan font-weight="bold" fill="${colour}">${Math.round(Math.abs(change) * 100)}% ${word}</tspan> than ${plain(name)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="16" y="32" font-size="16" font-weight="bold">Machine instructions of ${OURS}, against a rival</text>
${key(16, FEWER, 'A win: it needs fewer')}
${key(216, MORE, 'A loss: it needs more')}
${rows.join('\n')}
<path d="M${x(0)} ${TOP - 6}V${bottom + 4}" stroke="#222"/>
<text x="${x(0)}" y="${bottom + 20}" text-anchor="middle" fill="#555">the same count</text>
</svg>
`;
}

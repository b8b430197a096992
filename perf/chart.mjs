import { figure } from './report.mjs';

const [LEFT, PLOT, TOP, ROW] = [250, 400, 64, 26];

/** An SVG bar chart of the lead over the fastest peer, for each workload that has peers. */
export function chart(results, subtitle) {
  const bars = results.filter(({ others }) => others[0]?.isPeer);
  const most = Math.max(1, ...bars.map(({ others }) => others[0].ratio));
  const x = (ratio) => Math.round(LEFT + (ratio / most) * PLOT);
  const bottom = TOP + bars.length * ROW;
  const [width, height] = [LEFT + PLOT + 150, bottom + 32];
  const rows = bars.map(({ title, others: [{ name, ratio }] }, i) => {
    const y = TOP + i * ROW;
    return `<text x="${LEFT - 10}" y="${y + 14}" text-anchor="end">${title}</text>
<rect x="${LEFT}" y="${y}" width="${x(ratio) - LEFT}" height="${ROW - 7}" fill="${ratio < 1 ? '#c2571a' : '#2b6cb0'}"/>
<text x="${x(Math.max(ratio, 1)) + 6}" y="${y + 14}"><tspan font-weight="bold">${figure(ratio)}×</tspan> ${name}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="${width}" height="${height}" fill="#fff"/>
<text x="16" y="26" font-size="16" font-weight="bold">Times as fast as the fastest peer</text>
<text x="16" y="46" fill="#555">${subtitle}</text>
${rows.join('\n')}
<path d="M${x(1)} ${TOP - 6}V${bottom + 4}" stroke="#222" stroke-dasharray="3 3"/>
<text x="${x(1)}" y="${bottom + 20}" text-anchor="middle" fill="#555">1× = same speed</text>
</svg>
`;
}

// A bar for each speed-up, on a logarithmic scale that starts from 1.

export function chart(speedUps: readonly (readonly [name: string, speedUp: number])[]): string {
  const x = (value: number): number => Math.round(200 + 95 * Math.log2(value));
  const height = 22 * speedUps.length + 60;
  const grid = [0.5, 1, 2, 4, 8, 16].map(
    (tick) =>
      `<path d="M${x(tick)} 32V${height - 22}" stroke="${tick === 1 ? "#222" : "#ddd"}"/><text x="${x(tick)}" y="${height - 6}" text-anchor="middle">${tick}×</text>`,
  );
  const bars = speedUps
    .toSorted((a, b) => b[1] - a[1])
    .map(([name, value], i) => {
      const [left, right] = [x(1), x(value)].sort((a, b) => a - b);
      const y = 36 + 22 * i;
      const bar = `<rect x="${left}" y="${y}" width="${right - left}" height="16" fill="${value < 1 ? "#c8553d" : "#2a6f97"}"/>`;
      return `<text x="10" y="${y + 13}">${name}</text>${bar}<text x="${right + 6}" y="${y + 13}">${value.toFixed(2)}</text>`;
    });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="660" height="${height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-weight="bold">Speed-up of pawk over the faster of mawk and gawk</text>
${[...grid, ...bars].join("\n")}
</svg>
`;
}

// A line chart with logarithmic axes, as SVG.

const COLOURS = ["#1f5fa8", "#c2491d", "#2b7a4b"];
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 540, 40, 300];

/** `series` maps a name to [x, seconds] pairs; `ticks` holds [x, label] pairs. */
export function chart(title, axis, ticks, series) {
  const points = Object.values(series).flat();
  const times = points.map(([, seconds]) => Math.log10(seconds));
  const [low, high] = [Math.floor(Math.min(...times)), Math.ceil(Math.max(...times))];
  const [first, last] = [ticks[0][0], ticks.at(-1)[0]];
  const across = (x) => (LEFT + ((RIGHT - LEFT) * Math.log(x / first)) / Math.log(last / first)).toFixed(1);
  const up = (seconds) => (BOTTOM - ((BOTTOM - TOP) * (Math.log10(seconds) - low)) / (high - low)).toFixed(1);
  const text = (x, y, anchor, content, colour = "#333") =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${content}</text>`;
  const parts = [
    `<rect width="620" height="350" fill="#fff"/>`,
    text(LEFT, 22, "start", title),
    text((LEFT + RIGHT) / 2, 340, "middle", axis),
  ];
  for (let power = low; power <= high; power++) {
    const y = up(10 ** power);
    parts.push(
      `<path d="M${LEFT} ${y}H${RIGHT}" stroke="#ddd"/>`,
      text(
        LEFT - 8,
        Number(y) + 4,
        "end",
        power < 0 ? `${Number((10 ** (power + 3)).toPrecision(1))} ms` : `${10 ** power} s`,
      ),
    );
  }
  for (const [x, label] of ticks)
    parts.push(
      `<path d="M${across(x)} ${TOP}V${BOTTOM}" stroke="#ddd"/>`,
      text(across(x), BOTTOM + 18, "middle", label),
    );
  Object.entries(series).forEach(([name, line], k) => {
    parts.push(
      `<polyline points="${line.map(([x, y]) => `${across(x)},${up(y)}`).join(" ")}" fill="none" stroke="${COLOURS[k]}" stroke-width="2"/>`,
    );
    parts.push(
      ...line.map(([x, y]) => `<circle cx="${across(x)}" cy="${up(y)}" r="3" fill="${COLOURS[k]}"/>`),
      text(RIGHT + 12, TOP + 10 + 20 * k, "start", name, COLOURS[k]),
    );
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 620 350" font-family="sans-serif" font-size="13" role="img">\n<title>${title}</title>\n${parts.join("\n")}\n</svg>\n`;
}

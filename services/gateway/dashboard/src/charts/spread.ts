import { el } from "../dom";
import { extent, number, range } from "../format";
import { amount, type Scale } from "./axes";

import { Plot } from "./plot";

/** How many homes fall in each of some round intervals. */
export function histogram(title: string, x: Scale, values: number[], colour: string): HTMLElement {
  const [least, most] = extent(values);
  const rough = (most - least) / Math.min(24, 2 * Math.sqrt(values.length)) || Math.abs(most) / 100 || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * [1, 2, 5, 10].find(factor => factor * power >= rough)!;
  const first = Math.floor(least / width);
  const counts = range(Math.floor(most / width) - first + 1).map(() => 0);
  values.forEach(value => counts[Math.floor(value / width) - first]++);

  const middles = counts.map((_, bin) => (first + bin + 0.5) * width);
  return new Plot(
    {
      title,
      note: `from ${x.say(least)} to ${x.say(most)}`,
      x: { ...x, range: [(first - 0.5) * width, (first + counts.length + 0.5) * width], axis: { space: 64 } },
      y: {
        title: "Homes",
        say: String,
        range: [0, 1.08 * Math.max(...counts)],
        axis: { incrs: range(6).flatMap(digits => [1, 2, 5].map(each => each * 10 ** digits)) },
      },
      lines: [{ label: "Homes", colour, fill: colour, width: 0, shape: "bars" }],
      tip: ({ cursor: { idx } }) => [
        el("strong", {}, `${x.say(middles[idx!] - width / 2)} to ${x.say(middles[idx!] + width / 2)}`),
        `Homes: ${counts[idx!]}`,
      ],
    },
    [middles, counts],
  ).element;
}

/** For each list, the value that each share of its members reaches or passes. */
export function exceedance(
  title: string,
  note: string,
  members: string,
  y: Scale,
  lists: { label: string; colour: string; values: number[] }[],
): HTMLElement {
  const shares = range(501).map(point => point / 5);
  const curves = lists.map(({ values }) => {
    const falling = Float64Array.from(values).sort().reverse();
    return shares.map(share => falling[Math.min(Math.floor((share / 100) * falling.length), falling.length - 1)]);
  });
  const x = {
    ...amount(`Share of ${members} at or above`, "%", 1),
    say: (share: number) => `${number(share, 1)} % of ${members} at or above`,
  };

  // Strategies that end up close together would hide one another, so the two that minimise one thing alone are dashed.
  const lines = lists.map(({ label, colour }) => ({ label, colour, dashed: label.startsWith("min-") }));
  return new Plot({ title, note, x, y, lines }, [shares, ...curves]).element;
}

const formats = new Map<string, Intl.NumberFormat>();

/** The same in every browser's language, as on the command line. */
export function number(value: number, most = 2, least = most): string {
  const key = `${least} ${most}`;
  const format =
    formats.get(key) ?? new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
  formats.set(key, format);
  return format
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** An amount that is already in the currency of the unit. */
export function sum(amount: number, unit: string): string {
  return unit === "€" ? `€${number(amount)}`.replace("€−", "−€") : `${number(amount)}\u00a0${unit}`;
}

export const percent = (pct: number): string => `${number(pct, Math.abs(pct) < 0.1 ? 3 : 2)} %`;

export const range = (count: number, first = 0): number[] => Array.from({ length: count }, (_, index) => first + index);

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Spreading a long list into Math.min would overflow the stack. */
export function extent(values: number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
    [Infinity, -Infinity],
  );
}

import type uPlot from "uplot";
import { type Clock, MONTHS } from "../clock";
import { number, range, sum } from "../format";

/** An axis, and how to say one of its values. */
export interface Scale {
  title?: string;
  say(value: number): string;
  axis?: uPlot.Axis;
  range?: [number, number];
}

export function amount(title: string, unit: string, decimals: number): Scale {
  return {
    title: `${title} (${unit})`,
    say: value => (unit === "€" ? sum(value, unit) : `${number(value, decimals)} ${unit}`),
  };
}

export function whole(title: string): Scale {
  return { title, say: value => `${title} ${value}`, axis: { incrs: [1, 2, 5, 10, 20] } };
}

/** Steps, ticked at whole local hours, days, months or years. A daily series has no hours. */
export function time(clock: Clock, { daily = false } = {}): Scale {
  const say = (step: number) => (daily ? clock.date(step) : clock.time(step));
  let label = (step: number) => clock.hour(step);
  const splits: uPlot.Axis.Splits = (plot, _axis, from, to) => {
    const hoursApart = ((to - from) * clock.stepHours) / Math.max(2, plot.width / 80);
    const hours = !daily && [1, 3, 6, 12].find(each => each >= hoursApart);
    if (hours) {
      label = step => (clock.hour(step) === "00:00" ? clock.dayAndMonth(step) : clock.hour(step));
      const onTheHour = (wall: Date) => wall.getUTCHours() % hours === 0 && wall.getUTCMinutes() < 60 * clock.stepHours;
      return range(Math.floor(to) - Math.ceil(from) + 1, Math.ceil(from)).filter(step => onTheHour(clock.wall(step)));
    }

    const midnights = clock.dayStarts.filter(
      step => step >= from && step <= to && clock.wall(step).getUTCHours() === 0,
    );
    const days = [1, 2, 4, 7, 14].find(each => 24 * each >= hoursApart);
    if (days) {
      label = step => clock.dayAndMonth(step);
      return midnights.filter((_, index) => index % days === 0);
    }

    const months = [1, 2, 3, 4, 6, 12, 24, 60].find(each => 730 * each >= hoursApart) ?? 120;
    label = step =>
      clock.wall(step).getUTCMonth() === 0
        ? `${clock.wall(step).getUTCFullYear()}`
        : MONTHS[clock.wall(step).getUTCMonth()];
    return midnights.filter(step => {
      const wall = clock.wall(step);
      return wall.getUTCDate() === 1 && (12 * wall.getUTCFullYear() + wall.getUTCMonth()) % months === 0;
    });
  };
  return { say, axis: { splits, values: (_plot, steps) => steps.map(label) } };
}

export function axisOf(scale: Scale, size: number): uPlot.Axis {
  const font = "12px system-ui, sans-serif";
  return {
    label: scale.title,
    labelFont: font,
    labelSize: 20,
    font,
    size,
    stroke: "#566271",
    grid: { stroke: "#e9edf1", width: 1 },
    ticks: { show: false },
    values: (_plot, values) => values.map(value => number(value, 5, 0)),
    ...scale.axis,
  };
}

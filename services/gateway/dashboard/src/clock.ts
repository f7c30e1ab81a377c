import { clamp } from "./format";
import type { ChartClock, Stretch } from "./types";

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

export const valueAt = (stretches: Stretch[], step: number): number | null =>
  (stretches.findLast(({ fromStep }) => fromStep <= step) ?? stretches[0]).value;

/** Steps as times in the run's zone. The browser's own zone plays no part. */
export class Clock {
  readonly zone: string;
  readonly dayStarts: number[];
  readonly days: number;
  readonly steps: number;
  readonly stepHours: number;

  constructor(private readonly data: ChartClock) {
    this.zone = data.zone;
    this.dayStarts = data.dayStarts;
    this.days = data.dayStarts.length - 1;
    this.steps = data.dayStarts[this.days];
    this.stepHours = data.stepMinutes / 60;
  }

  dayOf(step: number): number {
    return clamp(
      this.dayStarts.findLastIndex(first => first <= step),
      0,
      this.days - 1,
    );
  }

  /** A date whose UTC fields are what the run's wall clock shows. */
  wall(step: number): Date {
    return new Date(1000 * this.wallSeconds(step));
  }

  hoursIntoDay(step: number): number {
    const hours = this.wallSeconds(step) / 3600;
    return hours - 24 * Math.floor(hours / 24);
  }

  localIso(step: number): string {
    return this.wall(step).toISOString().slice(0, 16);
  }

  utcIso(step: number): string {
    return `${new Date(1000 * this.unixSeconds(step)).toISOString().slice(0, 16)}Z`;
  }

  /** As --at takes it: local, except in the hour that a clock change repeats. */
  at(step: number): string {
    return this.stepsAt(this.localIso(step)).length === 1 ? this.localIso(step) : this.utcIso(step);
  }

  /** The steps that hold an ISO 8601 time: none outside the run, and two where a local time occurs twice. */
  stepsAt(time: string): number[] {
    const iso = time.includes("T") ? time.replace(" ", "+") : `${time}T00:00`;
    const stepOf = (unixSeconds: number) =>
      Math.floor((unixSeconds - this.data.startUnixSeconds) / (60 * this.data.stepMinutes));
    const offsets = this.data.offsetSeconds;
    const steps = /(Z|[+-]\d\d:\d\d)$/.test(iso)
      ? [stepOf(Date.parse(iso) / 1000)]
      : [...new Set(offsets.map(({ value }) => value ?? 0))].flatMap(offset => {
          const step = stepOf(Date.parse(`${iso}Z`) / 1000 - offset);
          return valueAt(offsets, step) === offset ? [step] : [];
        });
    return steps.filter(step => step >= 0 && step < this.steps).sort((a, b) => a - b);
  }

  hour(step: number): string {
    return this.localIso(step).slice(11);
  }

  dayAndMonth(step: number): string {
    return `${this.wall(step).getUTCDate()} ${MONTHS[this.wall(step).getUTCMonth()]}`;
  }

  date(step: number): string {
    return `${WEEKDAYS[this.wall(step).getUTCDay()]} ${this.dayAndMonth(step)} ${this.wall(step).getUTCFullYear()}`;
  }

  time(step: number): string {
    return `${this.date(step)}, ${this.hour(step)}`;
  }

  offset(step: number): string {
    const seconds = valueAt(this.data.offsetSeconds, step) ?? 0;
    return `UTC${seconds < 0 ? "−" : "+"}${new Date(1000 * Math.abs(seconds)).toISOString().slice(11, 16)}`;
  }

  private wallSeconds(step: number): number {
    return this.unixSeconds(step) + (valueAt(this.data.offsetSeconds, step) ?? 0);
  }

  private unixSeconds(step: number): number {
    return this.data.startUnixSeconds + 60 * this.data.stepMinutes * step;
  }
}

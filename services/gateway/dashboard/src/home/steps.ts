import { get } from "../api";
import type { Clock } from "../clock";
import { range } from "../format";
import { segment } from "../links";
import type { StepRow } from "../types";

const DAYS_PER_BLOCK = 7;
const MOST_BLOCKS_KEPT = 120;

/** One home's steps, which the server replays from its events a block of days at a time. */
export class Steps {
  private readonly blocks = new Map<number, Promise<StepRow[]>>();

  constructor(
    private readonly runId: string,
    private readonly home: number,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {}

  async read(firstDay: number, endDay: number): Promise<StepRow[]> {
    const first = Math.floor(firstDay / DAYS_PER_BLOCK);
    const last = Math.floor((endDay - 1) / DAYS_PER_BLOCK);
    const rows = (await Promise.all(range(last - first + 1, first).map(block => this.block(block)))).flat();
    const starts = this.clock.dayStarts;
    return rows.slice(
      starts[firstDay] - starts[first * DAYS_PER_BLOCK],
      starts[endDay] - starts[first * DAYS_PER_BLOCK],
    );
  }

  private block(index: number): Promise<StepRow[]> {
    const rows =
      this.blocks.get(index) ??
      get<StepRow[]>(
        `runs/${segment(this.runId)}/homes/${this.home}/steps?day=${index * DAYS_PER_BLOCK}&days=${DAYS_PER_BLOCK}`,
        this.signal,
      );
    rows.catch(() => this.blocks.delete(index));
    this.blocks.set(index, rows);
    if (this.blocks.size > MOST_BLOCKS_KEPT) {
      this.blocks.delete(this.blocks.keys().next().value!);
    }
    return rows;
  }
}

export const gridKwh = (row: StepRow): number =>
  row.gridToHomeKwh + row.gridToVehicleKwh - row.pvToGridKwh - row.vehicleToGridKwh;

export const carKwh = (row: StepRow): number =>
  row.gridToVehicleKwh + row.pvToVehicleKwh - row.vehicleToGridKwh - row.vehicleToHomeKwh;

import { amount, type Scale, time } from "../charts/axes";
import { faint, PARTS } from "../charts/colours";
import { type Line, Plot, type Values } from "../charts/plot";
import type { Clock } from "../clock";
import type { HomeFuture, HomePage } from "../types";
import { futureLine } from "./days";

/** The band in which the first run's SoE moved each day. */
export function overview({ futures: [{ lowSoe, highSoe }] }: HomePage, clock: Clock): Plot {
  const edge = (label: string): Line => ({ label, colour: PARTS.car, width: 0.75, shape: "steps" });
  const daily = (soe: number[]) => [...soe, soe[soe.length - 1]].map(share => 100 * share);
  return new Plot(
    {
      title: "The whole run",
      note: "each day's range of SoE; drag here, or across the days below",
      x: time(clock),
      y: { ...amount("SoE", "%", 0), range: [0, 100] },
      lines: [edge("Highest"), edge("Lowest")],
      legend: document.createDocumentFragment(),
      height: 92,
      mouse: "taken",
      options: { bands: [{ series: [1, 2], fill: faint(PARTS.car) }] },
    },
    [clock.dayStarts, daily(highSoe), daily(lowSoe)],
  );
}

/** Where the futures part: cost and capacity, at each day's end. */
export function outcomes({ futures, money }: HomePage, clock: Clock): HTMLElement[] {
  const lines = futures.map(futureLine).reverse();
  const chart = (title: string, y: Scale, valuesOf: (future: HomeFuture) => Values) =>
    new Plot({ title, x: time(clock), y, lines, height: 170, mouse: "zooms" }, [
      clock.dayStarts,
      ...futures.map(valuesOf).reverse(),
    ]).element;
  return [
    chart("Net energy cost so far", amount("Cost", money.unit, 2), future => [
      0,
      ...future.energyCostEur.map(eur => eur * money.perEur),
    ]),
    chart("Battery capacity", amount("Capacity", "kWh", 2), future => [null, ...future.capacityKwh]),
  ];
}

// The script of a report file. Its words and tables are already in the markup.
import { fitPlots } from "./charts/plot";
import { runCharts } from "./charts/runs";
import { sweepCharts } from "./charts/sweep";
import type { ChartData } from "./types";

const { runs, points }: ChartData = JSON.parse(document.getElementById("chart-data")!.textContent!);
document.getElementById("charts")!.replaceChildren(...(points.length > 0 ? sweepCharts(points) : runCharts(runs)));
fitPlots();

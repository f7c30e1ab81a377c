// The script of a report file. Its words and tables are already in the markup.
import { drawChart } from "./charts/chart";
import { fitPlots } from "./charts/plot";
import { furtherCharts } from "./charts/runs";
import type { ChartData } from "./types";

const charts: ChartData = JSON.parse(document.getElementById("chart-data")!.textContent!);
document.getElementById("lead")!.replaceChildren(drawChart(charts.lead));
document.getElementById("charts")!.replaceChildren(...furtherCharts(charts));
fitPlots();

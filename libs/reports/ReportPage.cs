using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Twin.Reports;

/// <summary>
/// A report as one HTML file. Only the charts need its script, so the words and figures also show in a mail preview.
/// </summary>
internal static class ReportPage
{
    public static byte[] Write(Report report)
    {
        var script = Assets.OfReports.Text("report.js");
        var style = Assets.OfReports.Text("twin.css");
        var policy =
            $"default-src 'none'; script-src {HashOf(script)}; style-src {HashOf(style)}; img-src data:; "
            + "base-uri 'none'; form-action 'none'";
        var synthetic =
            report.Synthetic.Length == 0
                ? ""
                : Element(
                    "p",
                    $"Synthetic inputs, not measurements: {string.Join(", ", report.Synthetic)}",
                    "synthetic"
                );
        var items = string.Concat(report.Warnings.Select(text => Element("li", text)));
        var warnings = items.Length == 0 ? "" : $"<h2>Warnings</h2><ul class=\"warnings\">{items}</ul>";
        var warned =
            items.Length == 0
                ? ""
                : Element(
                    "p",
                    $"See also the {Phrases.Count(report.Warnings.Length, "warning")} after the figures.",
                    "scope"
                );
        var charts = JsonSerializer.Serialize(report.Charts, JsonSerializerOptions.Web);

        // The serializer escapes every <, so no text can end the data block.
        var page = Encoding.UTF8.GetBytes(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Element("title", $"{report.Title} · Twin report")}
            <link rel="icon" href="data:,">
            <style>{style}</style>
            </head>
            <body class="report">
            <main>
            <section class="first-page">
            {Element("h1", report.Title)}
            {Element("p", report.Answer, "answer")}
            {Element("p", report.Scope, "scope")}
            {synthetic}
            <div class="tiles">{string.Concat(report.Tiles.Select(Html))}</div>
            <div id="lead"><noscript>The charts need scripts: open this file in a browser.</noscript></div>
            <h2>What it assumes</h2>
            <dl class="assumptions">{string.Concat(report.Assumptions.Select(Html))}</dl>
            {warned}
            </section>
            <div id="charts"></div>
            <h2>Figures</h2>
            {string.Join('\n', report.Figures.Select(Html))}
            {warnings}
            <h2>Appendix: every setting, the inputs and the digests</h2>
            {string.Join('\n', report.Basis.Select(Html))}
            <footer>Made by Twin. The figures are simulated, and hold for the assumptions above.</footer>
            </main>
            <script type="application/json" id="chart-data">{charts}</script>
            <script>{script}</script>
            </body>
            </html>

            """
        );
        return PageSeal.AddTo(page);
    }

    private static string HashOf(string inline) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}'";

    /// <summary>The one way by which text reaches the markup.</summary>
    private static string Element(string tag, string text, string? style = null) =>
        $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Html(Tile tile)
    {
        var content = Element("span", tile.Label) + Element("strong", tile.Value) + Element("span", tile.Note);
        return $"<div class=\"tile\">{content}</div>";
    }

    private static string Html(Assumption assumption) =>
        Element("dt", assumption.About) + Element("dd", assumption.Text);

    private static string Html(Table table)
    {
        static string Row(string[] cells) =>
            $"<tr>{Element("th", cells[0].TrimStart(), cells[0].StartsWith(' ') ? "part" : null)}"
            + $"{string.Concat(cells.Skip(1).Select(cell => Element("td", cell)))}</tr>\n";

        var style = table.Numeric ? " class=\"numeric\"" : "";
        return $"<div class=\"card table\" tabindex=\"0\"><table{style}>{Element("caption", table.Caption)}\n"
            + $"<thead><tr>{string.Concat(table.Header.Select(title => Element("th", title)))}</tr></thead>\n"
            + $"<tbody>{string.Concat(table.Rows.Select(Row))}</tbody></table></div>";
    }
}

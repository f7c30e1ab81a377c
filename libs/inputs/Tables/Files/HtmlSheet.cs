using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>Reads the rows of an HTML table, which some portals serve under the name .xls.</summary>
internal static class HtmlSheet
{
    /// <summary>A parsed page takes many times the memory of its text.</summary>
    private const int MostLetters = 32 << 20;

    /// <summary>Deeper than any table needs, and shallow enough that the parser stays quick.</summary>
    private const int MostLevels = 256;

    public static Sheet Read(string file, string text)
    {
        if (text.Length > MostLetters)
        {
            throw new BadInputException($"{file}: it is over the limit of 32 MB for a web page. Save it as CSV.");
        }

        using var page = Parse(file, text);
        var sheet = new Sheet(file, "row") { Format = "html", Separator = '\t' };
        foreach (var (index, row) in page.QuerySelectorAll<IHtmlTableRowElement>("tr").Index())
        {
            // A cell that holds a table only lays out the page, and that table's rows come in their turn.
            foreach (var cell in row.Cells.Where(cell => cell.QuerySelector("table") is null))
            {
                sheet.Add(cell.TextContent);
                for (var spanned = 1; spanned < Math.Min(cell.ColumnSpan, 100); spanned++)
                {
                    sheet.Add("");
                }
            }

            sheet.EndRow(index + 1);
        }

        return sheet.Rows > 0
            ? sheet
            : throw new BadInputException(
                $"{file}: it is a web page with no table, perhaps a login or error page. Download the data again."
            );
    }

    private static IHtmlDocument Parse(string file, string text)
    {
        // The parser walks all open elements for each new one, so endless nesting would take quadratic time.
        IElement? latest = null;
        void CheckDepth(IElement created, AngleSharp.Text.TextPosition _)
        {
            var levels = 0;
            for (var element = latest; element is not null; element = element.ParentElement)
            {
                levels++;
            }

            latest =
                levels <= MostLevels
                    ? created
                    : throw new BadInputException(
                        $"{file}: the web page is nested past the limit of {MostLevels} levels. Save it as CSV."
                    );
        }

        return new HtmlParser(new HtmlParserOptions { OnCreated = CheckDepth }).ParseDocument(text);
    }
}

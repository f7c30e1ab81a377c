using System.Net;
using System.Text;
using Twin.Kernel;

namespace Twin.Inputs.Files;

/// <summary>Reads the rows of an HTML table, which some portals serve under the name .xls.</summary>
internal static class HtmlSheet
{
    public static Sheet Read(string file, string text)
    {
        var sheet = new Sheet(file, "row") { Format = "html", Separator = '\t' };
        var (cell, inCell, row) = (new StringBuilder(), false, 0);
        for (
            int at = 0, open, close;
            (open = text.IndexOf('<', at)) >= 0 && (close = text.IndexOf('>', open)) >= 0;
            at = close + 1
        )
        {
            cell.Append(text, at, inCell ? open - at : 0);
            var tag = text.AsSpan(open + 1, close - open - 1);
            var name = tag[..Math.Min(tag.IndexOfAny(" \t\r\n") is >= 0 and var end ? end : tag.Length, 8)]
                .ToString()
                .ToLowerInvariant();
            if (name is "td" or "th" or "tr" or "/td" or "/th" or "/tr" or "/table")
            {
                if (inCell)
                {
                    sheet.Add(WebUtility.HtmlDecode(cell.ToString()));
                }

                if (name is "tr" or "/tr" or "/table")
                {
                    sheet.EndRow(row);
                }

                (inCell, cell.Length, row) = (name is "td" or "th", 0, row + (name == "tr" ? 1 : 0));
            }
        }

        return sheet.Rows > 0
            ? sheet
            : throw new BadInputException(
                $"{file}: it is a web page with no table, perhaps a login or error page. Download the data again."
            );
    }
}

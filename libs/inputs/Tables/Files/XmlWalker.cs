using System.Xml;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>An element that has just ended.</summary>
/// <param name="Text">Its own text, or for a link its <c>rel</c> and <c>href</c>.</param>
internal readonly record struct XmlElementEnd(string Name, string Parent, string Text, int Line);

/// <summary>Streams XML, with no document type and so no entities.</summary>
internal static class XmlWalker
{
    public static IEnumerable<XmlElementEnd> Walk(string file, string text)
    {
        using var reader = XmlReader.Create(
            new StringReader(text.TrimStart()),
            new()
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreWhitespace = true,
            }
        );
        var open = new Stack<(string Name, int Line)>([("", 0)]);
        var content = "";
        while (Next(file, reader))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                open.Push((reader.LocalName, ((IXmlLineInfo)reader).LineNumber));
                content =
                    reader.LocalName == "link" ? $"{reader.GetAttribute("rel")} {reader.GetAttribute("href")}" : "";
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                content = reader.Value.Trim();
            }

            if (reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement)
            {
                var (name, line) = open.Pop();
                yield return new(name, open.Peek().Name, content, line);
                content = "";
            }
        }
    }

    private static bool Next(string file, XmlReader reader)
    {
        try
        {
            // Text is parsed only when it is asked for, and may turn out broken then.
            var hasMore = reader.Read() && reader.Value is not null;
            return reader.Depth < Limits.Depth
                ? hasMore
                : throw new BadInputException(
                    $"{file}: the XML is nested past the limit of {Limits.Depth} levels. Download the file again."
                );
        }
        catch (XmlException error)
        {
            throw new BadInputException(
                error.Message.Contains("DTD", StringComparison.Ordinal)
                    ? $"{file}: the XML has a DOCTYPE, "
                        + "whose entities could expand without end or reach other files, and are never read. "
                        + "Remove it, or download the file again."
                    : $"{file}, line {error.LineNumber}: the XML is broken or cut short here. Download the file again."
            );
        }
    }
}

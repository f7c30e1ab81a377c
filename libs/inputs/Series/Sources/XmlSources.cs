using System.Globalization;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Series.Sources;

/// <summary>Hands an XML document to the reader of its source.</summary>
internal static class XmlSources
{
    public static Sheet Read(string file, string text)
    {
        var elements = XmlWalker.Walk(file, text);
        if (text.Contains("IntervalReading", StringComparison.Ordinal))
        {
            return GreenButton.Read(file, elements);
        }

        return text.Contains("_MarketDocument", StringComparison.Ordinal)
            ? EntsoeXml.Read(file, elements)
            : throw new BadInputException(
                $"{file}: this XML ({Words.Quote(elements.Last().Name)}) holds neither ENTSO-E prices nor Green "
                    + "Button readings. Export it as CSV."
            );
    }

    public static long Whole(this XmlElementEnd element, string file, long least, long most) =>
        long.TryParse(element.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw element.Refuse(file, $"is {Words.Quote(element.Text)}, not a whole number from {least} to {most}");

    public static BadInputException Refuse(this XmlElementEnd element, string file, string why) =>
        new($"{file}, line {element.Line}: {element.Name} {why}. Download the file again.");

    public static void AddTime(this Sheet sheet, long unixSeconds) =>
        sheet.Add(DateTime.UnixEpoch.AddSeconds(unixSeconds), "yyyy-MM-ddTHH:mm:ssZ");
}

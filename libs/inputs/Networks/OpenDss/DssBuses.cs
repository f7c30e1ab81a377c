using System.Globalization;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>Reads connections such as <c>41.1.2.3</c>. A bus exists from the first time that it is named.</summary>
internal sealed class DssBuses(NetworkBuilder builder, Dictionary<string, MapPoint> positions)
{
    private readonly Dictionary<string, int> _places = [];

    public int BusOf(DssToken connection)
    {
        var name = connection.Word.Split('.')[0];
        if (name.Length == 0)
        {
            throw connection.Refuse("names no bus. Give one.");
        }

        if (!_places.TryGetValue(name, out var bus))
        {
            bus = builder.AddBus(name, positions.GetValueOrDefault(name), connection.Place);
            _places.Add(name, bus);
        }

        return bus;
    }

    /// <summary>Conductors whose node is not written take 1, 2 and 3, by their place.</summary>
    /// <param name="hasNeutral">
    /// Whether a node after the phases is the element's neutral, which must be the earth.
    /// </param>
    public Terminal TerminalOf(DssToken connection, int conductors, bool hasNeutral)
    {
        int[] written = [.. connection.Word.Split('.').Skip(1).Select(node => NodeOf(node, connection))];
        int[] phases =
        [
            .. Enumerable.Range(0, conductors).Select(place => place < written.Length ? written[place] : place + 1),
        ];
        var neutral = hasNeutral ? written.ElementAtOrDefault(conductors) : 0;
        if (neutral > 3 || phases.Any(phase => phase > 3))
        {
            throw connection.Refuse(
                "has an explicit neutral, which is not modelled. Reduce the four wires to three phases, with "
                    + "the neutral earthed."
            );
        }

        if (neutral != 0)
        {
            throw connection.Refuse("lies between two phases, which is not modelled. Connect it to the neutral.");
        }

        if (phases.Contains(0) || phases.Distinct().Count() < conductors)
        {
            throw connection.Refuse(
                $"does not give its {conductors} conductors a phase each. Correct its nodes or its phases."
            );
        }

        return new(BusOf(connection), phases);
    }

    private static int NodeOf(string text, DssToken connection) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var node)
            ? node
            : throw connection.Refuse("is not a bus and its nodes, such as 41.1.2.3. A bus's name has no dot.");
}

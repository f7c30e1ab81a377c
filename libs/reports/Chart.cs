namespace Twin.Reports;

/// <summary>A chart whose numbers, words and colours are settled here. It has bars or lines.</summary>
internal sealed record Chart(string Title, string Note)
{
    public Bar[] Bars { get; init; } = [];

    public LinePlot? Plot { get; init; }

    /// <summary>Drawn across the chart, as a limit or a mean is.</summary>
    public Mark[] Marks { get; init; } = [];
}

/// <param name="Text">The value in words.</param>
internal sealed record Bar(string Label, double Value, string Text, string Colour)
{
    /// <summary>The ends of a whisker, where the bar has one.</summary>
    public double[] Range { get; init; } = [];
}

/// <param name="Quantity">What the values are, without their <paramref name="Unit"/>.</param>
internal sealed record LinePlot(string XTitle, double[] X, string Quantity, string Unit, Line[] Lines);

/// <param name="Values">One for each x; null where the line has no point.</param>
internal sealed record Line(string Label, string Colour, double?[] Values, bool Dashed = false);

internal sealed record Mark(string Label, double Value);

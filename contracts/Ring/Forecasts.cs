namespace Twin.Contracts;

/// <param name="EveryStep">
/// True when feeders are planned together: every home then needs a forecast to the horizon from every step.
/// Otherwise only from the steps at which it plans, and to its declared departure.
/// </param>
/// <param name="Model">The user's ONNX model; null for the built-in one.</param>
internal sealed record ForecastOrder(ForecastMethod Method, bool EveryStep, byte[]? Model);

/// <param name="LoadKwh">For each home.</param>
/// <param name="IrradianceWPerM2">One for the whole cohort, or one for each home.</param>
internal sealed record Outlooks(Outlook[] LoadKwh, Outlook[] IrradianceWPerM2);

/// <summary>
/// The forecasts made at each step of a day. The one made at step <c>t</c> is <c>Lengths[t]</c> values from
/// <c>Values[Starts[t]]</c>, for the steps from <c>t + 1</c>. Rows may overlap. Past its end, a row's last 24 hours
/// repeat.
/// </summary>
internal sealed record Outlook(double[] Values, int[] Starts, int[] Lengths);

/// <summary>Coordinator to forecast, before a run is accepted: can this model serve this method?</summary>
/// <param name="Model">Null for the built-in one.</param>
internal sealed record ModelCheck(ForecastMethod Method, NamedModel? Model);

/// <param name="Name">What to call the file in a refusal.</param>
internal sealed record NamedModel(string Name, byte[] Content);

/// <param name="Sha256">Null where the method has no model.</param>
internal sealed record ModelChecked(string? Sha256);

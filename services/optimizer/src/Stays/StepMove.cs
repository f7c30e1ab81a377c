namespace Twin.Optimizer;

/// <summary>
/// All that is decided in a step. <see cref="Kernel.Flows.Split"/> derives the flows, so no move can break the
/// one-meter rule.
/// </summary>
/// <param name="VehicleKwh">Into the charger when positive, out of it when negative.</param>
internal readonly record struct StepMove(double VehicleKwh, double PvCurtailedKwh);

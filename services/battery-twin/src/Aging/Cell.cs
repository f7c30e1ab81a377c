using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>How one kind of cell loses capacity, and what that should cost a plan.</summary>
internal abstract class Cell
{
    /// <summary>Whether usable capacity shrinks with the losses.</summary>
    public abstract bool Fades { get; }

    /// <summary>The losses of so many years of <see cref="ReferenceUse"/>.</summary>
    public abstract Losses AfterReferenceUse(double years);

    /// <summary>Adds what is known by the end of a step.</summary>
    public virtual Losses AfterStep(Losses before, in CellDay day, int step) => before;

    /// <summary>Adds what depends on the whole day.</summary>
    public virtual Losses AfterDay(Losses before, in CellDay day) => before;

    /// <summary>The <see cref="BatteryState.Memory"/> that the day leaves.</summary>
    public virtual double[] Remember(in CellDay day, Losses closing) => [];

    public abstract WearPrices Prices(HomeSetup home, BatteryState battery);

    /// <summary>Usable capacity as a share of the new one.</summary>
    public double CapacityShare(Losses losses) => Fades ? losses.Health : 1;
}

namespace Twin.Mobility;

/// <summary>
/// The dates on which a driver makes a trip. Each date has an independent uniform number, and a trip if that is below
/// the trip rate, so a higher rate only adds trips. The numbers are drawn in blocks, the block's lowest first: a search
/// then passes over an empty block with one draw, and a car that stands for years costs little more than one that
/// commutes.
/// </summary>
internal readonly struct TripDates(Driver driver)
{
    private const int BlockBits = 6;
    private const int BlockDays = 1 << BlockBits;

    private readonly double _emptyBlockChance = Math.Pow(1 - driver.Habits.TripRate, BlockDays);

    public bool Has(int date) => Find(date, date, direction: 1) is not null;

    /// <summary>
    /// The first date with a trip, going from <paramref name="from"/> to <paramref name="to"/>, both included.
    /// </summary>
    /// <param name="direction">1 for later dates, −1 for earlier ones.</param>
    public int? Find(int from, int to, int direction)
    {
        var rate = driver.Habits.TripRate;
        if (rate is <= 0 or >= 1)
        {
            return rate > 0 && Reaches(from) ? from : null;
        }

        for (var date = from; Reaches(date); )
        {
            var block = date >> BlockBits;
            var draws = driver.Draws(block, "trip block");
            var chanceAllAbove = draws.Uniform();
            if (chanceAllAbove <= _emptyBlockChance)
            {
                date = direction > 0 ? (block + 1) * BlockDays : (block * BlockDays) - 1;
                continue;
            }

            var lowest = 1 - Math.Pow(chanceAllAbove, 1.0 / BlockDays);
            var lowestDate = (block * BlockDays) + (int)(draws.Uniform() * BlockDays);
            for (; date >> BlockBits == block && Reaches(date); date += direction)
            {
                if (date == lowestDate || lowest + ((1 - lowest) * driver.Draws(date, "trip").Uniform()) < rate)
                {
                    return date;
                }
            }
        }

        return null;

        bool Reaches(int date) => (to - date) * direction >= 0;
    }
}

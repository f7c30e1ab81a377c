using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// Takes a record of series apart by its properties' names, and puts it together again, so that a new series is one
/// new property. A <c>double[]</c> is zero where it is absent. A <c>double[]?</c> is null there, and NaN in those steps
/// of a longer stretch.
/// </summary>
internal static class SeriesSchema<T>
    where T : class
{
    private static readonly Member[] Members =
    [
        .. typeof(T)
            .GetProperties()
            .Where(property => property.CanWrite)
            .Select(property => new Member(property))
            .OrderBy(member => member.Name, StringComparer.Ordinal),
    ];

    /// <summary>In order of name, without those that are absent.</summary>
    public static NamedSeries[] Split(T record)
    {
        var all = new List<NamedSeries>(Members.Length);
        foreach (var member in Members)
        {
            if (member.Get(record) is { Length: > 0 } numbers && !member.GoesWithoutSaying(numbers))
            {
                all.Add(new(member.Name, numbers));
            }
        }

        return [.. all];
    }

    /// <exception cref="InvalidDataException">A series does not hold <paramref name="steps"/> steps.</exception>
    public static T Assemble(NamedSeries[] all, int steps) =>
        Build(member =>
        {
            var numbers = Array.Find(all, series => series.Name == member.Name)?.Numbers;
            if (numbers is not null && !member.AtDayEnd && numbers.Length != steps)
            {
                throw new InvalidDataException($"The stored data is damaged: {member.Name} does not cover its day.");
            }

            return numbers ?? member.Absent(steps);
        });

    /// <summary>Stretches of time one after another. What holds at a day's end is the last one's.</summary>
    public static T Join(IReadOnlyList<Stretch<T>> stretches) =>
        Build(member =>
        {
            if (member.AtDayEnd)
            {
                return member.Get(stretches[^1].Record);
            }

            var steps = stretches.Sum(stretch => stretch.Steps);
            double[]? joined = null;
            var at = 0;
            foreach (var stretch in stretches)
            {
                if (member.Get(stretch.Record) is { Length: > 0 } numbers)
                {
                    joined ??= member.Absent(steps) ?? DayValues.Unknown(steps);
                    numbers.AsSpan(stretch.From, stretch.Steps).CopyTo(joined.AsSpan(at));
                }

                at += stretch.Steps;
            }

            return joined ?? member.Absent(steps);
        });

    private static T Build(Func<Member, double[]?> numbersOf)
    {
        var record = (T)RuntimeHelpers.GetUninitializedObject(typeof(T));
        foreach (var member in Members)
        {
            member.Set(record, numbersOf(member));
        }

        return record;
    }

    private sealed class Member
    {
        private readonly bool _optional;

        public Member(PropertyInfo property)
        {
            if (property.PropertyType != typeof(double[]))
            {
                throw new NotSupportedException($"{typeof(T).Name}.{property.Name} is stored, so it must be a series.");
            }

            _optional = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
            Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            AtDayEnd = property.IsDefined(typeof(AtDayEndAttribute));
            Get = property.GetMethod!.CreateDelegate<Func<T, double[]?>>();
            Set = property.SetMethod!.CreateDelegate<Action<T, double[]?>>();
        }

        public string Name { get; }

        public bool AtDayEnd { get; }

        public Func<T, double[]?> Get { get; }

        public Action<T, double[]?> Set { get; }

        public bool GoesWithoutSaying(double[] numbers) => !_optional && !AtDayEnd && !numbers.ContainsAnyExcept(0);

        public double[]? Absent(int steps)
        {
            if (_optional)
            {
                return null;
            }

            return AtDayEnd ? [] : new double[steps];
        }
    }
}

/// <summary>So many <paramref name="Steps"/> of a record of series, starting at <paramref name="From"/>.</summary>
internal readonly record struct Stretch<T>(T Record, int From, int Steps);

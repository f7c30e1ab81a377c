using MessagePack;
using MessagePack.Formatters;
using MessagePack.Resolvers;

namespace Twin.Packing;

/// <summary>
/// MessagePack with a record's members by name, so that a later release can add some, and with arrays of numbers as raw
/// bytes. Messages and stored records both use it.
/// </summary>
internal static class ByName
{
    /// <param name="formatters">For types that are not written member by member.</param>
    public static MessagePackSerializerOptions With(params IMessagePackFormatter[] formatters) =>
        MessagePackSerializerOptions.Standard.WithResolver(
            CompositeResolver.Create(
                [new PackedArrays<double>(), new PackedArrays<int>(), .. formatters],
                [
                    BuiltinResolver.Instance,
                    DynamicGenericResolver.Instance,
                    DynamicContractlessObjectResolverAllowPrivate.Instance,
                ]
            )
        );

    /// <summary>
    /// Call before a record is first read or written. MessagePack's generated code may touch the internal types of an
    /// assembly only once it has met one directly, and an array's elements do not count. So it is shown one of each.
    /// </summary>
    public static void Introduce(Type record)
    {
        var getFormatter = typeof(IFormatterResolver).GetMethod(nameof(IFormatterResolver.GetFormatter))!;
        foreach (var part in InternalPartsOf(record, []).DistinctBy(part => part.Assembly))
        {
            var holder = typeof(Holder<>).MakeGenericType(part);
            getFormatter.MakeGenericMethod(holder).Invoke(DynamicContractlessObjectResolverAllowPrivate.Instance, null);
        }
    }

    private static IEnumerable<Type> InternalPartsOf(Type type, HashSet<Type> seen)
    {
        if (type.IsVisible || !seen.Add(type))
        {
            return [];
        }

        if (type.IsArray || type.IsGenericType)
        {
            var inner = type.IsArray ? [type.GetElementType()!] : type.GetGenericArguments();
            return inner.SelectMany(part => InternalPartsOf(part, seen));
        }

        return type.GetProperties().SelectMany(part => InternalPartsOf(part.PropertyType, seen)).Prepend(type);
    }

    internal sealed record Holder<T>(T Part);
}

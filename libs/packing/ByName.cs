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
}

using System.Collections.Concurrent;
using System.Reflection;

namespace Twin.Hosting.Wire;

/// <summary>
/// Copies a message so that the copy shares no array with it. Records do not change, so those that hold no array are
/// shared, as is whatever a read-only interface stands for.
/// </summary>
internal static class DeepCopy
{
    private const BindingFlags OwnMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, Func<object, object>> Copiers = new();

    private static readonly Func<object, object> ShallowCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), OwnMembers)!
        .CreateDelegate<Func<object, object>>();

    public static object Of(object value) => Copiers.GetOrAdd(value.GetType(), CopierOf)(value);

    private static Func<object, object> CopierOf(Type type)
    {
        if (type.IsArray)
        {
            return HoldsArrays(type.GetElementType()!, []) ? CopyItems : CopyValues;
        }

        var fields = Array.FindAll(type.GetFields(OwnMembers), field => HoldsArrays(field.FieldType, []));
        return fields.Length == 0 ? value => value : value => CopyFields(value, fields);
    }

    private static bool HoldsArrays(Type type, HashSet<Type> seen) =>
        type.IsArray
        || (
            !type.IsPrimitive
            && seen.Add(type)
            && Array.Exists(type.GetFields(OwnMembers), field => HoldsArrays(field.FieldType, seen))
        );

    private static object CopyValues(object array) => ((Array)array).Length == 0 ? array : ShallowCopy(array);

    private static object CopyItems(object array)
    {
        var copy = (Array)CopyValues(array);
        for (var i = 0; i < copy.Length; i++)
        {
            if (copy.GetValue(i) is { } item)
            {
                copy.SetValue(Of(item), i);
            }
        }

        return copy;
    }

    private static object CopyFields(object value, FieldInfo[] fields)
    {
        var copy = ShallowCopy(value);
        foreach (var field in fields)
        {
            if (field.GetValue(value) is { } part and not Array { Length: 0 })
            {
                field.SetValue(copy, Of(part));
            }
        }

        return copy;
    }
}

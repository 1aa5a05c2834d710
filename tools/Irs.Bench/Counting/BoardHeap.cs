using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace Irs.Bench.Counting;

/// <summary>The bytes under one field: the objects that were first reached through it.</summary>
internal sealed record HeldBytes(string Field, int Bytes);

/// <summary>
/// Weighs live objects as nanoFramework lays them out on a 32-bit board. Its heap is made of 12-byte blocks
/// (CLR_RT_HeapBlock). An object takes one, and one more for each field of any type. An array has a 20-byte header
/// (CLR_RT_HeapBlock_Array), packs numbers, and spends a block on each reference.
/// </summary>
internal static class BoardHeap
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = 20;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>All that <paramref name="root"/> and the static fields of <paramref name="types"/> keep alive, each object once, largest first. It stops at one that is not <paramref name="counted"/>.</summary>
    public static IReadOnlyList<HeldBytes> Weigh(object root, IEnumerable<Type> types, Func<object, bool>? counted = null)
    {
        var held = new List<HeldBytes>();
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Queue<(string Field, object? Value)>([(root.GetType().Name, root)]);
        foreach (FieldInfo field in types.Where(type => !type.Name.StartsWith('<')).SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral))
        {
            // A boxed number is a block for the box and one for its value.
            held.Add(new HeldBytes(Name(field), field.FieldType == typeof(object) && field.GetValue(null) is ValueType ? 3 * BlockBytes : BlockBytes));
            waiting.Enqueue((Name(field), field.GetValue(null)));
        }

        while (waiting.TryDequeue(out (string Field, object? Value) next))
        {
            if (next.Value is { } value && !IsNumber(value.GetType()) && counted?.Invoke(value) != false && seen.Add(value))
            {
                held.Add(new HeldBytes(next.Field, OwnBytes(value)));
                Children(next.Field, value).ForEach(waiting.Enqueue);
            }
        }

        return [.. held.GroupBy(part => part.Field, (field, parts) => new HeldBytes(field, parts.Sum(part => part.Bytes))).OrderByDescending(part => part.Bytes)];
    }

    private static int OwnBytes(object value) => value switch
    {
        string text => WholeBlocks(BlockBytes + Encoding.UTF8.GetByteCount(text) + 1),
        Delegate => 3 * BlockBytes,
        Array array => WholeBlocks(ArrayHeaderBytes + (array.Length * ElementBytes(array.GetType().GetElementType()!))),
        _ => BlockBytes * (1 + Fields(value.GetType()).Count()),
    };

    private static List<(string, object?)> Children(string field, object value) => value switch
    {
        string or Delegate => [],
        Array array => IsNumber(array.GetType().GetElementType()!) ? [] : [.. array.Cast<object?>().Select(element => (field, element))],
        _ => [.. Fields(value.GetType()).Select(child => (Name(child), child.GetValue(value)))],
    };

    private static IEnumerable<FieldInfo> Fields(Type? type) => type == null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(Fields(type.BaseType));

    private static bool IsNumber(Type type) => type.IsPrimitive || type.IsEnum;

    private static int ElementBytes(Type type) => IsNumber(type) ? RuntimeHelpers.SizeOf(type.TypeHandle) : BlockBytes;

    private static int WholeBlocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    // A property's field is called <Name>k__BackingField.
    private static string Name(FieldInfo field) => $"{field.DeclaringType!.Name}.{field.Name.TrimStart('<').Split('>')[0]}";
}

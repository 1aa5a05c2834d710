using Irs.Bench.Counting;

namespace Irs.Tests.Bench;

[Trait("Speed", "Slow")]
public class BoardHeapTests
{
    public static TheoryData<object, int> Arrays => new()
    {
        { Array.Empty<int>(), 24 },
        { new int[1], 24 },
        { new int[2], 36 },
        { new bool[100], 120 },
        { new short[50], 120 },
        { new long[100], 828 },
        { new object[10], 144 },
        { new[] { new int[1], new int[1] }, 48 + 24 + 24 },
        { "eleven long", 24 },
    };

    [Theory]
    [MemberData(nameof(Arrays), DisableDiscoveryEnumeration = true)]
    public void An_array_is_its_header_and_its_elements_in_whole_blocks(object array, int bytes) => Assert.Equal(bytes, BoardHeap.Weigh(array, []).Sum(part => part.Bytes));

    [Fact]
    public void Inherited_fields_count_and_a_shared_or_circular_object_counts_once()
    {
        var table = new int[25];
        var holder = new Holder(table, table);
        holder.Next = holder;

        Assert.Equal([new HeldBytes("Holder.First", 120), new HeldBytes("Holder", 60)], BoardHeap.Weigh(holder, []));
    }

    [Fact]
    public void A_static_table_counts_and_a_constant_does_not() =>
        Assert.Equal([new HeldBytes("Tables.Squares", 12 + 120), new HeldBytes("Object", 12)], BoardHeap.Weigh(new object(), [typeof(Tables)]));

    private static class Tables
    {
        public const int Size = 25;
        public static readonly int[] Squares = new int[Size];
    }

    private class Chained
    {
        public object? Next { get; set; }

        public bool Flag { get; set; }
    }

    private sealed class Holder(int[] first, int[] second) : Chained
    {
        public int[] First { get; } = first;

        public int[] Second { get; } = second;
    }
}

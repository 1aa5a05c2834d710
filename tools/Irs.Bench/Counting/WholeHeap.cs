using System.Reflection;
using Irs.Core;
using Irs.Hal;
using Irs.Node;

namespace Irs.Bench.Counting;

/// <summary>All that an ESP32's heap holds while a board runs.</summary>
/// <param name="Objects">What the board and the portable assemblies' static fields keep alive, by field.</param>
/// <param name="Tables">The runtime's tables for the portable assemblies' types, methods and fields.</param>
internal sealed record WholeHeap(IReadOnlyList<HeldBytes> Objects, int Tables)
{
    /// <summary>The heap of an ESP32 without PSRAM.</summary>
    public const int PlainEsp32 = 110_592;

    public const int Budget = PlainEsp32 - Configuration.ReserveBytes;

    /// <summary>
    /// The objects behind a serial port, an SPI bus and four pins, from the fields of nanoFramework's classes.
    /// The interpreter on a host cannot open ports, so this is not measured.
    /// </summary>
    public const int Ports = 3_000;

    /// <summary>
    /// The runtime's own objects, the image's other assemblies with a byte a method for the debugger, and the tables of what the portable ones refer to.
    /// A test holds all but the ports to the 32-bit interpreter.
    /// </summary>
    public const int RestOfTheImage = 27_000 + Ports;

    // From nanoCLR_Runtime.h: the cross references of a type, of a method with its debugging flags, and of a field.
    private const int TypeBytes = 8, MethodBytes = 3, FieldBytes = 2;
    private const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly[] Portable = [typeof(Board).Assembly, typeof(PhaseArray).Assembly, typeof(Site).Assembly];

    public int ObjectBytes => Objects.Sum(part => part.Bytes);

    public int Bytes => RestOfTheImage + Tables + ObjectBytes;

    public static WholeHeap Of(Board board)
    {
        Type[] types = [.. Portable.SelectMany(assembly => assembly.GetTypes()).Where(type => type.Namespace?.StartsWith("Irs.", StringComparison.Ordinal) == true)];
        return new WholeHeap(BoardHeap.Weigh(board, types, IsOnTheBoard), types.Sum(TableBytes));
    }

    // The simulator's ports stand where the ESP32's would.
    private static bool IsOnTheBoard(object value) => value is Array or string || Portable.Contains(value.GetType().Assembly);

    private static int TableBytes(Type type) =>
        TypeBytes + (MethodBytes * (type.GetMethods(All).Length + type.GetConstructors(All).Length)) + (FieldBytes * type.GetFields(All).Count(field => !field.IsLiteral));
}

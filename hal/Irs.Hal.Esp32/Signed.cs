namespace Irs.Hal.Esp32;

/// <summary>
/// On the interpreter a value that native code returns as unsigned stays so through casts and calls, and portable code
/// would then shift it wrongly. Storing it in a signed field ends that.
/// </summary>
internal static class Signed
{
    private static int narrow;
    private static long wide;

    public static int Int(int value)
    {
        narrow = value;
        return narrow;
    }

    public static long Long(long value)
    {
        wide = value;
        return wide;
    }
}

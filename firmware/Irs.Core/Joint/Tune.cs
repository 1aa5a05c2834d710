namespace Irs.Core;

internal static class Tune
{
    public static int A = 32, B = 1, C = 384, D = 3, E = 10, F = 5;
}

namespace Irs.Core;

internal static class Tune
{
    public static int A = 64, B = 1, C = 256, D = 5, E = 10, F = 4, G = 5, H = 6, I = 7, J = 5, K = 4, L = 12, M = 6, N = 2, P = 5, S = 24, T = 40, U = 16, V = 3, W = 4, X = 14, Y = 30, Z = 3, O = 3, R = 4, Sg = 4, Dp = 3, Pe = 1, Wd = 6, Ex = 6, Ey = 8, Ws = 42, Cn = 3, Pg = 4;
}

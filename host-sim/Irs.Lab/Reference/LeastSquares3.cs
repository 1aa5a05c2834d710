using Irs.Sim;

namespace Irs.Lab.Reference;

/// <summary>Linear least squares in three unknowns, built up one equation at a time.</summary>
internal struct LeastSquares3
{
    // Keeps the step finite, and short, along a direction that no equation constrains.
    private const double Ridge = 1e-9;

    private Vec3 first;
    private Vec3 second;
    private Vec3 third;
    private Vec3 right;

    /// <summary>Adds the equation <c>gradient · step = residual</c>.</summary>
    public void Add(Vec3 gradient, double residual)
    {
        first += gradient * gradient.X;
        second += gradient * gradient.Y;
        third += gradient * gradient.Z;
        right += gradient * residual;
    }

    public readonly Vec3 Solve()
    {
        double ridge = Ridge * (first.X + second.Y + third.Z);
        Vec3 x = first + new Vec3(ridge, 0, 0), y = second + new Vec3(0, ridge, 0), z = third + new Vec3(0, 0, ridge);
        double determinant = x.Dot(y.Cross(z));
        return determinant > 0 ? new Vec3(right.Dot(y.Cross(z)), right.Dot(z.Cross(x)), right.Dot(x.Cross(y))) * (1 / determinant) : default;
    }
}

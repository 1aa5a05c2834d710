using Irs.IO;
using Irs.Sim;

namespace Irs.Client;

internal static class JsonVectors
{
    public static Vec3 Vector(this JsonField field, double limit = double.MaxValue) => field.IsList && field.Items is [var x, var y, var z]
        ? new Vec3(x.Number(-limit, limit), y.Number(-limit, limit), z.Number(-limit, limit))
        : throw field.Expected("three numbers, [x, y, z]");
}

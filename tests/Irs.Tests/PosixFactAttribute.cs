namespace Irs.Tests;

/// <summary>A test that needs what Linux and macOS have, such as a shell script.</summary>
internal sealed class PosixFactAttribute : FactAttribute
{
    public PosixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Linux or macOS." : null;
}

internal sealed class PosixTheoryAttribute : TheoryAttribute
{
    public PosixTheoryAttribute() => Skip = new PosixFactAttribute().Skip;
}

namespace Irs.Bench.Commands;

internal static class Help
{
    public const string Invocation = "dotnet run --project tools/Irs.Bench -c Release --";
}

using Irs.Host.Firmware;

namespace Irs.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static Checkout Source { get; } = Checkout.Find(AppContext.BaseDirectory);
}

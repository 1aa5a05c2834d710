using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute;

/// <summary>On the host a device test is an xunit test.</summary>
internal sealed class TestMethodAttribute : Xunit.FactAttribute;

internal static class Assert
{
    public static void IsTrue(bool condition, string message) => Xunit.Assert.True(condition, message);

    public static void AreEqual<T>(T expected, T actual) => Xunit.Assert.Equal(expected, actual);
}

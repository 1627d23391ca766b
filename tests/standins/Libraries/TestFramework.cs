using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestMethodAttribute : Attribute;

internal static class Assert
{
    public static void IsTrue(bool condition, string message = "")
    {
        if (!condition) throw new InvalidOperationException(message);
    }

    public static void AreEqual(int expected, int actual, string message = "") =>
        AreEqual(expected.ToString(), actual.ToString(), message);

    public static void AreEqual(string expected, string actual, string message = "") =>
        IsTrue(expected == actual, "Expected <" + expected + ">, but found <" + actual + ">. " + message);
}

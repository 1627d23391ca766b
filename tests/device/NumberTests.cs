using MeshTrack.Text;
using nanoFramework.TestFramework;

namespace MeshTrack.DeviceTests;

/// <summary>Text must mean the same numbers here as on the desktop.</summary>
[TestClass]
public static class NumberTests
{
    [TestMethod]
    public static void PrintsFixedDecimals()
    {
        char[] key = { ' ' };
        var line = new TextLine(80).AddFixed(key, 0.0001f, 4).AddFixed(key, 9.8999f, 4).AddFixed(key, -9.9996f, 3)
            .AddScaled(key, -4_100_000_001, 3).AddFixed(key, 3e9f, 1);

        Assert.AreEqual(" 0.0001 9.8999 -10.000 -4100000.001 nan", new string(line.Characters, 0, line.Length));
    }

    [TestMethod]
    public static void ReadsCountsOfEveryLength()
    {
        int[] expected = { 7, 98, 999, 1024, 987654321 }, read = new int[5];

        Assert.IsTrue(TextScanner.Over("7,98, 999 ,1024,987654321").ReadCounts(read, 5));
        for (int i = 0; i < read.Length; i++) Assert.AreEqual(expected[i], read[i]);
    }

    [TestMethod]
    public static void ReadsTheFloatsThatTheCompilerReads()
    {
        string[] texts = { "0.0001", "9.8999", "-1.5e3", "16777219", "-3.14159274E-11", "0.123456789012345678901" };
        float[] values = { 0.0001f, 9.8999f, -1.5e3f, 16777219f, -3.14159274E-11f, 0.123456789012345678901f };
        for (int i = 0; i < texts.Length; i++)
            Assert.IsTrue(Read(texts[i], out float value) && value == values[i], texts[i]);
    }

    [TestMethod]
    public static void RefusesWhatIsNotANumber()
    {
        foreach (string text in new[] { "1Z45", "1.2.3", "-", "1e", "1e39" }) Assert.IsTrue(!Read(text, out _), text);
    }

    private static bool Read(string text, out float value) => TextScanner.Over(text).ReadFloat(out value);
}

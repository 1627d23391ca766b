using System.Globalization;
using MeshTrack.Text;

namespace MeshTrack.Tests.Text;

public class NumberTextTests
{
    [Theory]
    [InlineData("0.0001")]
    [InlineData("9.8999")]
    [InlineData("-1.5E+3")]
    [InlineData("+.5")]
    [InlineData("7.")]
    [InlineData("16777217")]
    [InlineData("16777219")]
    [InlineData("0.000000000000000000000012345678901234567890123")]
    [InlineData("123456789012345678901234567890.5")]
    public void ReadsTheNearestFloat(string text) => Assert.Equal(Reference(text), Read(text));

    [Fact]
    public void EveryPrintedFloatReadsBackToItself()
    {
        var random = new Random(1);
        for (int i = 0; i < 50_000; i++)
        {
            float value = (float)((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 30)));
            Assert.Equal(value, Read(value.ToString("R", CultureInfo.InvariantCulture)));
        }
    }

    [Fact]
    public void LongDecimalsRoundAsTheDesktopRoundsThem()
    {
        var random = new Random(2);
        for (int i = 0; i < 50_000; i++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 12));
            string text = value.ToString("G" + random.Next(1, 18), CultureInfo.InvariantCulture);
            Assert.Equal(Reference(text), Read(text));
        }
    }

    [Theory]
    [InlineData("1Z45")]
    [InlineData("1.2.3")]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("1e")]
    [InlineData("1e 5")]
    [InlineData("1e39")]
    [InlineData("1e99999999999")]
    [InlineData("0x10")]
    [InlineData("NaN")]
    public void RefusesWhatIsNotANumber(string text) => Assert.Null(Read(text));

    [Theory]
    [InlineData(0.0001f, 4, "0.0001")]
    [InlineData(9.8999f, 4, "9.8999")]
    [InlineData(9.8999f, 2, "9.90")]
    [InlineData(-9.9996f, 3, "-10.000")]
    [InlineData(-0.05f, 2, "-0.05")]
    [InlineData(-0.0001f, 2, "0.00")]
    [InlineData(7999.999f, 3, "7999.999")]
    [InlineData(2.5f, 0, "3")]
    [InlineData(float.NaN, 2, "nan")]
    [InlineData(float.NegativeInfinity, 2, "nan")]
    public void PrintsFixedDecimals(float value, int decimals, string expected) =>
        Assert.Equal(expected, TextOf(new TextLine(32).AddFixed([], value, decimals)));

    [Theory]
    [InlineData(0)]
    [InlineData(-10)]
    [InlineData(long.MinValue)]
    [InlineData(long.MaxValue)]
    public void PrintsWholeNumbers(long value) =>
        Assert.Equal(value.ToString(CultureInfo.InvariantCulture), TextOf(new TextLine(32).Add(value)));

    [Fact]
    public void NumbersOnOneLineLeaveNothingToEachOther()
    {
        var (random, line) = (new Random(3), new TextLine(32));
        for (int i = 0; i < 20_000; i++)
        {
            long value = random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
            int decimals = random.Next(5);
            decimal scaled = value / (decimal)Math.Pow(10, decimals);
            Assert.Equal(
                "x=" + scaled.ToString("F" + decimals, CultureInfo.InvariantCulture),
                TextOf(line.Clear().AddScaled(['x', '='], value, decimals)));
        }
    }

    [Fact]
    public void ANumberThatDoesNotFitIsLeftOutWhole() =>
        Assert.Equal("x=", TextOf(new TextLine(5).Add("x=").Add(1234)));

    private static float Reference(string text) => float.Parse(text, CultureInfo.InvariantCulture);

    private static float? Read(string text) => TextScanner.Over(text).ReadFloat(out float value) ? value : null;

    private static string TextOf(TextLine line) => new(line.Characters, 0, line.Length);
}

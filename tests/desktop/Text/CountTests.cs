using System.Globalization;
using System.Text.RegularExpressions;
using MeshTrack.Text;

namespace MeshTrack.Tests.Text;

/// <summary>Counts are read several digits at a time, so every length and every neighbouring byte is tried.</summary>
public partial class CountTests
{
    [Fact]
    public void EveryShortCountReadsAsItself()
    {
        for (int count = 0; count <= 20_000; count++)
        {
            Assert.True(TextScanner.Over($"{count}").ReadCount(out int read));
            Assert.Equal(count, read);
        }
    }

    [Theory]
    [InlineData("7, 45,812]")]
    [InlineData(" 0001 ,  123456789,99999999 ")]
    public void AListWithAnyByteChangedIsReadAsItsGrammarSays(string list)
    {
        foreach (int at in Enumerable.Range(0, list.Length))
        {
            foreach (int other in Enumerable.Range(0, 256))
            {
                string text = list[..at] + (char)other + list[(at + 1)..];
                var (expected, scanner, read) = (ThreeCounts().Match(text), TextScanner.Over(text), new int[3]);

                Assert.Equal((text, expected.Success), (text, scanner.ReadCounts(read, 3)));
                Assert.Equal(expected.Length, scanner.Position);
                if (expected.Success) Assert.Equal(expected.Groups.Values.Skip(1).Select(Count), read);
            }
        }
    }

    private static int Count(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("^ *([0-9]{1,9}) *, *([0-9]{1,9}) *, *([0-9]{1,9})(?![0-9])")]
    private static partial Regex ThreeCounts();
}

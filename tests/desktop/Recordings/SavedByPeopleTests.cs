using System.Text;
using System.Text.RegularExpressions;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Recordings;

public class SavedByPeopleTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Encodings = new()
    {
        ["UTF-8 with a mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 big-endian"] = text =>
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["Windows line ends"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["old Mac line ends"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
    };

    private static readonly Dictionary<string, Func<string, string>> Layouts = new()
    {
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["semicolons and decimal points"] = text => text.Replace(',', ';'),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["tabs and decimal commas"] = text => text.Replace(',', '\t').Replace('.', ','),
        ["spaces"] = text => text.Replace(',', ' '),
        ["padding"] = text => text.Replace(",", " ,  "),
        ["quoted decimal commas"] = text => Cells(text, cells => cells.Select(cell => $"\"{cell.Replace('.', ',')}\"")),
        ["a header in capitals"] = text => text.ToUpperInvariant(),
        ["columns in another order"] = text => Cells(text, cells => cells.Reverse()),
        ["extra columns"] = text => Cells(text, cells => ["", .. cells, "\"a note, with a comma\"", ""]),
        ["a note of two lines"] = text =>
            Regex.Replace(text.Replace("\n", ",note\n"), @"(?<=\d),note", ",\"two\nlines\""),
        ["a title"] = text => "sep=,\nThe \"north\" hall; frame by frame, x and y\n\n" + text,
        ["empty rows and comments"] = text => text.Replace("\n", "\n\n,,,\n  \n# checked\n"),
        ["unsorted rows"] = text => string.Join('\n', [text.Split('\n')[0], .. text.Split('\n')[1..].Reverse()]),
        ["a repeated header"] = text => text.Insert(text.LastIndexOf('\n'), "\n" + text.Split('\n')[0]),
        ["whole numbers as 3.0"] = text =>
            Cells(text, cells => cells.Select(cell => cell.All(char.IsDigit) ? cell + ".0" : cell)),
        ["exponents"] = text => text.Replace("1200", "1.2E+03"),
        ["grouped thousands"] = text => text.Replace("1200", "\"1,200.0\""),
        ["a typographic minus"] = text => text.Replace('-', '\u2212'),
    };

    public static TheoryData<string> EncodingNames => [.. Encodings.Keys];

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Fact]
    public void TheCleanFilesHoldWhatTheySay()
    {
        using var folder = new TempFolder();
        Sample.Write(folder);

        var (site, detections, truth) = RecordingFiles.Load(folder.Root);

        Assert.Equal(("Café", 10, new Area(0, 0, 8, 6)), (site.Name, site.Fps, site.Area));
        var (id, _, _, _, position, range, distortion) = site.Cameras[1];
        Assert.Equal((2047, new Point(1.5, -2), 12, -0.1), (id, position.Value, range.Value, distortion));
        Assert.Equivalent(new Zone("door", [new(0, 0), new(1, 0), new(1, 1.5)], Exclude: true), site.Zones.Single());
        Assert.Equal(new CountingLine("gate", new(4, 0), new(4, 6)), site.Lines.Single());
        Assert.Equal(new Detection(3, 0, 100.5f, 20, 30, 90.25f, 0.9f), detections[0]);
        Assert.Equal(new TruthRow(3, 1, 1.5, -0.25), truth[0]);
        Assert.Equal(
            new TrackRow(3, 0, 70001, 1.5, -0.25, 0.5f, 0, 0.04f, -0.001f, 0.09f),
            TrackFile.Load(folder[TrackFile.Name])[0]);
    }

    [Theory]
    [MemberData(nameof(EncodingNames))]
    public void EveryFileReadsTheSameInAnyEncoding(string name) => AssertSame("*", Encodings[name]);

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void EveryTableReadsTheSameInAnyLayout(string name) =>
        AssertSame("*.csv", text => Encoding.UTF8.GetBytes(Layouts[name](text)));

    [Theory]
    [InlineData("\"fps\": 10,", "\"fps\": 10, // measured\n /* twice */")]
    [InlineData("0, 1]", "0, 1,]")]
    [InlineData("-0.1 }", "-0.1, },")]
    [InlineData("\"id\": 0", "\"ID\": 0.0, \"mount\": {\"wall\": [1]}")]
    [InlineData("\"fps\": 10", "\"version\": 1, \"fps\": \"10\"")]
    [InlineData("[80, 0, 0, 0, 80, 0, 0, 0, 1]", "[[80, 0, 0], [0, 80, 0], [0, 0, 1]], \"position\": null")]
    [InlineData("[1, 1.5]]", "[1, 1.5], [0, 0]]")]
    [InlineData("\"door\"", "\" door \"")]
    public void ASiteReadsTheSameAsPeopleTypeIt(string clean, string typed) =>
        AssertSame("*.json", text => Encoding.UTF8.GetBytes(text.Replace(clean, typed)));

    [Fact]
    public void AFileIsFoundWhateverTheCaseOfItsName()
    {
        using var folder = new TempFolder();
        Sample.Write(folder);
        File.Move(folder["truth.csv"], folder["Truth.CSV"]);

        Assert.Equal(3, RecordingFiles.Load(folder.Root).Truth.Count);
    }

    [Fact]
    public void ANameStaysTextInASpreadsheetAndATerminal()
    {
        using var folder = new TempFolder();
        using (var table = new TableWriter(folder["zones.csv"]))
            table.Text("=1+1").Text("a,\"b\"").Text("\u001b[2J").Number(-1).EndRow();

        Assert.Equal("'=1+1,\"a,\"\"b\"\"\",\\u001b[2J,-1\n", File.ReadAllText(folder["zones.csv"]));
    }

    private static void AssertSame(string files, Func<string, byte[]> rewrite)
    {
        using var folder = new TempFolder();
        Sample.Write(folder);
        var (clean, cleanTracks) = (RecordingFiles.Load(folder.Root), TrackFile.Load(folder[TrackFile.Name]));

        foreach (string path in Directory.GetFiles(folder.Root, files))
        {
            byte[] rewritten = rewrite(File.ReadAllText(path));
            Assert.NotEqual(File.ReadAllBytes(path), rewritten);
            File.WriteAllBytes(path, rewritten);
        }

        var read = RecordingFiles.Load(folder.Root);
        Assert.Equal(SiteFile.Format(clean.Site), SiteFile.Format(read.Site));
        Assert.Equal(clean.Detections, read.Detections);
        Assert.Equal(clean.Truth, read.Truth);
        Assert.Equal(cleanTracks, TrackFile.Load(folder[TrackFile.Name]));
    }

    private static string Cells(string text, Func<string[], IEnumerable<string>> change) =>
        string.Join('\n', text.Split('\n').Select(line => string.Join(',', change(line.Split(',')))));
}

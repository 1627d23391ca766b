using CsCheck;
using MeshTrack.Host;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Recordings;

public class BadFileTests
{
    [Theory]
    [InlineData("100.5", "1Z45", "line 2: left \"1Z45\" is not a number")]
    [InlineData("100.5", "NaN", "line 2: left \"NaN\" is not a number")]
    [InlineData("100.5", "1e999", "line 2: left \"1e999\" is outside")]
    [InlineData("100.5", "", "line 2: left is missing")]
    [InlineData("100.5", "100,5", "line 2: the row has 8 values, not 7; with decimal commas")]
    [InlineData("100.5", "\u001b[2J", "line 2: left \"\\u001b[2J\" is not")]
    [InlineData("100.5", "1\0", "line 2: a zero byte")]
    [InlineData("1200,2047", "1200,5", "line 4: unknown camera 5")]
    [InlineData("1200,", "\r\n\r\n1200.5,", "line 6: frame \"1200.5\" is not a whole number")]
    [InlineData("1200,", "-1,", "line 4: frame \"-1\" is outside")]
    [InlineData("1200,", "1e30,", "line 4: frame \"1e30\" is outside")]
    [InlineData("1200,", "#REF!,", "line 4: frame \"#REF!\" is not a number")]
    [InlineData("1200,", "\"1,200\",", "line 4: \"1,200\" is ambiguous beside \"100.5\" on line 2")]
    [InlineData("90,1", "90", "line 4: score is missing")]
    [InlineData("90,1", "90,87", "line 4: score \"87\" is outside the range 0 to 1")]
    [InlineData("30,90,1", "-30,90,1", "line 4: width \"-30\" is outside")]
    [InlineData("score\n3,0,100.5,20,30,90.25,0.9", "score,note\n3,0,1,2,3,4,1,\"tall", "line 2: a quotation mark")]
    [InlineData("top", "y", "line 1: the header has no column \"top\"")]
    [InlineData("score", "score,Left", "line 1: two columns are named \"left\"")]
    public void ABadTableIsRefusedByFileLineAndCause(string good, string bad, string message) =>
        Assert.Contains(
            $"detections.csv, {message}", Sample.Refusal("detections.csv", Sample.Detections.Replace(good, bad)));

    [Theory]
    [InlineData("", "line 1: there is no header")]
    [InlineData("3,1,2,2", "line 1: there is no header")]
    [InlineData("frame,target,x,y\n3,1,2,2\n0,1,2,2\n3,1,5,5", "line 4: target 1 in frame 3 appears twice")]
    [InlineData("frame;target;x;y\n999;1;2;2\n1.000;1;2;2", "line 3: \"1.000\" is ambiguous")]
    [InlineData("frame;target;x;y\n999;1;2,5;2\n1.000;1;2;2", "line 3: \"1.000\" is ambiguous")]
    [InlineData("frame\ttarget\tx\ty\n1\t1\t2,125\t2", "line 2: \"2,125\" is ambiguous")]
    [InlineData("PK\u0003\u0004", "workbook")]
    public void AnAmbiguousTableIsNotGuessedAt(string truth, string message) =>
        Assert.Contains(message, Sample.Refusal("truth.csv", truth));

    [Theory]
    [InlineData("[80, 0, 0, 0, 80, 0,", "[1, 2, 3, 2, 4, 6,", "line 7: the homography of camera 0 is singular")]
    [InlineData(
        "[80, 0, 0, 0, 80, 0, 0, 0, 1]", "[0, 0, 0, 0, 0, 0, 0, 0, 0]",
        "line 7: the homography of camera 0 is singular")]
    [InlineData("[80, 0, 0, ", "[80, 0, ", "line 7: \"homography\" must hold 9 numbers, not 8")]
    [InlineData("\"id\": 2047", "\"id\": 0", "line 8: camera 0 appears twice")]
    [InlineData("\"id\": 2047", "\"id\": 2048", "line 8: \"id\" is 2048, outside the range 0 to 2,047")]
    [InlineData("\"position\": [1.5, -2],", "", "line 9: camera 2047 has a \"range\" but no \"position\"")]
    [InlineData("\"range\"", "\"rnage\"", "line 9: \"rnage\" is not a known key; did you mean \"range\"?")]
    [InlineData("\"exclude\"", "\"excluded\"", "line 11: \"excluded\" is not a known key")]
    [InlineData("\"fps\": 10,", "", "line 1: \"fps\" is missing")]
    [InlineData("\"fps\": 10", "\"fps\": 0", "line 3: \"fps\" is 0, outside")]
    [InlineData("\"fps\": 10", "\"fps\": 10,\r\"fps\": 25", "line 4: \"fps\" is given twice")]
    [InlineData("\"fps\": 10,", "\"fps\": 10", "line 4: not valid JSON")]
    [InlineData("\"fps\"", "\u201cfps\u201d", "line 3: not valid JSON: curly quotation marks")]
    [InlineData("\"fps\"", "\"version\": 2, \"fps\"", "line 3: \"version\" is 2, but this meshtrack reads version 1")]
    [InlineData("\"m\"", "\"cm\"", "line 4: \"units\" must be \"m\"")]
    [InlineData("[0, 0, 8, 6]", "[0, 8, 0, 6]", "line 5: \"area\" must be [xmin, ymin, xmax, ymax]")]
    [InlineData(", [1, 1.5]]", "]", "line 11: \"polygon\" needs three")]
    [InlineData("[4, 6]", "[4, 0]", "line 12: line \"gate\" has no length")]
    public void ABadSiteIsRefusedByFileLineAndCause(string good, string bad, string message) =>
        Assert.Contains($"site.json, {message}", Sample.Refusal("site.json", Sample.Site.Replace(good, bad)));

    [Theory]
    [InlineData("site.json")]
    [InlineData("detections.csv")]
    public async Task AMissingFileExits2AndWritesNothing(string file)
    {
        using var folder = new TempFolder();
        Sample.Write(folder);
        File.Delete(folder[file]);

        var run = await Cli.Run("replay", folder.Root, "--out", folder["run"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"{file}: no such file", run.Error);
        Assert.False(Path.Exists(folder["run"]));
    }

    [Theory]
    [InlineData("site.json")]
    [InlineData("detections.csv")]
    public void ADamagedFileIsReadOrRefusedButNeverCrashes(string file)
    {
        using var folder = new TempFolder();
        Sample.Write(folder);
        byte[] clean = File.ReadAllBytes(folder[file]);
        var damage = Gen.Select(
            Gen.Int[0, clean.Length - 1], Gen.OneOf(Gen.Byte, Gen.OneOfConst("\"\r\n,;.#[]{}\\e- 09"u8.ToArray())));

        damage.Array[1, 4].Sample(
            changes =>
            {
                byte[] bytes = [.. clean];
                foreach (var (at, value) in changes) bytes[at] = value;
                File.WriteAllBytes(folder[file], bytes);
                return Record.Exception(() => RecordingFiles.Load(folder.Root)) is null or InputException;
            },
            seed: "0000000000a1",
            iter: 500,
            threads: 1);
    }
}

using MeshTrack.Detectors;
using MeshTrack.Text;
using nanoFramework.TestFramework;

namespace MeshTrack.DeviceTests;

/// <summary>Each parser reads a frame that follows noise, one byte at a time.</summary>
[TestClass]
public static class ParserTests
{
    [TestMethod]
    public static void ReadsSscma() => Assert.AreEqual("-5.5 80.0 31.0 80.0 0.75 age 60", Read("sscma", Ascii.Bytes(
        "9, 0]]}}\r{\"type\": 1, \"name\": \"INVOKE\", \"code\": 0, \"data\": {\"perf\": [7, 50, 2], "
        + "\"boxes\": [[10, 120, 31, 80, 75, 0]], \"resolution\": [240, 240]}}\n")));

    [TestMethod]
    public static void ReadsHuskyLens() => Assert.AreEqual("-5.0 255.0 30.0 90.0 1.00 age 116", Read("huskylens",
    [
        0xFF, 0x55, 0xAA, 0x11,
        0x55, 0xAA, 0x11, 0x0A, 0x29, 0x01, 0x00, 0x00, 0x00, 0x05, 0x80, 0x00, 0x00, 0x00, 0x00, 0xC9,
        0x55, 0xAA, 0x11, 0x0A, 0x2A, 0x0A, 0x00, 0x2C, 0x01, 0x1E, 0x00, 0x5A, 0x00, 0x00, 0x00, 0xF3,
    ]));

    [TestMethod]
    public static void ReadsFomo() => Assert.AreEqual("48.0 0.0 8.0 16.0 0.87 age 138", Read("fomo", Ascii.Bytes(
        "ght: 8 ]\nTiming: DSP 4 ms, inference 130 ms\r\n#Object detection bounding boxes:\r\n"
        + "  person (0.871094) [ x: 48, y: 0, width: 8, height: 16 ]\r\n")));

    [TestMethod]
    public static void ReadsLines() => Assert.AreEqual(
        "-2.5 60.0 40.0 110.0 0.80 age 37", Read("lines", Ascii.Bytes("D,6,35,1Z45\nD,7,35,-2.5,60,40,110,80\n")));

    [TestMethod]
    public static void ReadsAPose() => Assert.AreEqual("-5.5 80.0 31.0 80.0 1.00 age 0", Read("sscma", Ascii.Bytes(
        "{\"type\":\t1, \"keypoints\": [[[10, 120, 31, 80, 104, 0], [[1, 2, 3, 0], [1, 2, 3, 1]]]]}\n")));

    [TestMethod]
    public static void QuotesNoise()
    {
        var check = new StreamCheck(DetectorCatalog.Create(DetectorCatalog.Defaults("lines")!)!, 100);
        check.Begin(0);
        for (int i = 0; i < 30; i++) check.NoteBytes([0xF8, (byte)'x'], 2, i);
        check.Review(2000);

        var line = new TextLine(Finding.MaxLength);
        foreach (Finding finding in check.Findings) line.Add(finding.Words);
        string words = new(line.Characters, 0, line.Length);
        Assert.IsTrue(words.StartsWith("baud: ") && words.EndsWith("\\xF8x\\xF8x'"), words);
    }

    private static string Read(string name, byte[] stream)
    {
        DetectorSettings settings = DetectorCatalog.Defaults(name)!;
        settings.Width = settings.Height = 240;
        DetectorParser parser = DetectorCatalog.Create(settings)!;
        var one = new byte[1];
        foreach (byte next in stream)
        {
            one[0] = next;
            parser.Feed(one, 1, 0);
        }

        parser.Idle(100);
        Assert.AreEqual(1, parser.Frames);
        BoxFrame frame = parser.Frame;
        Assert.AreEqual(1, frame.Count);
        char[] space = { ' ' };
        TextLine line = new TextLine(80).AddFixed(new char[0], frame.Left[0], 1).AddFixed(space, frame.Top[0], 1)
            .AddFixed(space, frame.Width[0], 1).AddFixed(space, frame.Height[0], 1)
            .AddFixed(space, frame.Score[0], 2).Add(" age ").Add(-parser.CaptureMs);
        return new string(line.Characters, 0, line.Length);
    }
}

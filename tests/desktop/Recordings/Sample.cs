using MeshTrack.Host;
using MeshTrack.Host.Recordings;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Recordings;

/// <summary>A tiny clean recording, for tests to write in other ways or to spoil.</summary>
internal static class Sample
{
    public const string Site = """
        {
          "name": "Café",
          "fps": 10,
          "units": "m",
          "area": [0, 0, 8, 6],
          "cameras": [
            { "id": 0, "width": 640, "height": 480, "homography": [80, 0, 0, 0, 80, 0, 0, 0, 1] },
            { "id": 2047, "width": 640, "height": 480, "homography": [0, 80, 0, 80, 0, 0, 0, 0, 1],
              "position": [1.5, -2], "range": 12, "distortion": -0.1 }
          ],
          "zones": [{ "name": "door", "polygon": [[0, 0], [1, 0], [1, 1.5]], "exclude": true }],
          "lines": [{ "name": "gate", "from": [4, 0], "to": [4, 6] }]
        }
        """;

    public const string Detections = """
        frame,camera,left,top,width,height,score
        3,0,100.5,20,30,90.25,0.9
        3,0,300,-2.5,30,90,0.5
        1200,2047,10,20,30,90,1
        """;

    public const string Truth = """
        frame,target,x,y
        3,1,1.5,-0.25
        3,2,4,1.125
        1200,1,2,2
        """;

    public const string Tracks = """
        frame,node,track,x,y,vx,vy,sxx,sxy,syy
        3,0,70001,1.5,-0.25,0.5,0,0.04,-0.001,0.09
        3,2047,70001,1.75,0,0.5,0,0.25,0,0.25
        1200,0,5,2,2,0,-1.5,1,0,1
        """;

    public static void Write(TempFolder folder)
    {
        File.WriteAllText(folder[SiteFile.Name], Site);
        File.WriteAllText(folder[DetectionFile.Name], Detections);
        File.WriteAllText(folder[TruthFile.Name], Truth);
        File.WriteAllText(folder[TrackFile.Name], Tracks);
    }

    /// <summary>The message that refuses the sample once one of its files is replaced.</summary>
    public static string Refusal(string file, string text)
    {
        using var folder = new TempFolder();
        Write(folder);
        File.WriteAllText(folder[file], text);
        return Assert.Throws<InputException>(
            () => (RecordingFiles.Load(folder.Root), TrackFile.Load(folder[TrackFile.Name]))).Message;
    }
}

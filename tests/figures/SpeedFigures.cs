using System.Runtime.InteropServices;
using MeshTrack.Host.Recordings;
using MeshTrack.Host.Simulation.Networks;
using MeshTrack.Host.Simulation.Scenes;

namespace MeshTrack.Figures;

/// <summary>How fast this computer replays. It counts the whole process's time, so it runs alone.</summary>
internal static class SpeedFigures
{
    private const int Repeats = 9, HallSeconds = 10;

    private static readonly int[] HallCameras = [25, 250, 1000];

    public static IEnumerable<Block> Measure()
    {
        var onWifi = new ReplaySettings { Radio = Radio.Wifi, Range = HallScene.RadioRange };
        yield return Block.Table(
            "speed",
            [$"On {Processor()}", "Seconds"],
            [
                ["`apidis`, 60 s, every frame", Seconds(Subject.Apidis.Recording, new ReplaySettings())],
                .. HallCameras.Select(cameras => new[]
                {
                    $"Hall, {HallSeconds} s, {cameras:N0} cameras",
                    Seconds(HallScene.Generate(seed: 1, cameras, HallSeconds), onWifi),
                }),
            ]);
    }

    private static string Seconds(Recording recording, ReplaySettings settings)
    {
        var least = Enumerable.Range(0, Repeats).Min(_ =>
        {
            var before = Environment.CpuUsage.TotalTime;
            Replay.Play(recording, settings);
            return Environment.CpuUsage.TotalTime - before;
        });
        return $"{least.TotalSeconds:F2}";
    }

    private static string Processor()
    {
        const string Details = "/proc/cpuinfo";
        string? model = File.Exists(Details)
            ? File.ReadLines(Details).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return model?.Split(':', 2)[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}";
    }
}

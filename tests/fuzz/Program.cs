using MeshTrack.Tests.Fuzzing;
using SharpFuzz;

// The harness for afl-fuzz. docs/soak.md says how to run it.
switch (args)
{
    case ["samples", var name, var folder] when FuzzTargets.All.ContainsKey(name):
        Directory.CreateDirectory(folder);
        foreach (var (n, sample) in FuzzSamples.Of(name).Index())
            File.WriteAllBytes(Path.Combine(folder, $"{n}"), sample);
        return 0;

    case ["repeat", var name, var file] when FuzzTargets.All.TryGetValue(name, out var target):
        target(File.ReadAllBytes(file));
        return 0;

    case ["fuzz", var name] when FuzzTargets.All.TryGetValue(name, out var target):
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target(input.ToArray());
        });
        return 0;

    default:
        Console.Error.WriteLine("usage: samples TARGET FOLDER | fuzz TARGET | repeat TARGET FILE");
        Console.Error.WriteLine($"targets: {string.Join(", ", FuzzTargets.All.Keys)}");
        return 2;
}

using System.Diagnostics;

namespace MeshTrack.Tests.Support;

/// <summary>A process that runs beside a test, and is killed with it.</summary>
internal sealed class Background : IDisposable
{
    private readonly Process process;

    public Background(string program, string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment) start.Environment[name] = value;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Keep(Out, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(Error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();

        static void Keep(Transcript<string> lines, string line)
        {
            if (line is not null) lines.Enqueue(line);
        }
    }

    public StreamWriter In => process.StandardInput;

    public bool HasExited => process.HasExited;

    public Transcript<string> Out { get; } = [];

    public Transcript<string> Error { get; } = [];

    public static Background MeshTrack(string[] args, params (string, string)[] environment) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "meshtrack.dll"), .. args], environment);

    /// <summary>Asks it to stop, as a service manager would, and gives its exit code.</summary>
    public async Task<int> Stop()
    {
        using (Process.Start("sh", ["-c", $"kill -TERM {process.Id}"])) return await Exit();
    }

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return process.ExitCode;
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}

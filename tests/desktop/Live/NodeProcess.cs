using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace MeshTrack.Tests.Live;

/// <summary><c>meshtrack node</c> in a process of its own.</summary>
internal sealed class NodeProcess : IDisposable
{
    /// <summary>Only a hang should take this long, however loaded the machine is.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = [], errors = [];
    private int linesSeen;

    public NodeProcess(params object[] args)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "meshtrack.dll");
        process = Process.Start(new ProcessStartInfo("dotnet", [tool, "node", .. args.Select(arg => $"{arg}")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public StreamWriter In => process.StandardInput;

    public string Out => string.Join(Environment.NewLine, output);

    public string Error => string.Join(Environment.NewLine, errors);

    /// <summary>Waits for a line after the one last waited for, doing something about twenty times a second.</summary>
    public async Task<Match> Prints(string pattern, Action meanwhile = null) =>
        await TryPrints(pattern, meanwhile) ??
        throw new TimeoutException($"no line matched {pattern}\n{string.Join('\n', output.TakeLast(20))}\n{Error}");

    /// <summary>Null if the node ends or hangs first.</summary>
    public async Task<Match> TryPrints(string pattern, Action meanwhile = null)
    {
        for (var watch = Stopwatch.StartNew(); watch.Elapsed < Patience && !process.HasExited;)
        {
            foreach (string line in output.Skip(linesSeen))
            {
                linesSeen++;
                if (Regex.Match(line, pattern) is { Success: true } match) return match;
            }
            meanwhile?.Invoke();
            await Task.Delay(50, TestContext.Current.CancellationToken);
        }
        return null;
    }

    public async Task Exits(int code = 0)
    {
        await process.WaitForExitAsync(TestContext.Current.CancellationToken)
            .WaitAsync(Patience, TestContext.Current.CancellationToken);
        Assert.True(process.ExitCode == code, $"exit {process.ExitCode}: {Error}");
    }

    /// <summary>As a service manager does, with SIGTERM.</summary>
    public Task Terminate()
    {
        Assert.Equal(0, Signal(process.Id, 15));
        return Exits();
    }

    /// <summary>As a power cut does, with no chance to tidy up.</summary>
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

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);
}

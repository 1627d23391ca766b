using System.Runtime.InteropServices;

namespace MeshTrack.Host.Recordings;

/// <summary>
/// A folder of results that changes only when all of them are ready. Write each file to the path that
/// <see cref="Stage"/> gives, close it, and <see cref="Commit"/>. Without a commit, the folder stays as it was.
/// Ctrl-C abandons it, so a command that saves its results after Ctrl-C must make one only then.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string folder;
    private readonly string staging;
    private readonly Stack<string> createdFolders = [];
    private readonly SortedSet<string> names = new(StringComparer.Ordinal);
    private readonly Lock gate = new();
    private readonly PosixSignalRegistration[] signals;
    private bool abandoned;

    public OutputFolder(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder)) throw new InputException("the output folder's name is empty");
        this.folder = Path.GetFullPath(folder);

        // Inside the folder, so that a commit only renames, and needs no room on the disk.
        staging = Path.Combine(this.folder, $".meshtrack-{Guid.NewGuid():N}");
        Create(this.folder);

        // A signal ends the process without unwinding it. The handler waits for a commit to finish, or tidies up.
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM];
        signals = Array.ConvertAll(endings, signal => PosixSignalRegistration.Create(signal, _ => Abandon()));
    }

    /// <summary>Where to write the file that will be <paramref name="name"/>, a path relative to the folder.</summary>
    public string Stage(string name)
    {
        Remove(name);
        string path = Path.Combine(staging, "new", name);
        lock (gate)
        {
            if (abandoned) throw new OperationCanceledException();
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }
        return path;
    }

    /// <summary>Has the commit delete a file of an earlier run that this run does not replace.</summary>
    public void Remove(string name)
    {
        string target = Path.Combine(folder, name);
        if (Directory.Exists(target)) throw InputException.In(target, "a folder is in the way of this output file");
        names.Add(name);
    }

    public void Commit()
    {
        lock (gate)
        {
            if (abandoned) throw new OperationCanceledException();
            foreach (string name in names) Prepare(name);
            Stack<(string From, string To)> moves = [];
            try
            {
                // Every old file leaves before a new one comes, so that even a power cut never mixes two runs.
                foreach (string name in names)
                    Move(Path.Combine(folder, name), Path.Combine(staging, "old", name), moves);
                foreach (string name in names)
                    Move(Path.Combine(staging, "new", name), Path.Combine(folder, name), moves);
            }
            catch
            {
                foreach (var (from, to) in moves) File.Move(to, from);
                throw;
            }
            createdFolders.Clear();
        }
    }

    public void Dispose()
    {
        Abandon();
        foreach (var signal in signals) signal.Dispose();
    }

    private void Abandon()
    {
        lock (gate)
        {
            abandoned = true;
            try
            {
                if (Directory.Exists(staging)) Directory.Delete(staging, recursive: true);
                while (createdFolders.TryPop(out string? created)) Directory.Delete(created);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Someone else is using the folder. Failing to tidy must not hide how the run ended.
            }
        }
    }

    private void Prepare(string name)
    {
        string staged = Path.Combine(staging, "new", name);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(staging, "old", name))!);
        if (!File.Exists(staged)) return;
        using (var file = new FileStream(staged, FileMode.Open, FileAccess.Write)) file.Flush(flushToDisk: true);
        Create(Path.GetDirectoryName(Path.Combine(folder, name))!);
    }

    private void Create(string path)
    {
        if (Directory.Exists(path)) return;
        if (File.Exists(path)) throw InputException.In(path, "a file is in the way of the output folder");
        if (Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(path)) is { } parent) Create(parent);
        Directory.CreateDirectory(path);
        createdFolders.Push(path);
    }

    private static void Move(string from, string to, Stack<(string From, string To)> moves)
    {
        if (!File.Exists(from)) return;
        File.Move(from, to);
        moves.Push((from, to));
    }
}

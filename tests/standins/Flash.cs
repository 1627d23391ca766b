using System.Collections;

namespace MeshTrack.StandIns;

/// <summary>A board's files, by full path.</summary>
public sealed class Flash
{
    private readonly ArrayList _paths = new(), _contents = new();

    /// <summary>A file's bytes, or null if there is none.</summary>
    public byte[]? this[string path]
    {
        get => _paths.Contains(path) ? (byte[]?)_contents[_paths.IndexOf(path)] : null;
        set
        {
            if (_paths.Contains(path))
            {
                _contents[_paths.IndexOf(path)] = value;
                return;
            }

            _paths.Add(path);
            _contents.Add(value);
        }
    }
}

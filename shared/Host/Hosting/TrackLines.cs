using MeshTrack.Configuration;
using MeshTrack.Text;

namespace MeshTrack.Hosting;

/// <summary>
/// Prints the tracks of a report, a few at a time. A board's console blocks while it prints, and a crowd's lines all
/// at once would hold the loop up for a frame.
/// </summary>
internal sealed class TrackLines(TrackReport[] reports, NodeConfiguration configuration, IConsole console)
{
    /// <summary>So many lines are printed in so many ms, so a dozen people take less than two frames.</summary>
    private const int Lines = 3, EveryMs = 60;

    /// <summary>When the next lines are due.</summary>
    public long DueMs = long.MaxValue;

    private readonly TextLine _line = new(256);
    private readonly char[] _track = "track id=".ToCharArray();
    private readonly char[] _x = TextLine.Key("x"), _y = TextLine.Key("y");
    private readonly char[] _vx = TextLine.Key("vx"), _vy = TextLine.Key("vy");
    private readonly char[] _sxx = TextLine.Key("sxx"), _sxy = TextLine.Key("sxy"), _syy = TextLine.Key("syy");

    private int _next, _count;

    public void Begin(int count, long nowMs)
    {
        _next = 0;
        _count = count;
        Continue(nowMs);
    }

    public void Continue(long nowMs)
    {
        for (int i = 0; i < Lines && _next < _count; i++) PrintNext();
        DueMs = _next < _count ? nowMs + EveryMs : long.MaxValue;
    }

    /// <summary>Prints all that are left, so that no other line comes between them.</summary>
    public void Finish()
    {
        while (_next < _count) PrintNext();
        DueMs = long.MaxValue;
    }

    private void PrintNext()
    {
        TrackReport track = reports[_next++];
        _line.Clear().AddScaled(_track, track.Id, 0)
            .AddScaled(_x, configuration.OriginXMm + TextLine.Scale(track.X, 3), 3)
            .AddScaled(_y, configuration.OriginYMm + TextLine.Scale(track.Y, 3), 3)
            .AddFixed(_vx, track.Vx, 2).AddFixed(_vy, track.Vy, 2)
            .AddFixed(_sxx, track.Sxx, 4).AddFixed(_sxy, track.Sxy, 4).AddFixed(_syy, track.Syy, 4);
        console.WriteLine(_line.Characters, _line.Length);
    }
}

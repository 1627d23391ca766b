using MeshTrack.Cameras;

namespace MeshTrack.Tracks;

/// <summary>How one person looks to one of the tracker's own cameras.</summary>
internal sealed class CameraView
{
    /// <summary>The number of scores that their mean remembers.</summary>
    private const int ScoreMemory = 10;

    /// <summary>Their stature, in m; 0 until a box has shown it.</summary>
    public float Stature;

    /// <summary>True when their last box did not end at the feet.</summary>
    public bool HidesFeet;

    /// <summary>Their stature when they last walked, or 0.</summary>
    public float Standing;

    /// <summary>
    /// While their feet are hidden, the running mean of where the box's width puts them: 0 is where they would be if
    /// they stood, and 1 if they sat.
    /// </summary>
    public float Sitting;

    /// <summary>The running mean of their boxes' scores while they are new or at rest, or 0.</summary>
    public float Score;

    /// <summary>The evidence that this camera's silence has taken from them at rest, since it last saw them.</summary>
    public float Silence;

    private int _scores;

    /// <summary>Takes the box that the track starts from.</summary>
    public void Begin(Measurement m)
    {
        Outline outline = m.Outline;
        HidesFeet = !m.ShowsFeet;
        if (m.ShowsFeet && !outline.IsHeadCut) Stature = outline.StatureAt(outline.RangeOf(m));
    }

    /// <summary>Takes a box of someone who is new or at rest.</summary>
    public void Note(Measurement m)
    {
        if (_scores < ScoreMemory) _scores++;
        Score += (m.Score - Score) / _scores;
        Silence = 0;
    }

    public void Clear()
    {
        Stature = Standing = Sitting = Score = Silence = 0;
        HidesFeet = false;
        _scores = 0;
    }
}

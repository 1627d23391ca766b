using MeshTrack.Tracks;

namespace MeshTrack;

/// <summary>How often and how late a node's own frames really come, which may be slower than configured.</summary>
internal sealed class DetectorPace(int configuredMs)
{
    /// <summary>The time between frames, in ms: as configured, unless the last two gaps were much longer.</summary>
    public int PeriodMs = configuredMs;

    private readonly int _configuredMs = configuredMs;
    private long _arrivedMs = long.MinValue / 2, _gapMs;
    private int _latencyMs;

    // Whether the last frame came at a slow pace, and until when its people then wait.
    private bool _wasSlow;
    private int _newsMs;

    /// <summary>
    /// How much longer than usual a track must wait for a camera with this period, in ms. That allows for one frame
    /// that is missed or lost.
    /// </summary>
    public int WaitFor(int periodMs) => periodMs > _configuredMs ? 2 * (periodMs - _configuredMs) : 0;

    /// <summary>Notes a frame. False when it was captured too long ago, even for a detector this slow.</summary>
    public bool Take(long latencyMs, long nowMs)
    {
        long gapMs = nowMs - _arrivedMs, shorterMs = gapMs < _gapMs ? gapMs : _gapMs;
        bool isSlow = shorterMs > _configuredMs * 5 / 4 && shorterMs <= NodeLimits.LongestPeriodMs;
        PeriodMs = isSlow ? (int)shorterMs : _configuredMs;
        _arrivedMs = nowMs;

        // The time before a first frame is no gap, or one stall after it would seem to be the detector's pace.
        _gapMs = gapMs <= NodeLimits.LongestPeriodMs ? gapMs : 0;
        if (latencyMs > NodeLimits.LatenessMs + PeriodMs) return false;
        _latencyMs = latencyMs > 0 ? (int)latencyMs : 0;
        return true;
    }

    /// <summary>
    /// When a frame that arrives now was captured. A frame without boxes lags as much, lest time run back at the next.
    /// </summary>
    public long CaptureOf(long nowMs) => nowMs - _arrivedMs <= NodeLimits.LongestPeriodMs ? nowMs - _latencyMs : nowMs;

    /// <summary>
    /// Lets the people in this frame wait for the next of a detector that is slower than configured. Those who waited
    /// for this one wait no more if it has come early, as it does after stalls.
    /// </summary>
    public void Await(TrackTable tracks, int frameMs)
    {
        bool isSlow = PeriodMs != _configuredMs;
        if (!isSlow && !_wasSlow) return;
        int newsMs = frameMs + WaitFor(PeriodMs);
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            bool waits = isSlow ? track.Sighting != null && newsMs - track.NewsMs > 0 : track.NewsMs == _newsMs;
            if (waits) track.NewsMs = track.HopMs = newsMs;
        }

        _wasSlow = isSlow;
        _newsMs = newsMs;
    }
}

using MeshTrack.Cameras;
using MeshTrack.Numerics;

namespace MeshTrack.Tracks;

/// <summary>
/// One person, as one node believes. Times are on the node's own clock, wrap around, and are compared only by
/// subtraction.
/// </summary>
internal sealed class Track(int slot, int cameras)
{
    /// <summary>The hop distance of a node that has heard of no camera that sees the target.</summary>
    public const int Unreached = 255;

    /// <summary>Fixed for this object, so that a rule can keep data of its own for each track.</summary>
    public readonly int Slot = slot;

    /// <summary>Mean and covariance at <see cref="TimeMs"/>.</summary>
    public readonly Moments State = new();

    /// <summary>The position that <see cref="Estimator.Locate"/> last predicted.</summary>
    public readonly Spot Predicted = new();

    public int Id;

    /// <summary>Equals <see cref="Id"/> while that is senior; see <see cref="TrackIds"/>.</summary>
    public int SeniorId;

    public int TimeMs;

    /// <summary>
    /// Measurements sent before this time may be in the state already, through a neighbour's estimate.
    /// </summary>
    public int CoveredMs;

    /// <summary>When this node started or adopted the track, if that was in the last day or two.</summary>
    public int StartedMs;

    /// <summary>When any camera last detected the person.</summary>
    public int SeenMs;

    /// <summary>When the track starts to coast: later than that by what the radio may delay the next news.</summary>
    public int NewsMs;

    /// <summary>The frame period of the camera that last detected them, in ms; 0 if only relays have told.</summary>
    public int PeriodMs;

    /// <summary>The log-odds that the person is there.</summary>
    public float Evidence;

    public bool Confirmed;

    /// <summary>Radio hops to the nearest camera that sees the person, and when that last held.</summary>
    public int Hop, HopMs;

    /// <summary>
    /// Which cameras detected the person, one bit each, in one scan of each of the last few spans of time.
    /// </summary>
    public long Hits;

    /// <summary>The last scan that held a record of this track, so that no scan pairs with it twice.</summary>
    public int PairedScan;

    /// <summary>The last scan whose record of this track lay close to it, and was no detection.</summary>
    public int HearsayScan;

    /// <summary>Rises while neighbours use this track's id for someone else.</summary>
    public int Dissent;

    /// <summary>A neighbour calls the person by a younger id, and must be told of this one.</summary>
    public bool Objects;

    /// <summary>One for each of the tracker's own cameras.</summary>
    public readonly CameraView[] Views = MakeViews(cameras);

    /// <summary>Where the person has stayed, or where the track started.</summary>
    public float AnchorX, AnchorY;

    /// <summary>How long they have been seen there.</summary>
    public int StillMs;

    /// <summary><see cref="StillMs"/> for someone at rest, and 0 for someone on the move.</summary>
    public int RestMs;

    /// <summary>The factor on the motion noise that fits this person.</summary>
    public float Agility = 1;

    /// <summary>Their velocity when it was last sampled, and when that was.</summary>
    public float SampledU, SampledV;
    public int SampledMs;

    /// <summary>When a camera last looked this way and detected nobody.</summary>
    public int MissedMs;

    /// <summary>That camera's bit.</summary>
    public long MissedBy;

    /// <summary>When a camera that is known to see that far last did, or a second one that is not.</summary>
    public int MissedInSightMs;

    /// <summary>This node's own measurement in its latest frame, if it had one.</summary>
    public Measurement? Sighting;

    /// <summary>What this node's latest frame added to <see cref="Evidence"/>.</summary>
    public float OwnEvidence;

    /// <summary>
    /// <see cref="SeenMs"/> as it is told to neighbours. While a slow or late camera's next news is not yet due it is
    /// later, since nodes further on must not give up either.
    /// </summary>
    public int HeardMs() => NewsMs - NodeLimits.BurstMs - SeenMs > 0 ? NewsMs - NodeLimits.BurstMs : SeenMs;

    /// <summary>Compares the person's speed with one in m/s.</summary>
    public bool IsSlowerThan(float speed) => State.U * State.U + State.V * State.V < speed * speed;

    /// <summary>Brings every stamp that can be older up to a time, so that none is left to wrap around.</summary>
    public void ForgetBefore(int timeMs)
    {
        StartedMs = Later(StartedMs, timeMs);
        CoveredMs = Later(CoveredMs, timeMs);
        HopMs = Later(HopMs, timeMs);
        SampledMs = Later(SampledMs, timeMs);
        MissedMs = Later(MissedMs, timeMs);
        MissedInSightMs = Later(MissedInSightMs, timeMs);
    }

    private static int Later(int aMs, int bMs) => aMs - bMs < 0 ? bMs : aMs;

    private static CameraView[] MakeViews(int cameras)
    {
        var views = new CameraView[cameras];
        for (int i = 0; i < cameras; i++) views[i] = new CameraView();
        return views;
    }
}

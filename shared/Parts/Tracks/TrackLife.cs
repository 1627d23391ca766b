using MeshTrack.Cameras;
using MeshTrack.Numerics;
using static MeshTrack.Tracks.LifeSettings;

namespace MeshTrack.Tracks;

/// <summary>Tells a fusion rule that a slot holds a new track.</summary>
internal delegate void TrackStarted(Track track);

/// <summary>
/// Birth, confirmation, merging and death. A scan is one frame of one camera, this node's or a neighbour's; each adds
/// evidence to the tracks that it detects and takes some from those that it should have detected.
/// </summary>
internal sealed class TrackLife(
    TrackTable tracks, TrackIds ids, Estimator estimator, NodeCounters counters, int framePeriodMs)
{
    /// <summary><see cref="Track.Hits"/> holds four spans of this many cameras. More cameras share bits.</summary>
    private const int CameraBits = 15;
    private const long Span = (1L << CameraBits) - 1;
    private const long Remembered = (1L << 4 * CameraBits) - 1;

    private const int DayMs = 86_400_000;

    /// <summary>The number of the scan being taken in.</summary>
    public int Scan;

    /// <summary>The bit of the camera whose look it is.</summary>
    public long Camera;

    /// <summary>When the tracks that the scan detects start to coast, in ms.</summary>
    public int NewsMs;

    /// <summary>The time between that camera's frames, in ms.</summary>
    public int PeriodMs = framePeriodMs;

    public TrackStarted? Started;

    /// <summary>
    /// How long a tentative track, or a hop distance, lasts without news: a slow detector needs longer.
    /// </summary>
    public readonly int PatienceMs = Longer(TentativeMs, framePeriodMs * 3 / 2);

    /// <summary>After this long without news, someone at rest gives way to whoever is being followed.</summary>
    public readonly int StaleMs = 3 * Longer(TentativeMs, framePeriodMs * 3 / 2);

    public readonly FormerIds Former = new(2 * Longer(TentativeMs, framePeriodMs));

    private readonly int _coastMs = Longer(CoastMs, framePeriodMs - 1);
    private readonly int _seekMs = Longer(SeekMs, framePeriodMs * 5 / 2);
    private readonly int _keepMs = Longer(KeepMs, framePeriodMs * 4);

    // The cameras that have scanned in this span, and when each first did. Only that scan sets bits in a track's hits:
    // were all to count, a camera whose one box goes to two tracks by turns would seem to see two people.
    private readonly int[] _firstScanMs = new int[CameraBits];
    private long _scanned, _hitBit;

    /// <summary>Starts a track, whose state the caller sets. Null when the table is full of better ones.</summary>
    public Track? Start(int id, int timeMs)
    {
        if (tracks.Count == tracks.Items.Length && !Evict(timeMs)) return null;
        counters.TracksStarted++;
        Track track = tracks.Items[tracks.Count++];
        track.Id = id;
        track.SeniorId = -1;
        track.TimeMs = track.StartedMs = track.SeenMs = track.NewsMs = track.HopMs = timeMs;
        track.CoveredMs = timeMs - NodeLimits.LatenessMs;
        track.Evidence = StartEvidence;
        track.Confirmed = track.Objects = false;
        track.Hop = Track.Unreached;
        track.Hits = 0;
        track.PeriodMs = 0;
        track.Dissent = 0;
        track.PairedScan = Scan;
        track.HearsayScan = Scan - 1;
        track.Sighting = null;
        track.OwnEvidence = 0;
        track.StillMs = track.RestMs = 0;
        track.Agility = estimator.Agility * Gait.CalmOf(PeriodMs);
        track.SampledMs = timeMs - 2 * NodeLimits.LatenessMs;
        track.MissedMs = track.MissedInSightMs = timeMs - PatienceMs - NodeLimits.LatenessMs;
        foreach (CameraView view in track.Views) view.Clear();
        Started?.Invoke(track);
        return track;
    }

    /// <summary>Starts a scan by a camera: 0 for the node's own, and from 1 for its neighbours'.</summary>
    /// <remarks>A later consensus round is a scan too, but one that detects nobody.</remarks>
    public void BeginScan(int camera, int timeMs, int newsMs, int periodMs, bool detects = true)
    {
        Scan++;
        NewsMs = newsMs;
        PeriodMs = periodMs;
        camera %= CameraBits;
        Camera = 1L << camera;
        if (detects && (_scanned & Camera) == 0)
        {
            _firstScanMs[camera] = timeMs;
            _scanned |= Camera;
        }

        _hitBit = detects && _firstScanMs[camera] == timeMs ? Camera : 0;
    }

    /// <summary>The current scan, by a camera <paramref name="hop"/> hops from here, detected the person.</summary>
    public void Hit(Track track, float evidence, int hop, int timeMs)
    {
        track.Hits |= _hitBit;
        track.PeriodMs = PeriodMs;
        if (timeMs - track.SeenMs > 0) track.SeenMs = timeMs;
        if (NewsMs - track.NewsMs > 0) track.NewsMs = NewsMs;
        if (track.Evidence < MaxEvidence || evidence < 0)
        {
            evidence += track.Evidence;
            track.Evidence = evidence < LostEvidence ? LostEvidence : evidence < MaxEvidence ? evidence : MaxEvidence;
        }

        // What two cameras detect is a person, whether or not it moves.
        if (!track.Confirmed && ConfirmEvidence <= track.Evidence && OthersWhoSee(track) != 0) Confirm(track, timeMs);

        if (hop > track.Hop) return;
        if (hop < track.Hop || NewsMs - track.HopMs > 0) track.HopMs = NewsMs;
        track.Hop = hop;
    }

    /// <summary>The current scan should have detected the person, and did not.</summary>
    public void Miss(Track track, float evidence, int timeMs)
    {
        // One camera that is not known to see so far may face a wall. Two seldom both do.
        bool isSeconded = track.MissedBy != Camera && timeMs - track.MissedMs <= PatienceMs;
        if (evidence < MissSettings.GuessEvidence || isSeconded) track.MissedInSightMs = timeMs;
        track.MissedBy = Camera;

        // However many frames a fast camera has, its misses count as a few for each frame of a slow one that sees.
        int spanMs = MissesPerFrame * PeriodMs;
        if (spanMs < track.PeriodMs) evidence = evidence * spanMs / track.PeriodMs;
        evidence += track.Evidence;
        float least = track.Confirmed ? LostEvidence : EndEvidence;
        track.Evidence = evidence < least ? least : evidence;
        track.MissedMs = timeMs;
    }

    /// <summary>This node's camera finds that a track is no person's. Its next record tells the neighbours.</summary>
    public static void Disbelieve(Track track) => track.Evidence = track.OwnEvidence = RefutingEvidence;

    /// <summary>
    /// Puts off the coasting of someone whom another person hides. False when they have been hidden too long, or are
    /// so new that they may be that person's double.
    /// </summary>
    public static bool Await(Track track, int timeMs)
    {
        if (!IsEstablished(track) || timeMs - track.SeenMs > HiddenMs) return false;
        if (timeMs - track.NewsMs > 0) track.NewsMs = timeMs;
        return true;
    }

    /// <summary>True for someone who has been followed long enough to be given the benefit of a doubt.</summary>
    public static bool IsEstablished(Track track) => track.Confirmed && track.SeenMs - track.StartedMs > EstablishedMs;

    /// <summary>
    /// The cameras, other than the one that scans, that detected the person lately: one bit each.
    /// </summary>
    public long OthersWhoSee(Track track) => (track.Hits | (track.Hits >> CameraBits)) & Span & ~Camera;

    /// <summary>Takes a hop distance that is no longer than the one held. That grows when it is not renewed.</summary>
    public static void ProposeHop(Track track, int hop, int timeMs)
    {
        if (track.Hop < hop || (track.Hop == hop && timeMs - track.HopMs < 0)) return;
        track.Hop = hop;
        track.HopMs = timeMs;
    }

    /// <summary>True when just one camera has detected the person lately.</summary>
    public static bool IsSeenByOne(Track track)
    {
        long cameras = track.Hits | (track.Hits >> 2 * CameraBits);
        cameras = (cameras | (cameras >> CameraBits)) & Span;
        return cameras != 0 && (cameras & (cameras - 1)) == 0;
    }

    /// <summary>True for the tracks that a node reports. A lost one is kept a while longer, to find it again.</summary>
    public bool IsPresent(Track track, int timeMs)
    {
        if (!track.Confirmed || track.Evidence < ReportEvidence) return false;
        int overdueMs = timeMs - track.NewsMs;
        if (overdueMs <= 0) return true;
        if (track.RestMs > 0) return overdueMs <= _coastMs + StayMsOf(track);
        if (overdueMs > _coastMs) return false;

        // News that comes through relays is old already, and by now they may have turned.
        int unseenMs = timeMs - track.SeenMs;
        return track.Hop < 2 || unseenMs <= 0 || track.IsSlowerThan(1000 * RelayedCoastMetres / unseenMs);
    }

    /// <summary>
    /// True while a track may take other ids' records. After that it could be nearly anywhere, or may only have left
    /// this node's range, and must not lend a stranger its id.
    /// </summary>
    public bool IsCurrent(Track track, int timeMs) => timeMs - track.NewsMs <= PatienceMs || track.RestMs > 0;

    /// <summary>True while a track may take a camera's boxes, which is for a little longer.</summary>
    public bool IsSought(Track track, int timeMs) => timeMs - track.NewsMs <= _seekMs || track.RestMs > 0;

    /// <summary>Makes a track one that is reported, under the id of whoever was lost where it began.</summary>
    public void Confirm(Track track, int timeMs)
    {
        track.Confirmed = true;
        Track? lost = Returns.Find(tracks, track, timeMs);
        if (lost == null) return;
        int id = lost.Id;
        Retire(lost, timeMs);
        track.Id = id;
        track.SeniorId = lost.SeniorId;
    }

    /// <summary>Frees a track's id at once. The track itself ends at the next upkeep.</summary>
    public void Retire(Track track, int timeMs)
    {
        track.Id = ids.Next();
        track.Confirmed = false;
        track.RestMs = 0;
        track.Evidence = EndEvidence;
        track.SeenMs = track.NewsMs = timeMs - _keepMs;
    }

    /// <summary>Ends the tracks that are lost, and starts a new span of time for the rest.</summary>
    public void Age(int timeMs)
    {
        _scanned = 0;
        Track[] items = tracks.Items;
        for (int i = tracks.Count - 1; i >= 0; i--)
        {
            Track track = items[i];
            track.Hits = (track.Hits << CameraBits) & Remembered;
            if (timeMs - track.StartedMs > 2 * DayMs) track.ForgetBefore(timeMs - DayMs);
            int unseenMs = timeMs - track.NewsMs;

            // Someone whom no camera sees is no further from the cameras than they were.
            if (timeMs - track.HopMs > PatienceMs && track.Hop < Track.Unreached &&
                (unseenMs <= PatienceMs || !IsPresent(track, timeMs)))
            {
                track.Hop++;
                track.HopMs = unseenMs < PatienceMs / 2 ? track.NewsMs : timeMs - PatienceMs / 2;
            }

            if (!track.Confirmed && IsStuck(track, timeMs))
            {
                tracks.RemoveAt(i);
                continue;
            }

            if (0 <= timeMs - track.SeenMs && unseenMs <= PatienceMs) continue;
            if (unseenMs > LifeMsOf(track) || timeMs - track.SeenMs < -NodeLimits.LeadMs) tracks.RemoveAt(i);
        }
    }

    private static int Longer(int a, int b) => a < b ? b : a;

    private static int StayMsOf(Track track)
    {
        int stayMs = (int)(StayFactor * (track.RestMs - PauseMs));
        return stayMs < 0 ? 0 : stayMs < LongestStayMs ? stayMs : LongestStayMs;
    }

    /// <summary>
    /// True for a tentative track that has long had boxes and is still doubted. It may misread them, and only a new
    /// track would read them afresh.
    /// </summary>
    private bool IsStuck(Track track, int timeMs) =>
        track.Evidence < 0 && timeMs - track.StartedMs > StuckMs + PatienceMs;

    /// <summary>How long a track is kept with no news.</summary>
    private int LifeMsOf(Track track)
    {
        if (!track.Confirmed) return PatienceMs;
        return track.RestMs > 0 ? _keepMs + RestKeepMs + 3 * StayMsOf(track) : _keepMs;
    }

    /// <summary>Makes room by ending the least likely track, if a new one would be likelier.</summary>
    private bool Evict(int timeMs)
    {
        counters.TracksOverCapacity++;
        int weakest = -1;
        float least = Scalar.Huge;
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            bool doubtful = track.Evidence < 0 || timeMs - track.SeenMs > PatienceMs;
            if (!doubtful || track.PairedScan == Scan || least <= track.Evidence) continue;
            least = track.Evidence;
            weakest = i;
        }

        if (weakest < 0) return false;
        tracks.RemoveAt(weakest);
        return true;
    }
}

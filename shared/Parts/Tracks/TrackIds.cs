namespace MeshTrack.Tracks;

/// <summary>
/// Makes network-wide track ids: a 20-bit logical clock above the 11-bit id of the node that started the track. Every
/// datagram carries its sender's clock, so all nodes agree which of two ids is older without agreeing on the time.
/// </summary>
/// <remarks>
/// The top of the clock's range is provisional. A node counts there until it learns its network's clock, so its ids
/// are younger than any in use; and in the upper half of that until it has heard anyone at all. An id that outlives its
/// turn of the clock would seem young too: it is marked as senior, and outranks all that are not. So is a provisional
/// id that no neighbour has replaced in good time, and so, lest it replace them, are the ids that it comes to meet.
/// </remarks>
internal sealed class TrackIds(TrackTable tracks, int node, int boot)
{
    public const int ClockMask = (1 << 20) - 1;

    /// <summary>The least provisional clock. A network's clock wraps just before it.</summary>
    public const int FirstProvisional = ClockMask + 1 - (1 << 16);

    private const int FirstUnheard = FirstProvisional + (1 << 15);
    private const int NodeBits = 11;
    private const int HalfTurn = 1 << 19;
    private const int NearWrap = 1 << 12;

    /// <summary>Sets each boot of a node apart, so that it does not make an id of its last boot again.</summary>
    private const int BootStride = 40503;

    /// <summary>
    /// How long after it first hears a neighbour a node waits for older ids, in ms. If that one is new too, there is
    /// likely no network yet, and they must found one. Otherwise the slowest camera has time to speak twice.
    /// </summary>
    private const int FoundingMs = 1500, ProbationMs = 2 * NodeLimits.LongestPeriodMs;

    public int Clock = FirstUnheard + (((boot & 0x7FFF) * BootStride) & 0x3FFF);

    private bool _hasHeard, _isSettled;
    private long _settlesMs;

    /// <summary>True when a was made before b, within one turn. Of two different ids exactly one is.</summary>
    /// <remarks>
    /// Only ids that lie close to the wrap are compared across it. Were all compared round the circle, three ids from
    /// unrelated clocks could each be older than the next, and replace one another for ever.
    /// </remarks>
    public static bool IsOlder(int a, int b)
    {
        int lead = (b >> NodeBits) - (a >> NodeBits);
        return lead > ClockMask - NearWrap || lead < NearWrap - ClockMask ? b < a : a < b;
    }

    /// <summary>True when an id, senior or not, wins against a track's.</summary>
    public static bool Outranks(int id, bool isSenior, Track track) =>
        isSenior == (track.Id == track.SeniorId) ? IsOlder(id, track.Id) : isSenior;

    /// <summary>True for an id that was made before its node knew the network's clock, and must still yield.</summary>
    public static bool IsNewcomers(int id, bool isSenior) => !isSenior && id >> NodeBits >= FirstProvisional;

    /// <summary>True for an id that was made before its node had heard anyone.</summary>
    public static bool IsUnheard(int id) => id >> NodeBits >= FirstUnheard;

    /// <summary>An id that no track here has.</summary>
    public int Next()
    {
        while (true)
        {
            if (Clock == FirstProvisional - 1 || Clock == ClockMask) Wrap(1);
            else Clock++;
            int id = (Clock << NodeBits) | node;
            if (tracks.Find(id) == null) return id;
        }
    }

    /// <summary>Catches up with a neighbour's clock.</summary>
    public void Witness(int clock, long nowMs)
    {
        if (!_isSettled) Wait(clock, nowMs);
        if (clock != Clock) Follow(clock, (int)nowMs);
    }

    private void Wait(int clock, long nowMs)
    {
        if (!_hasHeard)
        {
            _hasHeard = true;
            _settlesMs = nowMs + (clock < FirstProvisional ? ProbationMs : FoundingMs);
            if (Clock >= FirstUnheard) Clock -= FirstUnheard - FirstProvisional;
        }
        if (nowMs >= _settlesMs) Settle();
    }

    private void Follow(int clock, int nowMs)
    {
        if (clock - Clock > NearWrap || Clock - clock > NearWrap) Defend(nowMs);

        // A network's clock replaces a provisional one, and never the other way round.
        if (Clock >= FirstProvisional)
        {
            if (clock < FirstProvisional || (clock > Clock && clock < FirstUnheard)) Clock = clock;
        }
        else if (clock < FirstProvisional && ((clock - Clock) & ClockMask) < HalfTurn)
        {
            if (clock < Clock) Wrap(clock);
            else Clock = clock;
        }
    }

    /// <summary>Makes the ids in use senior, on hearing a node that has been counting apart from this one.</summary>
    private void Defend(int nowMs)
    {
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            bool isInUse = track.Confirmed && nowMs - track.StartedMs > FoundingMs;
            if (isInUse && !IsUnheard(track.Id)) track.SeniorId = track.Id;
        }
    }

    /// <summary>Starts a new turn. The provisional ids of other nodes do not belong to the old one.</summary>
    private void Wrap(int clock)
    {
        MakeSenior(clock + 1, Clock < FirstProvisional ? FirstProvisional - 1 : ClockMask);
        Clock = clock;
    }

    /// <summary>Makes the provisional ids that are left last, and founds a network if none has been heard.</summary>
    private void Settle()
    {
        _isSettled = true;
        MakeSenior(FirstProvisional, ClockMask);

        // It starts low, where a released node too takes it to lie ahead of a provisional clock.
        if (Clock >= FirstProvisional) Clock = ((boot & 0x7FFF) * BootStride) & (HalfTurn / 2 - 1);
    }

    private void MakeSenior(int firstClock, int lastClock)
    {
        for (int i = 0; i < tracks.Count; i++)
        {
            Track track = tracks.Items[i];
            int clock = track.Id >> NodeBits;
            if (firstClock <= clock && clock <= lastClock) track.SeniorId = track.Id;
        }
    }
}

namespace MeshTrack.Tracks;

/// <summary>When tracks start, are reported, merge and end. Evidence is log-odds.</summary>
internal static class LifeSettings
{
    /// <summary>A box that scores less can keep a track going, but not start one.</summary>
    public const float StartScore = 0.3f;

    /// <summary>A track starts at the first; each box adds the second, and the third times its score.</summary>
    public const float StartEvidence = -2.3f, HitEvidence = -0.47f, ScoreEvidence = 2.4f;

    /// <summary>
    /// A box that is too narrow for a body, as a picture's is, adds this less for each squared deviation.
    /// </summary>
    public const float NarrowEvidence = 0.49f;

    /// <summary>What a new track gets for a second box on someone, or for a box that may be a picture's.</summary>
    public const float DoubtfulEvidence = -0.25f;

    /// <summary>With less evidence than this, even a confirmed track gets no more from a second box.</summary>
    public const float SureEvidence = 7f;

    /// <summary>A box with hidden feet and a greater variance than this, in m², gives only a bearing.</summary>
    public const float UnplacedVariance = 1.3f;

    /// <summary>A box that shows less of a body than this, in m, may be a picture's.</summary>
    public const float HeadMetres = 0.7f;

    /// <summary>What has been at rest this long, in ms, is asked again whether it is a person.</summary>
    public const int ReviewMs = 5000;

    /// <summary>To be confirmed, and to go on being reported.</summary>
    public const float ConfirmEvidence = 2.4f, ReportEvidence = 2.2f;

    /// <summary>The ceiling, a confirmed track's floor, and where a tentative one ends.</summary>
    public const float MaxEvidence = 9f, LostEvidence = -3.4f, EndEvidence = -3f;

    /// <summary>Outweighs all that any node has for a track, and still fits a datagram.</summary>
    public const float RefutingEvidence = -15f;

    /// <summary>How long someone who was moving is reported unseen, and how long a tentative track lasts.</summary>
    public const int CoastMs = 460, TentativeMs = 540;

    /// <summary>How far, in m, someone known through relays coasts from where they were last seen.</summary>
    public const float RelayedCoastMetres = 1.8f;

    /// <summary>How long boxes are offered to someone who is unseen, and how long their id is kept for them.</summary>
    public const int SeekMs = 1150, KeepMs = 4200;

    /// <summary>How much longer the id of someone who had stopped is kept.</summary>
    public const int RestKeepMs = 10_000;

    /// <summary>Someone followed for the first time, in ms, is awaited behind another person for the second.</summary>
    public const int EstablishedMs = 3000, HiddenMs = 1500;

    /// <summary>The share of a miss that counts meanwhile.</summary>
    public const float HiddenMissShare = 0.33f;

    /// <summary>Someone at rest is reported unseen for this many times as long as they rested, up to a limit.</summary>
    public const float StayFactor = 3f;
    public const int LongestStayMs = 20_000;

    /// <summary>So much of a rest, in ms, is a mere pause, and does not count.</summary>
    public const int PauseMs = 700;

    /// <summary>
    /// A detector misses someone at rest frame after frame. So a miss counts only this share while another camera sees
    /// them, and a camera's whole silence takes at most this much evidence while none does.
    /// </summary>
    public const float RestMissShare = 0.45f, SilenceEvidence = 3f;

    /// <summary>The share of a miss that counts when a wall may have come between.</summary>
    public const float WalledMissShare = 0.2f;

    /// <summary>The most misses of one camera that count between two frames of another that sees the person.</summary>
    public const int MissesPerFrame = 2;

    /// <summary>
    /// What does not move is a person only if it scores at least this share of what people usually do.
    /// </summary>
    public const float StillScoreShare = 0.85f;

    /// <summary>A box that overlaps another this much may score low because its person is partly hidden.</summary>
    public const float HidingOverlap = 0.03f;

    /// <summary>Something short may be a picture, and must move this many times as far.</summary>
    public const float ShortArrival = 4.6f;

    /// <summary>
    /// A box whose area lies this much inside another's, and is nearly as wide, is a part of that person.
    /// </summary>
    public const float PartShare = 0.72f;

    /// <summary>Unless two cameras put them this many m apart, as in a queue.</summary>
    public const float ApartMetres = 0.7f;

    /// <summary>A new track has moved once it is this far from its start: in m, and in squared deviations.</summary>
    public const float ArrivalMetres = 0.26f, ArrivalGate = 2.6f;

    /// <summary>For this long after a camera starts, people may be anywhere without having arrived.</summary>
    public const int StartUpMs = 10_000;

    /// <summary>How long a box that does not move must last to be a seated person's, at start-up or later.</summary>
    public const int SeatedMs = 1500, StillMs = 2500;

    /// <summary>One that stands upright while other cameras miss it is a fixture after this long.</summary>
    public const int FixtureMs = 2000;

    /// <summary>A new track that is still doubted after this long starts over.</summary>
    public const int StuckMs = 2500;

    /// <summary>
    /// A newcomer is someone who was lost if they appear this near to where that one should be: so many m, plus a
    /// share of the way that they would have gone, plus so many m for each second unseen.
    /// </summary>
    public const float ReturnMetres = 1f, ReturnShare = 0.58f, ReturnSpeed = 0.16f;

    /// <summary>Or if they are within so many m of where that one was last seen, and under so many m/s.</summary>
    public const float StopMetres = 1f, StopSpeed = 0.4f;

    /// <summary>
    /// Walkers are one person only if their velocities' product, in m²/s², is above this.
    /// </summary>
    public const float LeastHeading = -0.1f;

    /// <summary>A newcomer has no heading while their velocity's variance, in m²/s², is above this.</summary>
    public const float HeadingVariance = 0.8f;

    /// <summary>They must then be no further behind than so many m, plus this share of the way unseen.</summary>
    public const float BehindMetres = 0.3f, BehindShare = 0.4f;

    /// <summary>
    /// Squared Mahalanobis distances for duplicates; the second when only one camera vouches for one of them.
    /// </summary>
    public const float MergeGate = 3.8f, DisputedMergeGate = 9.4f;

    /// <summary>Tracks further apart than this, in m, are two people's, however vague they are.</summary>
    public const float MergeMetres = 1f;

    /// <summary>The gap that bias alone can put between duplicates, in m².</summary>
    public const float MergeVariance = 0.02f;

    /// <summary>The most that duplicates known only from relays can lie apart, in m.</summary>
    public const float RelayedMergeMetres = 0.6f;

    /// <summary>How often tracks are aged; and how often gaits are followed and duplicates merged.</summary>
    public const int UpkeepMs = 230, MergeMs = 600;

    /// <summary>When duplicates are likely, tracks within so many m are merged in each of so many frames.</summary>
    public const float QuickMergeMetres = 0.4f;
    public const int UnsettledFrames = 8;
}

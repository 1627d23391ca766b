using MeshTrack.Association;
using MeshTrack.Numerics;

namespace MeshTrack;

/// <summary>
/// The tracker's model of people and detectors. One set of values serves every site; only the papers' experiments,
/// which state models of their own, change them.
/// </summary>
internal sealed class Tuning
{
    /// <summary>The papers' setting: targets are given, and are never started, merged, renamed or ended.</summary>
    public bool KnownTargets { get; set; }

    /// <summary>
    /// Linearise the camera at the predicted position (EIF), not at the measurement (IF on the ground).
    /// </summary>
    public bool Extended { get; set; }

    /// <summary>The rate of average consensus times the greatest degree, c Δmax, as the papers choose it.</summary>
    public float ConsensusRate = 0.65f;

    /// <summary>For a paper that gives Q outright: its value for a step of one second.</summary>
    public Gaussian? ProcessNoise;

    /// <summary>For a paper that gives its own model of clutter.</summary>
    public ClutterModel? Clutter { get; set; }

    // Motion.

    /// <summary>q² = MotionNoise + SpeedNoise · speed², in m²/s³.</summary>
    public float MotionNoise = 0.9f, SpeedNoise = 0.15f;

    /// <summary>Of a new track's velocity along each axis, in m²/s².</summary>
    public float StartSpeedVariance = 1.2f;

    /// <summary>
    /// Error that no averaging removes, such as calibration's, in m². It is added to what is reported.
    /// </summary>
    public float SteadyVariance = 0.008f;

    // A foot point's noise.

    /// <summary>Across and down the image, in box heights squared.</summary>
    public float FootVarianceU = 0.0015f, FootVarianceV = 0.0027f;

    /// <summary>Added in the image, in pixels², and then on the ground, in m².</summary>
    public float PixelVariance = 1f, GroundVariance = 0.023f;

    /// <summary>A foot point vaguer than this, in m², is dropped.</summary>
    public float MaxMeasurementVariance = 400f;

    /// <summary>
    /// The variance grows by these times 1 - score, and times the square of the share of the feet that is hidden.
    /// </summary>
    public float DoubtNoise = 2.7f, HiddenNoise = 8f;

    /// <summary>The variance's factor for a box cut by the image's bottom, or side.</summary>
    public float CutNoise = 11f, SideCutNoise = 3f;

    /// <summary>Past this squared Mahalanobis distance a measurement counts for less, in proportion.</summary>
    public float OutlierDistance = 6f;

    // What a node learns of its detector.

    /// <summary>
    /// Where learning starts: the box's bottom below the feet, in box heights, and the share of lean.
    /// </summary>
    public float FootShift = 0.025f, LeanShare = 0.3f;

    /// <summary>The step for each box, at first and in the end.</summary>
    public float FirstLearningRate = 0.02f, LearningRate = 0.0025f;

    /// <summary>How strongly the shifts, and the share of lean, are drawn back to where they started.</summary>
    public float LearningPull = 0.6f, LeanPull = 0.1f;

    /// <summary>Makes up for lean being a small number.</summary>
    public float LeanGain = 30f;

    /// <summary>Errors past this, in box heights squared, teach nothing.</summary>
    public float LearningGate = 0.06f;

    /// <summary>The rate of misses at first, its floor, and the number of looks that it remembers.</summary>
    public float FirstMissRate = 0.1f, LeastMissRate = 0.14f, MissMemory = 40f;

    /// <summary>Of the relative change in one person's stature: at first, and its floor.</summary>
    public float StatureVariance = 0.005f, LeastStatureVariance = 0.0001f;

    /// <summary>The weight of each box in a track's stature.</summary>
    public float StatureRate = 0.07f;

    // Trust in the camera.

    /// <summary>Within this squared Mahalanobis distance a box agrees with the other cameras.</summary>
    public float AgreementDistance = 7f;

    /// <summary>The limits on the share of boxes that disagree, and on their mean error in box heights.</summary>
    public float DistrustShare = 0.45f, DistrustOffset = 0.2f;

    /// <summary>The number of comparisons remembered.</summary>
    public float TrustMemory = 40f;

    // Association. Gates are squared Mahalanobis distances, and costs twice a negative log-likelihood.

    /// <summary>For boxes: tried first, and before a track is started.</summary>
    public float NearGate = 12f, Gate = 55f;

    /// <summary>ν of the Student's t.</summary>
    public float TailShape = 3f;

    /// <summary>The cost of leaving a box unmatched, and of each unit of evidence that a track lacks.</summary>
    public float NewTrackCost = 16f, DoubtCost = 0.6f;

    /// <summary>The scale of a change in stature, in its variances, and the most that it can count.</summary>
    public float StatureTail = 3f, StatureCap = 0.8f;

    /// <summary>For a neighbour's record, against the track of the same id or of another.</summary>
    public float SameIdGate = 60f, OtherIdGate = 9f;

    /// <summary>For duplicates; the second when only one camera vouches for one of them.</summary>
    public float MergeGate = 5f, DisputedMergeGate = 16f;

    /// <summary>The gap that bias alone can put between duplicates, in m².</summary>
    public float MergeVariance = 0.02f;

    /// <summary>The most that duplicates known only from relays can lie apart, in m.</summary>
    public float RelayedMergeMetres = 0.6f;

    // Existence. Evidence is log-odds.

    /// <summary>A box that scores less can keep a track going, but not start one.</summary>
    public float StartScore = 0.45f;

    /// <summary>A track starts at the first; each box adds the second, and the third times its score.</summary>
    public float StartEvidence = -2f, HitEvidence = -0.5f, ScoreEvidence = 2.7f;

    /// <summary>A miss adds MissWeight · ln(rate of misses), or this share of that behind someone's box.</summary>
    public float MissWeight = 1f, HiddenMissShare = 0.85f;

    /// <summary>The share of a miss that counts at the edge of the view, where most of a body may be outside.</summary>
    public float EdgeMissShare = 0.45f;

    /// <summary>To be confirmed, and to go on being reported.</summary>
    public float ConfirmEvidence = 2.6f, ReportEvidence = 2.5f;

    /// <summary>The ceiling, a confirmed track's floor, and where a tentative one ends.</summary>
    public float MaxEvidence = 8f, LostEvidence = -3.5f, EndEvidence = -3f;

    /// <summary>How long an unseen track is reported, and how long it is kept if tentative or if confirmed.</summary>
    public int CoastMs = 450, TentativeMs = 600, KeepMs = 800;

    // Saving work.

    /// <summary>Posteriors that differ by less than this share of their variance are equal.</summary>
    public float ConsensusTolerance = 0.001f;

    /// <summary>A track vaguer than this, in m², takes each measurement at once rather than in a sum.</summary>
    public float VagueVariance = 0.5f;

    /// <summary>The span of one sum of measurements, and the lateness that is ignored.</summary>
    public int BatchMs = 150, MomentMs = 80;

    /// <summary>How often tracks are aged, duplicates merged, and the camera checked.</summary>
    public int UpkeepMs = 230, MergeMs = 480, CheckMs = 800;

    /// <summary>
    /// The papers' setting: known targets, constant velocity with q² = <paramref name="motionNoise"/>, and white pixel
    /// noise of one variance, with nothing weighed down, gated or learned.
    /// </summary>
    public static Tuning Textbook(float motionNoise, float pixelVariance) => new()
    {
        KnownTargets = true,
        MotionNoise = motionNoise,
        SpeedNoise = 0,
        PixelVariance = pixelVariance,
        FootVarianceU = 0,
        FootVarianceV = 0,
        GroundVariance = 0,
        MaxMeasurementVariance = Scalar.Huge,
        FootShift = 0,
        LeanShare = 0,
        SteadyVariance = 0,
        ConsensusTolerance = 0,
        VagueVariance = Scalar.Huge,
        OutlierDistance = Scalar.Huge,
        NearGate = 25,
        Gate = 25,
        NewTrackCost = 1000,
    };
}

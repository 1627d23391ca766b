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

    /// <summary>Linearise the camera at the predicted position (EIF), not at the measurement (IF on the ground).</summary>
    public bool Extended { get; set; }

    /// <summary>The rate of average consensus times the greatest degree, c Δmax, as the papers choose it.</summary>
    public float ConsensusRate = 0.65f;

    /// <summary>For a paper that gives Q outright: its value for a step of one second.</summary>
    public Gaussian? ProcessNoise;

    /// <summary>For a paper that gives its own model of clutter.</summary>
    public ClutterModel? Clutter { get; set; }

    public float MotionNoise = 0.9f;
    public float SpeedNoise = 0.15f;
    public float StartSpeedVariance = 1.2f;

    public float FootVarianceU = 0.0015f;
    public float FootVarianceV = 0.0027f;
    public float PixelVariance = 1f;
    public float GroundVariance = 0.023f;
    public float MaxMeasurementVariance = 400f;
    public float DoubtNoise = 2.7f;
    public float CutNoise = 11f;
    public float SideCutNoise = 3f;
    public float HiddenNoise = 8f;
    public float FootShift = 0.025f;
    public float LeanShare = 0.3f;
    public float FirstLearningRate = 0.02f;
    public float LearningRate = 0.0025f;
    public float LearningPull = 0.6f;
    public float LeanGain = 30f;
    public float LeanPull = 0.1f;
    public float LearningGate = 0.06f;
    public float AgreementDistance = 7f;
    public float TrustMemory = 40f;
    public float DistrustShare = 0.45f;
    public float DistrustOffset = 0.16f;
    public float SteadyVariance = 0.005f;
    public float OutlierDistance = 6f;

    public float NearGate = 12f;
    public float Gate = 55f;
    public float TailShape = 3f;
    public float NewTrackCost = 16f;
    public float DoubtCost = 0.6f;
    public float SameIdGate = 60f;
    public float OtherIdGate = 9f;
    public float MergeGate = 5f;
    public float DisputedMergeGate = 16f;
    public float MergeVariance = 0.02f;

    public float StartScore = 0.45f;
    public float StartEvidence = -2f;
    public float HitEvidence = -0.5f;
    public float ScoreEvidence = 2.7f;
    public float MissWeight = 1f;
    public float LeastMissRate = 0.14f;
    public float FirstMissRate = 0.1f;
    public float MissMemory = 40f;
    public float HiddenMissShare = 0.85f;
    public float ConfirmEvidence = 2.6f;
    public float ReportEvidence = 2.5f;
    public float MaxEvidence = 9f;
    public float EndEvidence = -3f;
    public float LostEvidence = -3.5f;

    public float ConsensusTolerance = 0.001f;
    public float VagueVariance = 0.5f;
    public int BatchMs = 150;
    public int MomentMs = 80;
    public int UpkeepMs = 230;
    public int MergeMs = 480;
    public int CheckMs = 720;
    public float StatureVariance = 0.005f;
    public float LeastStatureVariance = 0.0001f;
    public float StatureTail = 3f;
    public float StatureCap = 0.8f;
    public float StatureRate = 0.07f;
    public int CoastMs = 450;
    public int TentativeMs = 600;
    public int KeepMs = 800;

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
        OutlierDistance = Scalar.Huge,
        NearGate = 25,
        Gate = 25,
        NewTrackCost = 1000,
    };
}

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

    public float MotionNoise = 1f;
    public float SpeedNoise = 0.01f;
    public float StartSpeedVariance = 2f;

    public float FootVarianceU = 0.0025f;
    public float FootVarianceV = 0.0025f;
    public float PixelVariance = 1f;
    public float GroundVariance = 0.02f;
    public float MaxMeasurementVariance = 400f;
    public float DoubtNoise = 2f;
    public float CutNoise = 9f;
    public float SideCutNoise = 3f;
    public float HiddenNoise = 1.5f;
    public float FootShift = 0.02f;
    public float LeanShare = 0.3f;
    public float FirstLearningRate = 0.02f;
    public float LearningRate = 0.003f;
    public float LearningPull = 0.3f;
    public float LeanGain = 30f;
    public float LeanPull = 0.1f;
    public float LearningGate = 0.06f;
    public float AgreementDistance = 7f;
    public float TrustMemory = 40f;
    public float DistrustShare = 0.5f;
    public float TrustShare = 0.3f;
    public float SteadyVariance = 0.005f;
    public float OutlierDistance = 6f;

    public float Gate = 25f;
    public float TailShape = 10f;
    public float NewTrackCost = 12f;
    public float DoubtCost = 0.5f;
    public float SameIdGate = 60f;
    public float OtherIdGate = 9f;
    public float MergeGate = 6f;
    public float MergeVariance = 0.02f;

    public float StartScore = 0.5f;
    public float StartEvidence = -2f;
    public float HitEvidence = -0.5f;
    public float ScoreEvidence = 2.5f;
    public float MissEvidence = -1.5f;
    public float HiddenMissEvidence = -0.7f;
    public float ConfirmEvidence = 2.5f;
    public float ReportEvidence = 2f;
    public float MaxEvidence = 7f;
    public float EndEvidence = -3f;
    public float LostEvidence = -3f;

    public float ConsensusTolerance = 0.001f;
    public float VagueRatio = 3f;
    public int BatchMs = 100;
    public int UpkeepMs = 400;
    public int CoastMs = 450;
    public int TentativeMs = 600;
    public int KeepMs = 1500;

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
        NewTrackCost = 1000,
    };
}

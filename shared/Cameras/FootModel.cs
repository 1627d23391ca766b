namespace MeshTrack.Cameras;

/// <summary>
/// Where in a box the feet are. The bottom centre is only near them: calibration errors shift it, the bottom edge
/// follows the nearer foot, and a person off the camera's axis leans in the image. How much depends on the detector,
/// so a node learns it from the people whom other cameras see too.
/// </summary>
internal sealed class FootModel
{
    private readonly Tuning _tuning;

    // Where upright lines meet in the image, in homogeneous pixels.
    private readonly float _nadirU, _nadirV, _nadirW;

    // bottom centre - feet = height (shiftU + leanShare lean, shiftV)
    private float _shiftU, _shiftV, _leanShare;
    private float _rate;

    public FootModel(Camera camera, Tuning tuning)
    {
        _tuning = tuning;
        _shiftV = tuning.FootShift;
        _leanShare = tuning.LeanShare;
        _rate = tuning.FirstLearningRate;
        camera.FindNadir(out _nadirU, out _nadirV, out _nadirW);
    }

    /// <summary>Sets a measurement's foot pixel and lean from its box.</summary>
    public void Place(Measurement m, float centre, float bottom, float height)
    {
        // A camera that looks steeply down sees no upright figure, and its boxes have no lean to speak of.
        float across = centre * _nadirW - _nadirU, down = _nadirV - bottom * _nadirW;
        float lean = m.Lean = across * across < down * down ? across / down : 0;
        m.PixelU = centre - height * (_shiftU + _leanShare * lean);
        m.PixelV = bottom - height * _shiftV;
    }

    /// <summary>What learning has taken off a foot point's error, in box heights.</summary>
    public float LearnedU(float lean) => _shiftU + (_leanShare - _tuning.LeanShare) * lean;

    public float LearnedV() => _shiftV - _tuning.FootShift;

    /// <summary>
    /// One step of least mean squares on a foot point's error, in box heights. The pull toward the starting values
    /// stops all cameras from drifting together, which none of them could notice.
    /// </summary>
    public void Learn(float errorU, float errorV, float lean)
    {
        Tuning tuning = _tuning;
        if (!(errorU * errorU + errorV * errorV < tuning.LearningGate)) return;
        float rate = _rate;
        _shiftU += rate * (errorU - tuning.LearningPull * _shiftU);
        _shiftV += rate * (errorV - tuning.LearningPull * (_shiftV - tuning.FootShift));
        _leanShare += rate * (tuning.LeanGain * errorU * lean - tuning.LeanPull * (_leanShare - tuning.LeanShare));
        if (tuning.LearningRate < rate) _rate = rate / (1 + rate * 0.25f);
    }
}

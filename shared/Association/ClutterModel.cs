namespace MeshTrack.Association;

/// <summary>What probabilistic association assumes of a detector. The defaults are for people and metres.</summary>
internal sealed class ClutterModel
{
    /// <summary>The chance of detecting someone who stands in the view.</summary>
    public float DetectionProbability = 0.9f;

    /// <summary>Pg, the chance that a true measurement falls in the gate. It sets the gate's size.</summary>
    public float GateProbability = 0.99999f;

    /// <summary>λ, false measurements in each m² of ground.</summary>
    public float Density = 0.001f;

    /// <summary>p₁₁, the chance that a perceivable target stays so for another frame.</summary>
    public float StaysPerceivable = 0.98f;

    /// <summary>p₂₁, the chance that a hidden target comes back within a frame.</summary>
    public float BecomesPerceivable = 0.1f;

    /// <summary>π(0|0), a new track's perceivability.</summary>
    public float FirstPerceivability = 0.2f;
}

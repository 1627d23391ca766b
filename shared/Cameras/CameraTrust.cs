namespace MeshTrack.Cameras;

/// <summary>
/// Notices that a camera has been knocked or wrongly calibrated: its boxes keep landing beside the people on whom two
/// or more other cameras agree. Its node then sets its own boxes aside, and keeps comparing them, until they fit again.
/// </summary>
internal sealed class CameraTrust(Tuning tuning)
{
    public bool IsTrusted = true;

    /// <summary>The running share of comparisons that failed.</summary>
    public float Discord;

    public void Note(int agreements, int disagreements)
    {
        int count = agreements + disagreements;
        Discord += (disagreements - count * Discord) / (tuning.TrustMemory + count);
        if (tuning.DistrustShare < Discord) IsTrusted = false;
        else if (Discord < tuning.TrustShare) IsTrusted = true;
    }
}

namespace MeshTrack.Tracks;

/// <summary>When someone is at rest, and how their motion noise is learned.</summary>
internal static class GaitSettings
{
    /// <summary>Rest is staying this long, in ms, within this many m and a share of the track's variance.</summary>
    public const int RestAfterMs = 650;
    public const float RestMetres = 0.16f, RestDoubt = 0.5f;

    /// <summary>After a rest this long, in ms, someone may shift by this many m and still be at rest.</summary>
    public const int SettledMs = 2000;
    public const float FidgetMetres = 0.3f;

    /// <summary>Until then, nobody is at rest who moves at this speed, in m/s.</summary>
    public const float WalkSpeed = 0.7f;

    /// <summary>Whoever vanishes at less than this speed, in m/s, has stopped.</summary>
    public const float HaltSpeed = 0.5f;

    /// <summary>A longer rest than this, in ms, counts as no longer.</summary>
    public const int LongestRestMs = 60_000;

    /// <summary>The variances of position and speed of someone who is at rest and unseen.</summary>
    public const float StayVariance = 0.03f, StaySpeedVariance = 0.05f;

    /// <summary>Velocities are compared over this many ms.</summary>
    public const int SampleMs = 900;

    /// <summary>Makes up for the filter's smoothing, which hides some of each change of velocity.</summary>
    public const float SampleGain = 1.2f;

    /// <summary>The weight of a sample for its person, and at least for the site.</summary>
    public const float PersonRate = 0.26f, SiteRate = 0.01f;

    /// <summary>The share of the way to the site's agility that a person's is drawn at each sample.</summary>
    public const float SitePull = 0.22f;

    /// <summary>Past this frame period, in ms, a prediction's variance grows no further from frame to frame.</summary>
    public const int SlowPeriodMs = 1200;

    /// <summary>The bounds of the factor on the motion noise.</summary>
    public const float LeastAgility = 0.035f, MostAgility = 4.1f;
}

using MeshTrack.Numerics;
using static MeshTrack.Cameras.MissSettings;

namespace MeshTrack.Cameras;

/// <summary>
/// How far a camera is known to see in each direction. A camera that has detected someone sees all the floor between
/// them, so a few people walking about show it where its walls and doors are.
/// </summary>
internal sealed class Sightlines
{
    private const int Directions = 96;
    private const float LeaningMetres = 0.3f;

    /// <summary>For each direction, the square of the distance seen, in m².</summary>
    private readonly float[] _reach = new float[Directions];

    private readonly float _x, _y;
    private readonly float[]? _walls;

    /// <summary>Takes the point of the floor that the camera looks out from, and any walls that are drawn.</summary>
    public Sightlines(float x, float y, float[]? walls)
    {
        _x = x;
        _y = y;
        _walls = walls;
        for (int i = 0; i < Directions; i++) _reach[i] = FirstReach * FirstReach;
    }

    /// <summary>True when the camera is known to see as far as a place.</summary>
    public bool Reaches(Spot place)
    {
        float x = place.X - _x, y = place.Y - _y;
        return x * x + y * y < _reach[DirectionOf(x, y)];
    }

    /// <summary>True when a drawn wall stands between the camera and a place.</summary>
    public bool IsWalledOff(Spot place) => _walls != null && Segments.Cross(_walls, _x, _y, place.X, place.Y);

    /// <summary>True for a place so far behind a drawn wall that it is not that of someone who leans on it.</summary>
    public bool IsBeyondWall(Spot place)
    {
        if (_walls == null) return false;
        float x = place.X - _x, y = place.Y - _y, share = 1 - LeaningMetres / (Scalar.Length(x, y) + LeaningMetres);
        return Segments.Cross(_walls, _x, _y, _x + share * x, _y + share * y);
    }

    public void NoteHit(Spot place)
    {
        float x = place.X - _x, y = place.Y - _y, reach = ReachMargin * (x * x + y * y);
        int direction = DirectionOf(x, y);
        if (_reach[direction] < reach) _reach[direction] = reach;
    }

    /// <summary>
    /// Draws the reach in toward someone who is there and was not detected, as after furniture moves.
    /// </summary>
    public void NoteMiss(Spot place)
    {
        float x = place.X - _x, y = place.Y - _y, shortOf = 0.5f * (x * x + y * y);
        int direction = DirectionOf(x, y);
        if (shortOf < _reach[direction]) _reach[direction] += RetreatRate * (shortOf - _reach[direction]);
    }

    /// <summary>The way round a diamond, which rises with the angle and needs no arctangent.</summary>
    private static int DirectionOf(float x, float y)
    {
        float share = y / ((x < 0 ? -x : x) + (y < 0 ? -y : y) + 1e-6f);
        float quarters = x < 0 ? 3 - share : 1 + share;
        return 0 < quarters && quarters < 4 ? (int)(quarters * (Directions / 4)) % Directions : 0;
    }
}

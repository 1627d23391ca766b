using MeshTrack.Host.Recordings;

namespace MeshTrack.Tests.Tracking;

/// <summary>People whom walls hide from most cameras.</summary>
public class WallTests
{
    public static TheoryData<string> Rules => [.. Room.Rules];

    [Theory]
    [MemberData(nameof(Rules))]
    public void AWalkerWhomAllButOneCameraLoseIsStillReported(string rule)
    {
        // The first lap shows every camera that it sees this floor.
        var run = Room.Film(5, 26, [t => new(2 * Math.Cos(0.4 * t), 2 * Math.Sin(0.4 * t))], (camera, row) =>
            row.Frame >= 20 * Room.Fps && camera.Id != 1 ? null : new(row.X, row.Y)).Play(rule);

        Assert.Single(run.Ids());
        Assert.Equal(60, run.Rows.Where(row => row.Frame >= 20 * Room.Fps).DistinctBy(row => row.Frame).Count());
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void SomeoneWhoStandsIsBelievedThoughOneCameraThatMayFaceAWallMissesThem(string rule)
    {
        var run = Room.Film(2, 5, [t => t > 1 ? new(1, 1) : null], (camera, row) =>
            camera.Id == 1 ? new(row.X, row.Y) : null).Play(rule);

        Assert.Single(run.Ids(fromFrame: 4 * Room.Fps));
    }

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(1.0, 0)]
    public void ABoxJustBehindADrawnWallIsOfSomeoneWhoLeansOnIt(double behind, int people)
    {
        var film = Room.Film(1, 3, [_ => new(-behind, 0)]);
        var site = film.Site with { Walls = [new Wall(new(-0.15, -3), new(-0.15, 3))] };

        Assert.Equal(people, (film with { Site = site }).Play("hybrid").Ids().Length);
    }
}

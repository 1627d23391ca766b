using MeshTrack.Host.Recordings;
using MeshTrack.Host.Scenes;

namespace MeshTrack.Host.Soak;

/// <summary>Checks, against where people really are, that the nodes have recovered. docs/soak.md defines each term.</summary>
internal sealed class Recovery(Venue venue)
{
    /// <summary>A track stands for a person within this many metres, as in scoring.</summary>
    private const double MatchMetres = 1;

    /// <summary>Nearer than this to another, a person cannot be told from them by position.</summary>
    private const double ApartMetres = 1;

    /// <summary>How long someone must be in view, and apart, before a track is due.</summary>
    private const long SettleMicros = 1500 * Spell.Millisecond;

    private readonly Dictionary<(Person, int Camera), long> lastUnseen = [];
    private readonly Dictionary<Person, long> lastCrowded = [];

    /// <summary>The people whose id has been checked, once for each time.</summary>
    public int Checked { get; private set; }

    /// <summary>Notes who is out of each camera's view, and who is close to someone.</summary>
    public void Follow(long micros, IReadOnlyList<Person> people)
    {
        foreach (var person in people)
        {
            if (people.Any(other => other != person && other.Position.DistanceTo(person.Position) < ApartMetres))
                lastCrowded[person] = micros;
            foreach (var (index, camera) in venue.Cameras.Index())
            {
                if (!camera.Sees(person.Position) || camera.Detect(0, person.Position, person.Height) is null)
                    lastUnseen[(person, index)] = micros;
            }
        }
    }

    /// <summary>Checks each node's reported tracks.</summary>
    public void Verify(long micros, IReadOnlyList<Person> people, IReadOnlyList<TrackRow>[] reports)
    {
        var owned = Array.ConvertAll(reports, tracks => tracks.ToLookup(track => OwnerOf(track, people)));
        foreach (var person in people.Where(person => micros - lastCrowded.GetValueOrDefault(person) >= SettleMicros))
        {
            if (owned.FirstOrDefault(node => node[person].Count() > 1)?[person].ToArray() is [var one, var two, ..])
                throw new BreachException(Check.NoGhost, $"node {one.Node} reports {Name(person)} as both {one.Track} and {two.Track}");

            int[] viewers = [.. Enumerable.Range(0, reports.Length)
                .Where(camera => micros - lastUnseen.GetValueOrDefault((person, camera)) >= SettleMicros)];
            if (viewers.Length > 0) Checked++;
            foreach (int viewer in viewers)
            {
                long id = IdOf(viewer);
                foreach (int hearer in venue.Deployment.Graph.Hearers(viewer).Where(hearer => IdOf(hearer) != id))
                {
                    throw new BreachException(
                        Check.OneId, $"{Name(person)} is {id} to node {NodeId(viewer)} and {IdOf(hearer)} to node {NodeId(hearer)}");
                }
            }

            long IdOf(int node) => owned[node][person].ToArray() is [var track]
                ? track.Track
                : throw new BreachException(Check.Tracked, $"node {NodeId(node)} reports no track of {Name(person)}");
        }
    }

    private static Person OwnerOf(TrackRow track, IReadOnlyList<Person> people)
    {
        var place = new Point(track.X, track.Y);
        var nearest = people.MinBy(person => person.Position.DistanceTo(place))!;
        return nearest.Position.DistanceTo(place) <= MatchMetres
            ? nearest
            : throw new BreachException(
                Check.NoGhost, $"node {track.Node} reports track {track.Track} at ({track.X:F1}, {track.Y:F1}), where nobody is");
    }

    private static string Name(Person person) => $"the person at ({person.Position.X:F1}, {person.Position.Y:F1})";

    private int NodeId(int index) => venue.Site.Cameras[index].Id;
}

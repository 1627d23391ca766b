using MeshTrack.Host.Recordings;

namespace MeshTrack.Host.Simulation.Networks;

/// <summary>Who hears whom. Nodes are numbered by their place in the site.</summary>
/// <param name="hearers">For each node, the nodes that hear it.</param>
internal sealed class RadioGraph(IReadOnlyList<int[]> hearers)
{
    private readonly ILookup<int, int> senders = hearers.Index()
        .SelectMany(sender => sender.Item, (sender, hearer) => (Sender: sender.Index, Hearer: hearer))
        .ToLookup(link => link.Hearer, link => link.Sender);

    public int Count => hearers.Count;

    /// <summary>The most nodes that any one node hears.</summary>
    public int MaxDegree { get; } =
        hearers.SelectMany(nodes => nodes).CountBy(node => node).Max(heard => (int?)heard.Value) ?? 0;

    /// <summary>The most hops between two nodes that a path joins.</summary>
    public int Diameter => Enumerable.Range(0, Count).Max(node => HopsFrom(node).Values.Max());

    public bool HasOneWayLinks => OneWayLinks.Any();

    /// <summary>False if what some node hears can never lead to a reply, even through other nodes.</summary>
    public bool EveryLinkHasAWayBack => OneWayLinks.All(link => HopsFrom(link.Hearer).ContainsKey(link.Sender));

    public bool IsComplete => hearers.All(nodes => nodes.Length == Count - 1);

    private IEnumerable<(int Sender, int Hearer)> OneWayLinks =>
        from sender in Enumerable.Range(0, Count)
        from hearer in hearers[sender].Except(senders[sender])
        select (sender, hearer);

    /// <summary>The stated links and no others, among cameras with these ids.</summary>
    public static RadioGraph Of(IReadOnlyList<int> ids, IReadOnlyList<Link> links)
    {
        var places = ids.Index().ToDictionary(camera => camera.Item, camera => camera.Index);
        var hearers = links.ToLookup(link => PlaceOf(link.Sender), link => PlaceOf(link.Hearer));
        return new([.. Enumerable.Range(0, ids.Count).Select(sender => hearers[sender].Order().ToArray())]);

        int PlaceOf(int id) => places.TryGetValue(id, out int place)
            ? place
            : throw new InputException($"--links names camera {id}, but the cameras are {string.Join(", ", ids)}");
    }

    /// <summary>Links the cameras that are within a range of each other; with no range, all of them.</summary>
    public static RadioGraph Of(Site site, double? range)
    {
        var cameras = site.Cameras;
        if (range is not null && cameras.FirstOrDefault(camera => camera.Position is null) is { } lost)
            throw new InputException($"a radio range needs every camera's position, and camera {lost.Id} has none");
        var all = Enumerable.Range(0, cameras.Count);
        if (range is not { } metres) return new([.. all.Select(i => all.Where(j => j != i).ToArray())]);

        // Cells are well over the range wide, so a camera need only be compared with those in nine of them.
        Point[] places = [.. cameras.Select(camera => camera.Position!.Value)];
        double side = 1 + 1.5 * metres;
        var cells = all.ToLookup(CellOf);
        return new([.. all.Select(i =>
            Around(CellOf(i)).Where(j => j != i && places[i].DistanceTo(places[j]) <= metres).Order().ToArray())]);

        (long X, long Y) CellOf(int i) => ((long)Math.Floor(places[i].X / side), (long)Math.Floor(places[i].Y / side));

        IEnumerable<int> Around((long X, long Y) cell) =>
            Enumerable.Range(0, 9).SelectMany(k => cells[(cell.X + k % 3 - 1, cell.Y + k / 3 - 1)]);
    }

    public int[] Hearers(int sender) => hearers[sender];

    /// <summary>The nodes that a node hears, in order.</summary>
    public int[] HeardBy(int hearer) => [.. senders[hearer]];

    /// <summary>The fewest hops from a node to each node that it can reach.</summary>
    public Dictionary<int, int> HopsFrom(int start)
    {
        Dictionary<int, int> hops = new() { [start] = 0 };
        for (Queue<int> queue = new([start]); queue.TryDequeue(out int node);)
        {
            foreach (int next in hearers[node])
            {
                if (hops.TryAdd(next, hops[node] + 1)) queue.Enqueue(next);
            }
        }
        return hops;
    }
}

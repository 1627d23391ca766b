namespace MeshTrack.Tracks;

/// <summary>A fixed pool of tracks. The first <see cref="Count"/> are live, in no particular order.</summary>
internal sealed class TrackTable
{
    /// <summary>The id of a track that is not live.</summary>
    private const int NoId = -1;

    private const int Buckets = 67;

    public readonly Track[] Items;
    public int Count;

    /// <summary>For each id modulo <see cref="Buckets"/>, the index last found: a guess that saves a search.</summary>
    private readonly short[] _lastFound = new short[Buckets];

    public TrackTable(int capacity, int cameras)
    {
        Items = new Track[capacity];
        for (int i = 0; i < capacity; i++) Items[i] = new Track(i, cameras) { Id = NoId };
    }

    /// <summary>The live track with an id, which must not be negative.</summary>
    public Track? Find(int id)
    {
        Track guess = Items[_lastFound[id % Buckets]];
        return guess.Id == id ? guess : Search(id);
    }

    /// <summary>Removes a track, and moves the last one into its place.</summary>
    public void RemoveAt(int index)
    {
        Track removed = Items[index];
        removed.Id = NoId;
        Count--;
        Items[index] = Items[Count];
        Items[Count] = removed;
    }

    private Track? Search(int id)
    {
        Track[] items = Items;
        for (int i = Count - 1; i >= 0; i--)
        {
            if (items[i].Id != id) continue;
            _lastFound[id % Buckets] = (short)i;
            return items[i];
        }

        return null;
    }
}

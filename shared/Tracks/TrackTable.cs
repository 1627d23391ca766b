namespace MeshTrack.Tracks;

/// <summary>A fixed pool of tracks. The first <see cref="Count"/> are live, in no particular order.</summary>
internal sealed class TrackTable
{
    private const int Buckets = 37;

    public readonly Track[] Items;
    public int Count;

    /// <summary>For each id modulo <see cref="Buckets"/>, where it was last found: a guess that saves a search.</summary>
    private readonly short[] _lastFound = new short[Buckets];

    public TrackTable(int capacity)
    {
        Items = new Track[capacity];
        for (int i = 0; i < capacity; i++) Items[i] = new Track(i);
    }

    public Track? Find(int id)
    {
        int i = _lastFound[id % Buckets];
        if (i < Count && Items[i].Id == id) return Items[i];
        for (i = 0; i < Count; i++)
        {
            if (Items[i].Id != id) continue;
            _lastFound[id % Buckets] = (short)i;
            return Items[i];
        }

        return null;
    }

    /// <summary>Removes a track, and moves the last one into its place.</summary>
    public void RemoveAt(int index)
    {
        Track removed = Items[index];
        Items[index] = Items[--Count];
        Items[Count] = removed;
    }
}

namespace MeshTrack.Host.Simulation.Networks;

/// <summary>Numbered lists that share their storage, so that thousands of them are refilled without garbage.</summary>
internal sealed class Buckets<T>(int count)
{
    /// <summary>Pages stay off the large object heap, whose growth makes the collector walk every node.</summary>
    private const int PageItems = 256;

    // Links count from 1, and 0 ends a list.
    private readonly (int First, int Last)[] ends = new (int, int)[count];
    private readonly List<(T Item, int Next)[]> pages = [];
    private int used;

    public Cursor this[int bucket] => new(this, ends[bucket].First);

    public void Clear()
    {
        Array.Clear(ends);
        used = 0;
    }

    public void Add(int bucket, T item)
    {
        if (++used / PageItems == pages.Count) pages.Add(new (T, int)[PageItems]);
        Entry(used) = (item, 0);
        ref var list = ref ends[bucket];
        if (list.First == 0) list.First = used;
        else Entry(list.Last).Next = used;
        list.Last = used;
    }

    private ref (T Item, int Next) Entry(int link) => ref pages[link / PageItems][link % PageItems];

    /// <summary>One list's items, in the order in which they were added.</summary>
    public struct Cursor(Buckets<T> buckets, int next)
    {
        private int at;

        public readonly T Current => buckets.Entry(at).Item;

        public readonly Cursor GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next == 0) return false;
            (at, next) = (next, buckets.Entry(next).Next);
            return true;
        }
    }
}

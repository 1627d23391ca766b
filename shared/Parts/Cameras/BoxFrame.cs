namespace MeshTrack;

/// <summary>The boxes that a detector found in one image. Made once and refilled for every frame.</summary>
public sealed class BoxFrame
{
    internal readonly float[] Left;
    internal readonly float[] Top;
    internal readonly float[] Width;
    internal readonly float[] Height;
    internal readonly float[] Score;
    internal int Filled;

    /// <summary>Boxes given up since <see cref="Clear"/> because the frame was full.</summary>
    internal int Overflow;

    /// <summary>The id of each box's target, in the papers' setting of known, labelled targets.</summary>
    internal int[]? Labels { get; set; }

    /// <summary>Makes room for <paramref name="capacity"/> boxes.</summary>
    public BoxFrame(int capacity)
    {
        Left = new float[capacity];
        Top = new float[capacity];
        Width = new float[capacity];
        Height = new float[capacity];
        Score = new float[capacity];
    }

    /// <summary>The number of boxes held.</summary>
    public int Count => Filled;

    /// <summary>Empties the frame.</summary>
    public void Clear()
    {
        Filled = 0;
        Overflow = 0;
    }

    /// <summary>Adds a box, in pixels, with a score from 0 to 1. A full frame keeps the highest scores.</summary>
    public void Add(float left, float top, float width, float height, float score)
    {
        int slot = Filled;
        if (slot < Score.Length)
        {
            Filled = slot + 1;
        }
        else
        {
            Overflow++;
            slot = WeakestBelow(score);
            if (slot < 0) return;
        }

        Left[slot] = left;
        Top[slot] = top;
        Width[slot] = width;
        Height[slot] = height;
        Score[slot] = score;
    }

    /// <summary>Removes a box, and moves the last one into its place.</summary>
    internal void RemoveAt(int box)
    {
        Filled--;
        Left[box] = Left[Filled];
        Top[box] = Top[Filled];
        Width[box] = Width[Filled];
        Height[box] = Height[Filled];
        Score[box] = Score[Filled];
    }

    /// <summary>The area that a box shares with one of another frame, over the area that the two cover.</summary>
    internal float Overlap(int box, BoxFrame others, int other)
    {
        float across = Common(Left[box], Width[box], others.Left[other], others.Width[other]);
        if (!(0 < across)) return 0;
        float common = across * Common(Top[box], Height[box], others.Top[other], others.Height[other]);
        if (!(0 < common)) return 0;
        return common / (Width[box] * Height[box] + others.Width[other] * others.Height[other] - common);
    }

    /// <summary>
    /// True when a share of the smaller of two boxes lies inside the other, and they are about as wide or as tall.
    /// </summary>
    internal bool IsPart(int box, int other, float share)
    {
        float across = Common(Left[box], Width[box], Left[other], Width[other]);
        float down = Common(Top[box], Height[box], Top[other], Height[other]);
        if (!(0 < across && 0 < down)) return false;
        float area = Width[box] * Height[box], otherArea = Width[other] * Height[other];
        if (across * down < share * (area < otherArea ? area : otherArea)) return false;
        int large = area < otherArea ? other : box;
        return Height[large] < Width[large] ? 0.65f * Height[large] < down : 0.65f * Width[large] < across;
    }

    private static float Common(float from, float length, float otherFrom, float otherLength)
    {
        float to = from + length, otherTo = otherFrom + otherLength;
        return (to < otherTo ? to : otherTo) - (from < otherFrom ? otherFrom : from);
    }

    private int WeakestBelow(float score)
    {
        int weakest = -1;
        for (int i = 0; i < Filled; i++)
        {
            if (Score[i] < score)
            {
                score = Score[i];
                weakest = i;
            }
        }

        return weakest;
    }
}

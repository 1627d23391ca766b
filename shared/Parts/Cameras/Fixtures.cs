namespace MeshTrack.Cameras;

/// <summary>
/// The places in an image where the detector keeps boxing something that never moves and never came: a coat stand, a
/// poster. A fixture is forgotten when its box has stayed away for a while. One that had less than a full score
/// is also forgotten when it comes to score as people do: it was someone who stood half hidden.
/// </summary>
internal sealed class Fixtures
{
    private const int Capacity = 4;
    private const int MemoryMs = 20_000;

    /// <summary>A box that overlaps a fixture's this much is the fixture.</summary>
    private const float SameOverlap = 0.6f;

    /// <summary>The weight of each box in a fixture's mean score.</summary>
    private const float ScoreRate = 0.25f;

    private readonly BoxFrame _boxes = new(Capacity);
    private readonly int[] _seenMs = new int[Capacity];
    private readonly bool[] _scoredLow = new bool[Capacity];

    public bool IsEmpty => _boxes.Filled == 0;

    /// <summary>Adds a box, with the mean score of those that came before it.</summary>
    public void Add(BoxFrame boxes, int box, float score, bool scoresLow, int timeMs)
    {
        if (_boxes.Filled == Capacity) return;
        _seenMs[_boxes.Filled] = timeMs;
        _scoredLow[_boxes.Filled] = scoresLow;
        _boxes.Add(boxes.Left[box], boxes.Top[box], boxes.Width[box], boxes.Height[box], score);
    }

    /// <summary>True for the box of a fixture, which is then remembered for longer.</summary>
    public bool Holds(BoxFrame boxes, int box, float personsScore, int timeMs)
    {
        for (int i = 0; i < _boxes.Filled; i++)
        {
            if (boxes.Overlap(box, _boxes, i) < SameOverlap) continue;
            _seenMs[i] = timeMs;
            _boxes.Score[i] += ScoreRate * (boxes.Score[box] - _boxes.Score[i]);
            bool isPerson = _scoredLow[i] && personsScore < _boxes.Score[i];
            if (isPerson) RemoveAt(i);
            return !isPerson;
        }

        return false;
    }

    public void Age(int timeMs)
    {
        for (int i = _boxes.Filled - 1; i >= 0; i--)
        {
            if (timeMs - _seenMs[i] >= MemoryMs) RemoveAt(i);
        }
    }

    private void RemoveAt(int index)
    {
        _boxes.RemoveAt(index);
        _seenMs[index] = _seenMs[_boxes.Filled];
        _scoredLow[index] = _scoredLow[_boxes.Filled];
    }
}

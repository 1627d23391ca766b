using MeshTrack.Numerics;

namespace MeshTrack.Cameras;

/// <summary>One camera and its detector: turns boxes into measurements, and holds what is learned of both.</summary>
internal sealed class Sensor
{
    /// <summary>The scores of a detector that usually gives people less than this are scaled up to it.</summary>
    private const float GoodScore = 0.75f;

    /// <summary>The weight of a walker's score in the usual one: at first, and in the end.</summary>
    private const float FirstScoreRate = 0.25f, LeastScoreRate = 0.04f;

    /// <summary>The first scores set a mark for people. A camera is dim below a share of that.</summary>
    private const int MarkScores = 100;
    private const float DimShare = 0.88f;

    private const float FullScoreShare = 0.95f;

    public readonly Camera Camera;

    /// <summary>Tells this camera from the others that feed the same tracker.</summary>
    public readonly int Number;

    public readonly Measurement[] Measurements;
    public int Count;

    /// <summary>The frame that <see cref="Measurements"/> came from.</summary>
    public BoxFrame Boxes;

    public readonly CameraTrust Trust = new();
    public readonly MissModel Misses;
    public readonly Fixtures Fixtures = new();
    public readonly Statures Statures = new();

    /// <summary>The mean score of people on the move.</summary>
    public float UsualScore = GoodScore;

    /// <summary>What lifts <see cref="UsualScore"/> to a good score, or 1.</summary>
    public float ScoreScale = 1;

    /// <summary>
    /// True while what moves scores far less than at first, as false boxes do at night. Nothing else is learned then.
    /// </summary>
    public bool IsDim;

    /// <summary>No box can be of someone outside this. Null for a camera that looks all round.</summary>
    public readonly Wedge? Wedge;

    /// <summary>How often it notes where it sees people, and how they look.</summary>
    public readonly Chore Survey = new(everyMs: 600);

    /// <summary>How often its boxes are compared with the other cameras'.</summary>
    public readonly Chore Check = new(everyMs: 800);

    private readonly BoxNoise _noise;
    private readonly NodeCounters _counters;
    private readonly Projection _projection = new();
    private readonly CellGrid _grid;
    private readonly BoxModel _boxModel, _blobModel;
    private float _scoreRate = FirstScoreRate;
    private float _markScore;
    private int _scores;

    public Sensor(Camera camera, int number, int capacity, BoxNoise noise, NodeCounters counters)
    {
        Camera = camera;
        Number = number;
        _noise = noise;
        _counters = counters;
        Viewpoint? view = noise.ArePoints ? null : ViewpointSearch.Find(camera);
        Misses = new MissModel(camera, view);
        Wedge = view == null ? null : Wedge.Of(camera, view);
        _grid = new CellGrid(camera, capacity);
        Boxes = _grid.Joined;
        _boxModel = view == null ? new FootPointModel(camera, noise) : new BodyModel(camera, view, noise);
        _blobModel = noise.ArePoints ? _boxModel : new BlobModel(camera, view, _grid, noise);
        Measurements = new Measurement[capacity];
        for (int i = 0; i < capacity; i++)
        {
            Measurements[i] = new Measurement();
            if (view == null)
            {
                Measurements[i].Pixel = new NoisyPixel(noise.GroundVariance);
                continue;
            }

            Measurements[i].Outline.X = view.X;
            Measurements[i].Outline.Y = view.Y;
        }
    }

    /// <summary>Turns a frame's boxes into <see cref="Measurements"/>.</summary>
    public void Measure(BoxFrame boxes, int timeMs)
    {
        _counters.BoxesOverCapacity += boxes.Overflow;
        if (!_noise.ArePoints) _grid.Watch(boxes);
        if (_grid.IsFound) boxes = _grid.Join(boxes);
        Boxes = boxes;
        BoxModel model = _grid.IsFound ? _blobModel : _boxModel;
        Measurement[] measurements = Measurements;
        bool screens = Camera.Masks != null || 0 < Camera.MinScore || !Fixtures.IsEmpty;
        bool excludes = Camera.Exclusions != null;
        int count = 0;
        for (int box = 0, end = boxes.Filled; box < end; box++)
        {
            if (count == measurements.Length)
            {
                _counters.BoxesOverCapacity++;
                continue;
            }

            Measurement m = measurements[count];
            float score = boxes.Score[box];
            m.Box = box;
            m.Score = score < 0 ? 0 : score < 1 ? score : 1;
            if (screens && IsIgnored(box, timeMs)) _counters.BoxesExcluded++;
            else if (!(score < 1e6f && model.Measure(boxes, box, m))) _counters.BoxesUnusable++;
            else if (excludes && IsExcluded(m)) _counters.BoxesExcluded++;
            else count++;
        }

        Count = count;
    }

    /// <summary>How exposed someone is who stands here and has no box in this frame.</summary>
    public Exposure ExposureAt(Spot place) => Misses.ExposureAt(place, Boxes, _grid.IsFound ? _grid.Pixels : 0);

    /// <summary>Takes a pixel's Jacobian at a predicted position, as the extended filter does.</summary>
    public void Linearise(Measurement m, Spot predicted)
    {
        if (m.Pixel != null) Camera.Linearise(m.Pixel, m, predicted.X, predicted.Y, _projection);
    }

    /// <summary>Learns from a measurement of someone whom one other camera, or several, put at a place.</summary>
    public void Learn(Measurement m, Spot place, bool several)
    {
        BoxModel model = _grid.IsFound ? _blobModel : _boxModel;
        if (!model.Compare(Boxes, m, place, out float across, out float down)) return;

        // Trust is judged on the whole error, or learning would hide a knock that it can only half make good.
        if (several) Trust.NoteError(across + model.Bias.LearnedU(m.Lean), down + model.Bias.LearnedV());
        if (Trust.IsTrusted) model.Bias.Learn(across, down, m.Lean);
    }

    /// <summary>What scores this much in the mean scores as people do.</summary>
    public float FullScore() => FullScoreShare * UsualScore;

    /// <summary>Learns from the score of someone who walks.</summary>
    public void LearnScore(float score)
    {
        UsualScore += _scoreRate * (score + 0.01f - UsualScore);
        if (LeastScoreRate < _scoreRate) _scoreRate /= 1 + _scoreRate;
        ScoreScale = UsualScore < GoodScore ? GoodScore / UsualScore : 1;

        // Later boxes cannot raise the mark, or false ones that score well would make people seem dim.
        if (_scores < MarkScores)
        {
            _scores++;
            _markScore = UsualScore < GoodScore ? UsualScore : GoodScore;
        }

        IsDim = UsualScore < DimShare * _markScore;
    }

    /// <summary>Learns how tall and wide people look, from the whole box of one who walks.</summary>
    public void LearnBody(Outline outline)
    {
        Statures.Learn(outline.Expected, outline.Change);
        if (_boxModel is not BodyModel body || !(0.5f < outline.WidthRange)) return;
        float wider = outline.FeetRange / outline.WidthRange;
        if (1.02f < wider && body.Girth < 1) body.Girth *= 1.01f;
        else if (wider < 0.98f && 0.3f < body.Girth) body.Girth *= 0.99f;
    }

    private bool IsIgnored(int box, int timeMs)
    {
        BoxFrame boxes = Boxes;
        float u = boxes.Left[box] + 0.5f * boxes.Width[box], v = boxes.Top[box] + 0.5f * boxes.Height[box];
        return boxes.Score[box] < Camera.MinScore || Polygon.AnyContains(Camera.Masks, u, v) ||
            Fixtures.Holds(boxes, box, FullScore(), timeMs);
    }

    /// <summary>
    /// A short box may be a picture on a screen, which hangs anywhere between where a person with hidden feet would be
    /// and where the box meets the floor. It is excluded if any of that is.
    /// </summary>
    private bool IsExcluded(Measurement m)
    {
        if (!m.HasOutline) return Camera.Excludes(m.X, m.Y);
        Outline line = m.Outline;
        float far = line.FeetRange, near = far;
        if (line.IsFeetCut) near = far = line.WidthRange < far ? line.WidthRange : far;
        else if (Statures.IsShort(line)) near = Statures.StandingRange(line);
        float x = line.X + near * line.AwayX, y = line.Y + near * line.AwayY;
        bool wide = near < far && line.WidthRange < 0.5f * (near + far);
        if (wide) far = near;
        foreach (float[] polygon in Camera.Exclusions!)
        {
            if (Polygon.Meets(polygon, x, y, line.X + far * line.AwayX, line.Y + far * line.AwayY)) return true;
        }

        return false;
    }
}

using MeshTrack.Configuration;
using MeshTrack.Host.Recordings;
using MeshTrack.Hosting;

namespace MeshTrack.Host.Live.Nodes;

/// <summary>
/// One life of a node on a computer, live or replayed: the firmware's loop, and rows for <c>tracks.csv</c>.
/// </summary>
internal sealed class DesktopNode : IConsole
{
    private readonly NodeConfiguration configuration;
    private readonly TextWriter output;
    private readonly NodeLoop loop;

    public DesktopNode(NodeConfiguration configuration, int boot, INodeInputs inputs, TextWriter output)
    {
        (this.configuration, this.output) = (configuration, output);
        var settings = configuration.Settings;
        (settings.Boot, settings.Hmac) = (boot, new DesktopHmac());
        loop = new NodeLoop(configuration, inputs, inputs, inputs, this);
        output.WriteLine(
            $"start node={settings.Id} boot={boot} rule={settings.Rule} detector={configuration.Detector.Name}");
    }

    /// <inheritdoc cref="NodeLoop.Step"/>
    public int Step() => loop.Step();

    public void Stop() => loop.FinishPrinting();

    public TrackRow[] Report(FrameReport report)
    {
        loop.FinishPrinting();
        var (id, x, y) =
            (configuration.Settings.Id, configuration.OriginXMm / 1000.0, configuration.OriginYMm / 1000.0);
        var tracks = loop.Node.Reports.Take(loop.Node.Report(report.Ms));
        return [.. tracks.Select(t =>
            new TrackRow(report.Frame, id, t.Id, x + t.X, y + t.Y, t.Vx, t.Vy, t.Sxx, t.Sxy, t.Syy).Rounded())];
    }

    public void WriteLine(char[] text, int length) => output.WriteLine(text, 0, length);
}

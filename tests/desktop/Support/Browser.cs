using Microsoft.Playwright;

namespace MeshTrack.Tests.Support;

/// <summary>
/// One headless Chromium for a class of tests. Set MESHTRACK_SCREENSHOTS to a folder to keep pictures.
/// </summary>
public sealed class Browser : IAsyncDisposable
{
    public const int Desktop = 1440, Phone = 360;

    /// <summary>Only ends a test that would hang.</summary>
    private const float PatienceMs = 120_000;

    private static readonly string[] Offline =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync"];

    private IPlaywright playwright;
    private IBrowser chromium;

    /// <summary>The latest page's script errors and blocked loads.</summary>
    public List<string> Problems { get; private set; }

    /// <summary>Every address that the latest page asked for.</summary>
    public List<string> Requests { get; private set; }

    /// <summary>Closes the page before, opens another, and waits until its map is drawn.</summary>
    public async Task<IPage> Open(
        Uri url, int width = Desktop, ColorScheme scheme = ColorScheme.Light, bool autoplay = false)
    {
        string path = Installed.Require("chromium");
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Offline });
        foreach (var earlier in chromium.Contexts.ToList()) await earlier.CloseAsync();

        var page = await chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 860 },
            HasTouch = width == Phone,
            ColorScheme = scheme,
            ReducedMotion = autoplay ? ReducedMotion.NoPreference : ReducedMotion.Reduce,
        });
        page.SetDefaultTimeout(PatienceMs);
        List<string> problems = Problems = [], requests = Requests = [];
        page.PageError += (_, error) => problems.Add(error);
        page.Console += (_, message) => problems.Add(message.Text);
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(url.AbsoluteUri);
        await Assertions.Expect(page.Locator("#scale")).ToContainTextAsync("m");
        return page;
    }

    /// <summary>The map's pixels, to tell whether something changed them.</summary>
    public static Task<string> Map(IPage page) =>
        page.EvaluateAsync<string>("document.getElementById('map').toDataURL()");

    /// <summary>Checks what must hold of any page at any size, and keeps its picture if that is asked for.</summary>
    public async Task CheckLayout(IPage page, string name, ColorScheme scheme)
    {
        int width = page.ViewportSize.Width;
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.InRange((await page.Locator("#map").BoundingBoxAsync()).Width, 0.6 * width, width);
        int red = await page.EvaluateAsync<int>(
            @"Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0])");
        Assert.Equal(scheme == ColorScheme.Dark, red < 128);
        Assert.Empty(Problems);
        if (Environment.GetEnvironmentVariable("MESHTRACK_SCREENSHOTS") is { } folder)
            await page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{name}-{width}-{scheme}.png"), FullPage = true });
    }

    public async ValueTask DisposeAsync()
    {
        if (chromium is not null) await chromium.DisposeAsync();
        playwright?.Dispose();
    }
}

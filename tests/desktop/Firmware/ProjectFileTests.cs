using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using MeshTrack.Tests.Support;

namespace MeshTrack.Tests.Firmware;

/// <summary>What can be proved of the nanoFramework projects without their project system.</summary>
public class ProjectFileTests
{
    [Theory]
    [InlineData("firmware", "MeshTrack.Firmware.nfproj")]
    [InlineData("tests/device", "MeshTrack.DeviceTests.nfproj")]
    public async Task AProjectListsEverySourceAndOnlyPinnedPackages(string folder, string project)
    {
        JsonNode items = await Evaluate(Repository.PathOf(Path.Combine(folder, project)));
        IEnumerable<string> Listed(string kind, Func<JsonNode, string> text) => items[kind].AsArray().Select(text);
        var packages = XDocument.Load(Repository.PathOf(Path.Combine(folder, "packages.config"))).Descendants("package")
            .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}").ToHashSet();

        Assert.Equal(
            SourcesIn("shared").Concat(SourcesIn(folder)).Order(),
            Listed("Compile", item => $"{item["FullPath"]}").Order());
        Assert.Subset(Listed("NanoPackage", pin => $"{pin["Identity"]}.{pin["Version"]}").ToHashSet(), packages);
        Assert.Equal(packages, Listed("Reference", item => $"{item["HintPath"]}".Split('\\', '/')[^3]).ToHashSet());
    }

    private static IEnumerable<string> SourcesIn(string folder)
    {
        string root = Path.GetFullPath(Repository.PathOf(folder));
        return Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetRelativePath(root, path).Split('\\', '/')[0] is not ("bin" or "obj"));
    }

    private static async Task<JsonNode> Evaluate(string project)
    {
        string[] arguments = ["msbuild", project, "-nodeReuse:false", "-getItem:Compile,Reference,NanoPackage"];
        using var msbuild = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        string json = await msbuild.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        return JsonNode.Parse(json)["Items"];
    }
}

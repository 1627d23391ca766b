using Mono.Cecil;

namespace MeshTrack.Tests.Conformance;

public class CoreConformanceTests
{
    [Fact]
    public void TheCoreHoldsNoHazard()
    {
        var violations = ConformanceChecker.Check(NanoBuild.Core);

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }

    [Fact]
    public void TheCoreNeedsOnlyNanoFrameworksCoreLibrary()
    {
        using var core = ModuleDefinition.ReadModule(NanoBuild.Core);
        using var library = AssemblyDefinition.ReadAssembly(NanoBuild.CoreLibrary);

        Assert.Equal(library.FullName, Assert.Single(core.AssemblyReferences).FullName);
    }
}

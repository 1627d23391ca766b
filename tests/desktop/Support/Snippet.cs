using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MeshTrack.Tests.Support;

/// <summary>Compiles a few lines of C#, so that tests of IL see what the compiler really emits.</summary>
internal static class Snippet
{
    /// <summary>Writes an optimised assembly that refers to one core library, and returns its path.</summary>
    public static string Compile(string source, string coreLibrary, TempFolder folder)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            allowUnsafe: true,
            nullableContextOptions: NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create(
            "Snippet", [CSharpSyntaxTree.ParseText(source)], [MetadataReference.CreateFromFile(coreLibrary)], options);

        string path = folder["Snippet.dll"];
        var result = compilation.Emit(path);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return path;
    }
}

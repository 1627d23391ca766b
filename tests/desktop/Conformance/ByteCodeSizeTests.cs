using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MeshTrack.Tests.Conformance;

/// <summary>nanoFramework's metadata processor fails on an assembly with more than 65,535 bytes of byte code.</summary>
public class ByteCodeSizeTests
{
    private const int Limit = 65_535;

    [Theory]
    [InlineData("MeshTrack.Parts.dll", "")]
    [InlineData("MeshTrack.Core.dll", "")]
    [InlineData("MeshTrack.Hosting.dll", "")]
    [InlineData("MeshTrack.StandIns.dll", "MeshTrack.Firmware")]
    [InlineData("MeshTrack.StandIns.dll", "MeshTrack.DeviceTests")]
    public void AnAssemblyIsUnderThreeQuartersOfTheLimit(string file, string space) =>
        Assert.InRange(BytesOf(file, space), 1000, 0.75 * Limit);

    // The package's src/ is the parts and the rules.
    [Fact]
    public void ThePackagesSourceFitsAnAssemblyOfItsOwn() =>
        Assert.InRange(BytesOf("MeshTrack.Parts.dll") + BytesOf("MeshTrack.Core.dll"), 1000, 0.99 * Limit);

    private static int BytesOf(string file, string space = "")
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(NanoBuild.Folder, file));
        int bytes = module.GetTypes()
            .Where(type => type.FullName.StartsWith(space, StringComparison.Ordinal))
            .SelectMany(type => type.Methods).Where(method => method.HasBody).Sum(method => BytesOf(method.Body));
        TestContext.Current.TestOutputHelper.WriteLine($"{file} {space}: {bytes} bytes");
        return bytes;
    }

    /// <summary>A table of handlers follows the code: twelve bytes for each, and a count.</summary>
    private static int BytesOf(MethodBody body) =>
        body.Instructions.Sum(BytesOf) + (body.HasExceptionHandlers ? 12 * body.ExceptionHandlers.Count + 1 : 0);

    /// <summary>nanoCLR's byte code is IL with tokens and long jumps of two bytes in place of four.</summary>
    private static int BytesOf(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineString
            or OperandType.InlineBrTarget => instruction.GetSize() - 2,
        OperandType.InlineSwitch => instruction.OpCode.Size + 1 + 2 * ((Instruction[])instruction.Operand).Length,
        _ => instruction.GetSize(),
    };
}

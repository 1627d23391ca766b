using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MeshTrack.Tests.Conformance;

/// <summary>The hazards that one IL instruction shows, by its operation or by what it refers to.</summary>
internal static class InstructionHazards
{
    public static IEnumerable<Hazard> Of(Instruction instruction)
    {
        var hazards = instruction.Operand switch
        {
            TypeReference type => SignatureHazards.Of(type),
            MethodReference method => SignatureHazards.Of(method).Concat(SignatureHazards.Of(method.DeclaringType)),
            FieldReference field =>
                SignatureHazards.Of(field.FieldType).Concat(SignatureHazards.Of(field.DeclaringType)),
            _ => [],
        };
        return OfOperation(instruction) is { } hazard ? hazards.Append(hazard) : hazards;
    }

    // Unsigned comparisons and branches pass: the compiler uses them for negated float tests, ranges and "not null",
    // and they leave no unsigned value behind. Nor does shr.un, which keeps its operand's type.
    private static Hazard? OfOperation(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Localloc => Hazard.StackAlloc,
        Code.Calli or Code.Conv_U => Hazard.UnmanagedPointer,
        Code.Ldc_R8 or Code.Conv_R8 or Code.Ldelem_R8 or Code.Stelem_R8 or Code.Ldind_R8 or Code.Stind_R8 =>
            Hazard.DoublePrecision,
        Code.Conv_U8 when IsIntConstant(instruction.Previous) => null, // a long constant between 2^31 and 2^32
        Code.Conv_U4 or Code.Conv_U8 or Code.Conv_R_Un or Code.Div_Un or Code.Rem_Un or Code.Ldelem_U4
            or Code.Ldind_U4 => Hazard.UnsignedInteger,
        Code.Conv_Ovf_I => null, // an array indexed by a long
        _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => Hazard.CheckedArithmetic,
        Code.Box when IsEnum(instruction.Operand) => Hazard.EnumAsText,
        Code.Constrained when IsEnum(instruction.Operand)
            && instruction.Next.Operand is MethodReference { Name: "ToString" } => Hazard.EnumAsText,
        Code.Ldc_R4 when !float.IsFinite((float)instruction.Operand) => Hazard.NonFiniteConstant,
        Code.Ldtoken when FillsFloatsWithNonFinite(instruction) => Hazard.NonFiniteConstant,
        Code.Div or Code.Rem when IsZero(instruction.Previous) => Hazard.ZeroDivisor,
        _ => null,
    };

    private static bool IsIntConstant(Instruction load) => load.OpCode.Code is >= Code.Ldc_I4_M1 and <= Code.Ldc_I4;

    private static bool IsZero(Instruction load) => load.OpCode.Code is Code.Conv_I8 or Code.Conv_R4
        ? IsZero(load.Previous)
        : load.OpCode.Code == Code.Ldc_I4_0 || load.Operand is 0f or 0d;

    private static bool IsEnum(object operand) =>
        operand is TypeReference { IsGenericParameter: false } type && type.Resolve().IsEnum;

    /// <summary>An array initialiser is newarr, dup, then the token of a field that holds the bytes.</summary>
    private static bool FillsFloatsWithNonFinite(Instruction token) =>
        token is { Operand: FieldDefinition data, Previous.Previous.Operand: TypeReference { Name: "Single" } }
        && !MemoryMarshal.Cast<byte, float>(data.InitialValue).ToArray().All(float.IsFinite);
}

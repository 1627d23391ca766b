namespace MeshTrack.Tests.Conformance;

/// <summary>Something that compiles for nanoFramework, yet fails on nanoCLR or acts otherwise than on .NET.</summary>
public enum Hazard
{
    /// <summary>Crashes the interpreter, <c>Func</c> and <c>Action</c> included.</summary>
    Generic,

    /// <summary>Crashes the interpreter.</summary>
    DefaultInterfaceMethod,

    /// <summary>Crashes the interpreter.</summary>
    StackAlloc,

    /// <summary>The metadata processor rejects it. Use a jagged array.</summary>
    MultiDimensionalArray,

    /// <summary>The metadata processor rejects it.</summary>
    UnmanagedPointer,

    /// <summary>The boards have single-precision hardware at best.</summary>
    DoublePrecision,

    /// <summary>A value stays unsigned after a cast. Widen a byte to a long through an int.</summary>
    UnsignedInteger,

    /// <summary>nanoCLR never throws on overflow.</summary>
    CheckedArithmetic,

    /// <summary>nanoCLR prints an enum's number, not its name.</summary>
    EnumAsText,

    /// <summary>nanoCLR runs static initialisers in a fixed order, so one may see another's fields unset.</summary>
    StaticInitialiserOrder,

    /// <summary>On nanoCLR the two infinities are equal, and NaN is greater than everything.</summary>
    NonFiniteConstant,

    /// <summary>nanoCLR throws on a float division by zero.</summary>
    ZeroDivisor,
}

/// <summary>A hazard, the type and member that hold it, and the declaration or instruction that shows it.</summary>
internal sealed record Violation(Hazard Hazard, string Member, string Evidence)
{
    public override string ToString() => $"{Hazard} in {Member}: {Evidence}";
}

using Mono.Cecil;

namespace MeshTrack.Tests.Conformance;

/// <summary>The hazards that a type or a method's signature shows, wherever it is declared or used.</summary>
internal static class SignatureHazards
{
    public static IEnumerable<Hazard> Of(TypeReference? type) => type switch
    {
        null => [],
        { IsGenericInstance: true } or { IsGenericParameter: true } or { HasGenericParameters: true } =>
            [Hazard.Generic],
        ArrayType { IsVector: false } array => [Hazard.MultiDimensionalArray, .. Of(array.ElementType)],
        PointerType or FunctionPointerType or PinnedType => [Hazard.UnmanagedPointer],
        TypeSpecification wrapper => Of(wrapper.ElementType),
        { FullName: "System.Double" } => [Hazard.DoublePrecision],
        { FullName: "System.UInt32" or "System.UInt64" } => [Hazard.UnsignedInteger],
        _ => [],
    };

    public static IEnumerable<Hazard> Of(MethodReference method)
    {
        TypeReference[] types = [method.ReturnType, .. method.Parameters.Select(p => p.ParameterType)];
        var hazards = types.SelectMany(Of);
        return method.IsGenericInstance || method.HasGenericParameters ? hazards.Append(Hazard.Generic) : hazards;
    }
}

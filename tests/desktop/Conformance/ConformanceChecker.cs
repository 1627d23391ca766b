using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MeshTrack.Tests.Conformance;

/// <summary>
/// Reads an assembly built for nanoFramework and lists its hazards. IL cannot show values, so a divisor that becomes
/// zero, a NaN that reaches a comparison and a float too large for an int are left to the other tests.
/// </summary>
internal static class ConformanceChecker
{
    /// <summary>Checks an assembly. Those it refers to are sought beside it and in the given folders.</summary>
    public static IReadOnlyList<Violation> Check(string assemblyPath, params string[] referenceFolders)
    {
        using var resolver = new DefaultAssemblyResolver();
        foreach (string standard in resolver.GetSearchDirectories()) resolver.RemoveSearchDirectory(standard);
        string[] folders = [Path.GetDirectoryName(assemblyPath), .. referenceFolders, NanoBuild.Folder];
        foreach (string folder in folders) resolver.AddSearchDirectory(folder);

        using var module = ModuleDefinition.ReadModule(assemblyPath, new() { AssemblyResolver = resolver });
        return [.. module.GetTypes().SelectMany(InType).Distinct()];
    }

    private static IEnumerable<Violation> InType(TypeDefinition type)
    {
        TypeReference[] declared = [type, type.BaseType, .. type.Interfaces.Select(i => i.InterfaceType)];
        foreach (var hazard in declared.SelectMany(SignatureHazards.Of))
            yield return new(hazard, type.FullName, "its declaration");

        foreach (var field in type.Fields)
        {
            foreach (var hazard in SignatureHazards.Of(field.FieldType))
                yield return new(hazard, NameOf(field), field.FieldType.FullName);
        }

        foreach (var method in type.Methods.Where(method => !IsStringSwitchHash(method)))
        {
            foreach (var (hazard, evidence) in InMethod(method)) yield return new(hazard, NameOf(method), evidence);
        }
    }

    private static IEnumerable<(Hazard, string)> InMethod(MethodDefinition method)
    {
        foreach (var hazard in SignatureHazards.Of(method)) yield return (hazard, method.FullName);
        if (!method.HasBody) yield break;
        if (method.DeclaringType.IsInterface) yield return (Hazard.DefaultInterfaceMethod, method.FullName);

        var hashes = method.Body.Instructions.Where(CallsStringSwitchHash).ToList();
        foreach (var local in method.Body.Variables.Except(hashes.Select(call => StoredIn(call.Next, method.Body))))
        {
            foreach (var hazard in SignatureHazards.Of(local.VariableType))
                yield return (hazard, $"a local of type {local.VariableType}");
        }

        foreach (var instruction in method.Body.Instructions.Except(hashes))
        {
            foreach (var hazard in InstructionHazards.Of(instruction)) yield return (hazard, instruction.ToString());
        }

        if (!method.IsConstructor || !method.IsStatic) yield break;
        foreach (var field in StaticsReadBy(method, []).Where(field => MayBeUnset(field, method.DeclaringType)))
            yield return (Hazard.StaticInitialiserOrder, $"reads {NameOf(field)}");
    }

    /// <summary>The static fields that a method reads, itself or through its own assembly's methods.</summary>
    private static IEnumerable<FieldDefinition> StaticsReadBy(MethodDefinition method, HashSet<MethodDefinition> seen)
    {
        if (!method.HasBody || !seen.Add(method)) yield break;
        foreach (var instruction in method.Body.Instructions)
        {
            if (instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda)
                yield return ((FieldReference)instruction.Operand).Resolve();
            if (instruction is not { OpCode.FlowControl: FlowControl.Call, Operand: MethodDefinition callee }) continue;
            foreach (var field in TargetsOf(callee).SelectMany(target => StaticsReadBy(target, seen)))
                yield return field;
        }
    }

    /// <summary>A virtual call may reach any override, which its name is enough to find.</summary>
    private static IEnumerable<MethodDefinition> TargetsOf(MethodDefinition callee) => callee.IsVirtual
        ? callee.Module.GetTypes().SelectMany(type => type.Methods).Where(m => m.IsVirtual && m.Name == callee.Name)
        : [callee];

    private static bool MayBeUnset(FieldDefinition field, TypeDefinition reader) =>
        field.DeclaringType != reader
        && field.Module.Assembly.Name.Name != "mscorlib" // initialised before any application
        && field.DeclaringType.Methods.Any(method => method.IsConstructor && method.IsStatic);

    // The compiler hashes the strings of a long switch in uint. It only multiplies and compares them, which works.
    private static bool IsStringSwitchHash(MethodReference method) =>
        method is { Name: "ComputeStringHash", DeclaringType.Name: "<PrivateImplementationDetails>" };

    private static bool CallsStringSwitchHash(Instruction instruction) =>
        instruction.Operand is MethodReference callee && IsStringSwitchHash(callee);

    private static VariableDefinition? StoredIn(Instruction store, MethodBody body) =>
        store.OpCode.Code is >= Code.Stloc_0 and <= Code.Stloc_3
            ? body.Variables[store.OpCode.Code - Code.Stloc_0]
            : store.Operand as VariableDefinition;

    private static string NameOf(IMemberDefinition member) => $"{member.DeclaringType.FullName}.{member.Name}";
}

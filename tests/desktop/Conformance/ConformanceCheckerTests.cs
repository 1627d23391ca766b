using MeshTrack.Tests.Support;
using Mono.Cecil;

namespace MeshTrack.Tests.Conformance;

/// <summary>Every rule can fail, and none fails on what nanoCLR runs well.</summary>
public sealed class ConformanceCheckerTests : IDisposable
{
    private const string LongStringSwitch = """
        int M(string s) => s switch
        {
            "aaa" => 1, "aab" => 2, "aba" => 3, "abb" => 4, "baa" => 5, "bab" => 6, "bba" => 7, "bbb" => 8,
            "aaaa" => 9, "cca" => 10, "cac" => 11, "acc" => 12, "ccc" => 13, "caa" => 14, "aca" => 15, "aac" => 16,
            "bbc" => 17, "bcb" => 18, "cbb" => 19, "abc" => 20, "acb" => 21, _ => 0,
        };
        """;

    private readonly TempFolder folder = new();

    public static TheoryData<Hazard, string> Hazardous => new()
    {
        { Hazard.Generic, "class Box<T> { }" },
        { Hazard.Generic, "void M<T>() { }" },
        { Hazard.Generic, "object M() => new Func<int>(GetHashCode);" },
        { Hazard.Generic, "Action<int>? field;" },
        { Hazard.DefaultInterfaceMethod, "interface I { static int M() => 1; }" },
        { Hazard.StackAlloc, "unsafe int M(int n) { int* p = stackalloc int[n]; return p[0]; }" },
        { Hazard.MultiDimensionalArray, "object M() => new float[2, 2];" },
        { Hazard.MultiDimensionalArray, "float[][,]? field;" },
        { Hazard.UnmanagedPointer, "unsafe int M(int[] a) { fixed (int* p = a) return *p; }" },
        { Hazard.UnmanagedPointer, "unsafe int M(int a) { int* p = &a; return *p; }" },
        { Hazard.DoublePrecision, "float M(float x) => (float)(x * 0.1);" },
        { Hazard.DoublePrecision, "void M(ref double x) { }" },
        { Hazard.DoublePrecision, "object M() => new double[1];" },
        { Hazard.DoublePrecision, "int M(string s) => (int)double.Parse(s);" },
        { Hazard.UnsignedInteger, "uint field;" },
        { Hazard.UnsignedInteger, "enum Wide : ulong { A }" },
        { Hazard.UnsignedInteger, "int M(int a) { uint u = 1; while (a-- > 0) u *= 3; return (int)u >> 1; }" },
        { Hazard.UnsignedInteger, "int M(int a, int b) => (int)((uint)a / (uint)b);" },
        { Hazard.UnsignedInteger, "int M(long a) => (int)(uint)a >> 1;" },
        { Hazard.UnsignedInteger, "float M(int a) => (uint)a;" },
        { Hazard.UnsignedInteger, "long M(byte b) => (b - 300L) >> 1;" },
        { Hazard.UnsignedInteger, LongStringSwitch + "int N(byte[] b) => (int)BitConverter.ToUInt32(b, 0);" },
        { Hazard.CheckedArithmetic, "int M(int a) => checked(a + 1);" },
        { Hazard.CheckedArithmetic, "byte M(int a) => checked((byte)a);" },
        { Hazard.EnumAsText, "enum E { A } string M(E e) => e.ToString();" },
        { Hazard.EnumAsText, "enum E { A } string M(E e) => \"is \" + e;" },
        { Hazard.EnumAsText, "string M(DayOfWeek day) => $\"is {day}\";" },
        { Hazard.StaticInitialiserOrder, "static int a = D.B; class D { public static int B = 3; }" },
        { Hazard.StaticInitialiserOrder, "static D a = new(); class D { static int b = 3; int c = b; }" },
        {
            Hazard.StaticInitialiserOrder,
            "interface I { int M(); } static int a = ((I)new D()).M();"
            + "class D : I { static int b = 3; public int M() => b; }"
        },
        { Hazard.NonFiniteConstant, "bool M(float x) => x < float.PositiveInfinity;" },
        { Hazard.NonFiniteConstant, "float M() => float.NaN;" },
        { Hazard.NonFiniteConstant, "float[] M() => new[] { 1f, 2f, 3f, float.NegativeInfinity };" },
        { Hazard.ZeroDivisor, "float M(float x) => x / 0;" },
        { Hazard.ZeroDivisor, "float M(float x) => x % 0f;" },
    };

    [Theory]
    [MemberData(nameof(Hazardous))]
    public void FindsTheHazard(Hazard hazard, string members)
    {
        var violations = ConformanceChecker.Check(Compile(members));

        Assert.Contains(violations, found => found.Hazard == hazard && found.Member.StartsWith('C'));
    }

    [Fact]
    public void EveryHazardHasAnExample() =>
        Assert.Equal(Enum.GetValues<Hazard>(), Hazardous.Select(row => row.Data.Item1).Distinct());

    [Fact]
    public void FindsADefaultInterfaceMethod()
    {
        // The compiler allows one only against a library that declares the feature.
        string path = Snippet.Compile("interface I { int M() => 1; }", typeof(object).Assembly.Location, folder);

        Assert.Equal(Hazard.DefaultInterfaceMethod, Assert.Single(ConformanceChecker.Check(path)).Hazard);
    }

    [Theory]
    [InlineData("string? M(string? s, string[]? t) => s ?? t?[0];")]
    [InlineData("int M(float x, float y) { if (x < y) return 1; return x >= 2 * y ? 2 : 3; }")]
    [InlineData("bool M(int i, object? o) => (i != 0) & (o != null) & i is >= 3 and <= 9;")]
    [InlineData("long M(long a, int[] b, byte c) => (a & 0xFFFFFFFFL) + b[a] + (b[0] >>> 3) + (int)c;")]
    [InlineData("float[][] M() => new[] { new[] { 1f, 2f, 3f, float.MaxValue } };")]
    [InlineData("int[] M() => new[] { -1, -1, -1, -1 };")]
    [InlineData("struct S { public float X; } ref float M(S[] a, in S b) => ref a[(int)b.X].X;")]
    [InlineData("delegate int D(int x); D M(int k) { int Twice(int x) => 2 * x; return x => Twice(x) + k; }")]
    [InlineData("enum E { A, B } string M(E e) => e == E.A ? \"a\" : ((int)e).ToString();")]
    [InlineData("static int a = D.B + 1, b = a; class D { public const int B = 3; }")]
    [InlineData("static int M() => D.B; class D { public static int B = 3; }")]
    [InlineData("float M(float x) => 0 / x + x / 2;")]
    public void PassesWhatWorks(string members) => Assert.Empty(ConformanceChecker.Check(Compile(members)));

    [Fact]
    public void PassesTheCompilersOwnUnsignedHash()
    {
        string path = Compile(LongStringSwitch);

        using var module = ModuleDefinition.ReadModule(path);
        Assert.Contains(module.Types.SelectMany(type => type.Methods), method => method.Name == "ComputeStringHash");
        Assert.Empty(ConformanceChecker.Check(path));
    }

    public void Dispose() => folder.Dispose();

    private string Compile(string members) =>
        Snippet.Compile($"using System; class C {{ {members} }}", NanoBuild.CoreLibrary, folder);
}

using MeshTrack.Numerics;
using static MeshTrack.Tests.Kernels.Algebra;

namespace MeshTrack.Tests.Kernels;

public class ScalarTests
{
    [Fact]
    public void SqrtLogAndExpAreRightToFloatPrecision() => ForAll(random =>
    {
        float x = (float)Math.Pow(10, random.Between(-29, 29)), power = random.Between(-69, 69);

        Assert.Equal(1, Scalar.Sqrt(x) / Math.Sqrt(x), 3e-7);
        Assert.Equal(Math.Log(x), Scalar.Log(x), 3e-7 * (1 + Math.Abs(Math.Log(x))));
        Assert.Equal(1, Scalar.Exp(power) / Math.Exp(power), 5e-7);
    });

    [Theory]
    [InlineData(0f)]
    [InlineData(-1f)]
    [InlineData(float.MaxValue)]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.NegativeInfinity)]
    public void AnyArgumentGivesAFiniteResult(float x) =>
        Assert.All([Scalar.Sqrt(x), Scalar.Log(x), Scalar.Exp(x)], result => Assert.True(float.IsFinite(result)));
}

using MathNet.Numerics.LinearAlgebra;
using MeshTrack.Filters;
using MeshTrack.Numerics;
using MeshTrack.Tracks;
using static MeshTrack.Tests.Kernels.Algebra;

namespace MeshTrack.Tests.Kernels;

public class FilterTests
{
    [Fact]
    public void PredictionIsRightForwardAndBack() => ForAll(random =>
    {
        var (g, position) = (random.Estimate(), new Spot());
        float t = random.Between(-2, 2), noise = random.Between(0, 3);
        var expected = Predicted(g, t, noise);

        Motion.PredictPosition(g, t, noise, position);
        Motion.Predict(g, t, noise);

        AssertClose(expected, g);
        AssertClose(H * expected.X, position.Position());
        AssertClose(H * expected.P * H.Transpose(), position.Spread());
    });

    [Fact]
    public void TheUpdateIsKalmans() => ForAll(random =>
    {
        var g = random.Estimate();
        var z = random.Near(g);
        var expected = Kalman(g.Mean(), g.Matrix(), z);

        Assert.True(InformationFilter.Update(g, z));

        AssertClose(expected, g);
    });

    [Fact]
    public void TheInformationFormEqualsTheKalmanForm() => ForAll(random =>
    {
        var (g, information) = (random.Estimate(), new Information());
        var (first, second, t) = (random.Near(g), random.Near(g), random.Between(-0.5, 0.5));
        var (x, p) = Predicted(g, t, 1);
        (x, p) = Kalman(x, p, first);
        var (originX, originY) = (g.X, g.Y);

        Motion.Predict(g, t, 1);
        Assert.NotEqual(0, information.SetFrom(g, originX, originY));
        Assert.True(InformationFilter.Add(information, originX, originY, first));
        Assert.True(InformationFilter.Add(information, originX, originY, second));
        Assert.True(information.ToMoments(originX, originY, g));

        AssertClose(Kalman(x, p, second), g, 1e-3);
    });

    [Fact]
    public void OneUpdateWithASumEqualsAnUpdateWithEachMeasurement() => ForAll(random =>
    {
        var (g, sum) = (random.Estimate(), new MeasurementSum());
        var (x, p) = (g.Mean(), g.Matrix());
        for (int i = 0; i < 4; i++)
        {
            var z = random.Near(g);
            (x, p) = Kalman(x, p, z);
            Assert.True(sum.Add(z, g, laterMs: 0));
        }

        Assert.True(sum.Update(g));

        AssertClose((x, p), g, 1e-3);
    });

    [Fact]
    public void ALateMeasurementGivesWhatItWouldHaveOnTime() => ForAll(random =>
    {
        var estimator = new Estimator(new MotionModel(noise: 0, speedNoise: 0), Scalar.Huge, new NodeCounters());
        var g = random.Estimate();
        var z = random.Near(g);
        var track = new Track(slot: 0, cameras: 1) { TimeMs = 1000 };
        track.State.CopyFrom(g);
        InformationFilter.Update(g, z);

        estimator.Advance(track, 1300);
        estimator.Update(track, z, 1000);

        AssertClose(Predicted(g, 0.3, 0), track.State, 1e-3);
    });

    [Fact]
    public void IntersectionUsesTheDeterminantWeights() => ForAll(random =>
    {
        Moments[] parts = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Estimate())];
        Matrix<double>[] information = [.. parts.Select(part => part.Matrix().Inverse())];
        var sum = information.Aggregate((a, b) => a + b);
        double[] weights = [.. information.Select(y => sum.Determinant() + y.Determinant() - (sum - y).Determinant())];
        var p = information.Zip(weights, (y, w) => w / weights.Sum() * y).Aggregate((a, b) => a + b).Inverse();
        var x = p * parts.Select((g, i) => weights[i] / weights.Sum() * information[i] * g.Mean())
            .Aggregate((a, b) => a + b);

        var (intersection, result) = (new Intersection(4), new Moments());
        intersection.Begin(parts[0]);
        Array.ForEach(parts, intersection.Add);

        Assert.True(intersection.Finish(result));
        AssertClose((x, p), result, 2e-3);
    });

    [Theory]
    [InlineData(0.04f)]
    [InlineData(1f)]
    public void AVaguePriorAndExactMeasurementsLeaveTheCovariancePositiveDefinite(float step)
    {
        var g = new Moments { XX = 1e6f, YY = 1e6f, UU = 1e6f, VV = 1e6f };
        var z = new Spot { X = 3, Y = 4, XX = 1e-6f, XY = 5e-7f, YY = 1e-6f };
        for (int i = 0; i < 100_000; i++)
        {
            Motion.Predict(g, step, 1);
            Assert.True(InformationFilter.Update(g, z));
            if (i < 100 || i % 1000 == 0) Assert.True(g.Matrix().Cholesky().Determinant > 0);
        }

        AssertClose(V.DenseOfArray([3, 4, 0, 0]), g.Mean());
    }

    private static (Vector<double> X, Matrix<double> P) Predicted(Moments g, double t, double noise)
    {
        var f = M.DenseOfRowMajor(2, 2, [1, t, 0, 1]).KroneckerProduct(M.DenseIdentity(2));
        var q = M.DenseOfRowMajor(2, 2, [t * t / 3, t / 2, t / 2, 1]).KroneckerProduct(M.DenseIdentity(2));
        return (f * g.Mean(), f * g.Matrix() * f.Transpose() + noise * Math.Abs(t) * q);
    }
}

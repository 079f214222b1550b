using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Forecasting.Learning;
using GeoIntensity.Statistics.Forecasting.Streets;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// The prior of a street unit's rate. It knows the unit's <see cref="SiteTypes"/>, how long its street runs, and how busy that
/// street, the adjoining units and the district are without the unit itself. docs/streets.md states the method.
/// </summary>
internal sealed class StreetRatePrior : IRatePrior
{
    /// <summary>Three scales along the street, two rings of adjoining units, and three sizes of district.</summary>
    private const int Surroundings = 8;

    /// <summary>ln length of a segment's stroke, and of a junction's longest and shortest.</summary>
    private const int StrokeLengths = 3;

    /// <summary>The steps to the outer ring: about two blocks.</summary>
    private const int OuterRing = 4;

    /// <summary>Added to both sides of each ratio, so that surroundings without events give a finite logarithm.</summary>
    private const float Pseudocount = 0.5f;

    /// <summary>In metres: added to a stroke's length before its logarithm, and what that is measured against.</summary>
    private const double LeastStroke = 50, UsualStroke = 1000;

    /// <summary>Some thirty coefficients need more units than cells do, so so many samples are pooled.</summary>
    private const int Samples = 4;
    private const int MostSteps = 12;

    private const double SlopePrecision = 4;
    private const double ShapePrecision = 2;
    private const double ConstantPrecision = 0.01;

    /// <summary>In metres: the sides of the districts.</summary>
    private static readonly double[] DistrictSides = [250, 800, 3000];

    /// <summary>The surroundings' slopes where the record is too short to tell: about their mean over nine cities.</summary>
    private static readonly double[] TypicalSlopes = [0.3, 0.4, 0.1, 0, 0.4, 0.1, 0.2, 0];

    private readonly SmoothedSums sums;
    private readonly int[] observed;
    private readonly bool[] isJunction;
    private readonly SiteTypes types;
    private readonly StrokeSums strokes;
    private readonly UnitLinks[] rings;
    private readonly DistrictSums[] districts;
    private readonly Vector3[] logStrokeLengths;
    private readonly NegativeBinomialRegression regression;

    /// <summary>By unit: ln(1 + events), and what a unit of its kind and exposure has of that on average.</summary>
    private readonly Vector2[] damped;
    private readonly Vector2[][] inDistricts;

    /// <summary>By unit: the log ratio of the two, summed over each of its surroundings.</summary>
    private readonly Vector256<float>[] logRatios;
    private int draws;

    public StreetRatePrior(CountTable table, SmoothedSums sums)
    {
        this.sums = sums;
        var network = (NetworkNeighbors)table.Neighbors;
        var links = network.Adjoining(threads: 1, CancellationToken.None);
        observed = table.ObservedCells();
        isJunction = Array.ConvertAll(table.Streets!, street => street.Arms > 0);
        types = new SiteTypes(table);
        strokes = new StrokeSums(network, table.Cells);
        rings = [links.Reached(steps: 1), links.Reached(OuterRing)];
        districts = Array.ConvertAll(DistrictSides, side => new DistrictSums(table.Centers, side, links));
        logStrokeLengths = [.. Enumerable.Range(0, table.Cells).Select(LogStrokeLengths)];
        damped = new Vector2[table.Cells];
        inDistricts = Array.ConvertAll(districts, _ => new Vector2[table.Cells]);
        logRatios = new Vector256<float>[table.Cells];

        int[] shapeFeatures = [SiteTypes.Constant, SiteTypes.Junction, SiteTypes.SegmentLength];
        double[] means =
            [.. new double[types.Columns + StrokeLengths], .. TypicalSlopes, .. new double[shapeFeatures.Length + 1]];
        double[] precisions =
            [.. means.Select((_, k) => k < means.Length - shapeFeatures.Length - 1 ? SlopePrecision : ShapePrecision)];
        precisions[SiteTypes.Constant] = ConstantPrecision;
        regression = new NegativeBinomialRegression(shapeFeatures, means, precisions);
    }

    public void Prepare(MethodRun run)
    {
        Damp();
        Workers.ForEach(1 + districts.Length, run.Options.Threads ?? 0, SumSurroundings, run.Cancellation);
        run.ForRanges(damped.Length, TakeLogRatios);
    }

    public void Fit(SampledCell[] sample)
    {
        var further = Enumerable.Range(1, Samples - 1)
            .SelectMany(_ => CellSample.Of(observed, unit => sums.HistoryOf(unit).Events, ++draws));
        var pooled = sample.Concat(further)
            .AggregateBy(drawn => drawn.Cell, 0.0, (weight, drawn) => weight + (drawn.Weight / Samples))
            .ToList();
        var features = new double[pooled.Count * regression.Features];
        var cases = new CountCase[pooled.Count];
        foreach (var (index, (unit, weight)) in pooled.Index())
        {
            var (events, exposure) = sums.HistoryOf(unit);
            cases[index] = new CountCase(events, exposure * sums.OverallRate, weight);
            Describe(unit, features.AsSpan(index * regression.Features));
        }

        regression.Fit(cases, features, MostSteps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double LogLevel, double Shape) At(int unit)
    {
        Span<double> features = stackalloc double[regression.Features];
        Describe(unit, features);
        return regression.At(features);
    }

    private Vector3 LogStrokeLengths(int unit)
    {
        static float Log(double length) => (float)Math.Log((length + LeastStroke) / UsualStroke);
        double longest = strokes.Longest[unit];
        return isJunction[unit]
            ? new Vector3(0, Log(longest), Log(Math.Min(longest, strokes.Shortest[unit])))
            : new Vector3(Log(longest), 0, 0);
    }

    /// <summary>One very busy unit says little about its neighbours, so events count by their logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Damp()
    {
        Span<(double Damped, double Exposure)> byKind = stackalloc (double, double)[2];
        for (int unit = 0; unit < damped.Length; unit++)
        {
            var (events, exposure) = sums.HistoryOf(unit);
            damped[unit] = new Vector2(events > 0 ? (float)Math.Log(1 + events) : 0, (float)exposure);
            ref var kind = ref byKind[isJunction[unit] ? 1 : 0];
            kind = (kind.Damped + damped[unit].X, kind.Exposure + exposure);
        }

        for (int unit = 0; unit < damped.Length; unit++)
        {
            var kind = byKind[isJunction[unit] ? 1 : 0];
            damped[unit].Y *= kind.Exposure > 0 ? (float)(kind.Damped / kind.Exposure) : 0;
        }
    }

    private void SumSurroundings(int task)
    {
        if (task == 0)
        {
            strokes.Sum(damped, logRatios);
        }
        else
        {
            districts[task - 1].Sum(damped, inDistricts[task - 1]);
        }
    }

    /// <summary>Replaces the sums along the strokes, in place, with all the log ratios.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeLogRatios(int start, int end)
    {
        var pseudocount = Vector256.Create(Pseudocount);
        for (int unit = start; unit < end; unit++)
        {
            var along = logRatios[unit];
            var (inner, outer) = (SumOver(rings[0][unit]), SumOver(rings[1][unit]));
            var (near, mid, far) = (inDistricts[0][unit], inDistricts[1][unit], inDistricts[2][unit]);
            var seen = Vector256.Create(along[0], along[2], along[4], inner.X, outer.X, near.X, mid.X, far.X);
            var usual = Vector256.Create(along[1], along[3], along[5], inner.Y, outer.Y, near.Y, mid.Y, far.Y);
            logRatios[unit] = Vector256.Log((seen + pseudocount) / (usual + pseudocount));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 SumOver(ReadOnlySpan<int> units)
    {
        var sum = Vector2.Zero;
        foreach (int unit in units)
        {
            sum += damped[unit];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Describe(int unit, Span<double> features)
    {
        types.Describe(unit, features);
        features = features[types.Columns..];
        for (int k = 0; k < StrokeLengths; k++)
        {
            features[k] = logStrokeLengths[unit][k];
        }

        var ratios = logRatios[unit];
        for (int k = 0; k < Surroundings; k++)
        {
            features[StrokeLengths + k] = ratios[k];
        }
    }
}

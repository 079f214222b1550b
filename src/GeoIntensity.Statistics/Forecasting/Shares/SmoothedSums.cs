using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>The discounted sums of every cell and its neighbourhoods, and their features. Rewritten for each forecast.</summary>
internal sealed class SmoothedSums(CountTable table, Neighborhoods neighborhoods, ForecastParameters parameters)
{
    /// <summary>A constant, a log ratio for each scale, and the log of the cell's exposure.</summary>
    public const int RateFeatures = Neighborhoods.Scales + 2;

    /// <summary>A log ratio for each departure, in the cell and then at each scale from the narrowest.</summary>
    public const int DepartureFeatures = SumLanes.Departures * (Neighborhoods.Scales + 1);

    /// <summary>Slivers hold more events than their area suggests, but the excess does not grow without end.</summary>
    private const double LeastExposure = 0.02;

    private readonly Vector256<float>[][] smoothed =
        [.. Enumerable.Range(0, Neighborhoods.Scales).Select(_ => new Vector256<float>[table.Cells])];

    private readonly Vector256<float>[] scratch = new Vector256<float>[table.Cells];

    private readonly float[] logExposures =
        Array.ConvertAll(table.GivenExposure, exposure => (float)Math.Log(Math.Max(exposure, LeastExposure)));

    /// <summary>By departure: its events on the whole map over those that it is compared with.</summary>
    private Vector128<float> proportions;

    /// <summary>By cell. Fill it, and then call <see cref="Smooth"/>.</summary>
    public Vector256<float>[] Own { get; } = new Vector256<float>[table.Cells];

    /// <summary>Events per unit of exposure over all cells.</summary>
    public double OverallRate { get; private set; }

    /// <summary>Variance over mean. Counts are divided by it, as in a quasi-Poisson likelihood.</summary>
    public double DispersionIndex { get; private set; } = 1;

    public void Smooth(double dispersionIndex, MethodRun run)
    {
        DispersionIndex = dispersionIndex;
        var sums = Sums();
        double Proportion(int lane, int reference) => sums[reference] > 0 ? sums[lane] / sums[reference] : 0;
        OverallRate = sums[SumLanes.Events] / sums[SumLanes.Exposure];
        proportions = Vector128.Create(
            (float)Proportion(SumLanes.SameMonth, SumLanes.AnySeason),
            (float)Proportion(SumLanes.Recent, SumLanes.LongRun),
            (float)Proportion(SumLanes.SameSeason, SumLanes.AnySeason),
            (float)Proportion(SumLanes.LastOrWeekday, SumLanes.LongRun));
        neighborhoods.Smooth(Own, smoothed, scratch, run);
    }

    public bool HadEvent(int cell) => Own[cell][SumLanes.LongRun] > 0;

    /// <summary>A cell's history as a Poisson count.</summary>
    public (double Events, double Exposure) HistoryOf(int cell) =>
        (Own[cell][SumLanes.Events] / DispersionIndex, Own[cell][SumLanes.Exposure] / DispersionIndex);

    /// <summary>
    /// From the widest scale down, the rate is shrunk towards the scale before, and the feature is the log of their
    /// ratio. Far from data every ratio is 1, which leaves the overall rate.
    /// </summary>
    /// <param name="cell">The cell.</param>
    /// <param name="features">Receives <see cref="RateFeatures"/> values.</param>
    /// <param name="withoutItself">
    /// For a fit, which must not see the count that it explains. A forecast keeps the cell in: otherwise a rare event
    /// would lift its neighbours more than its own cell.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeRate(int cell, Span<double> features, bool withoutItself)
    {
        double wider = OverallRate;
        for (int scale = Neighborhoods.Scales - 1; scale >= 0; scale--)
        {
            var around = smoothed[scale][cell];
            if (withoutItself)
            {
                around = Vector256.Max(around - (Own[cell] * neighborhoods.OwnWeight(cell, scale)), Vector256<float>.Zero);
            }

            double pseudocount = parameters.RatePseudocount * DispersionIndex / neighborhoods.Sizes[scale];
            double ratio = (around[SumLanes.Events] + pseudocount) / ((around[SumLanes.Exposure] * wider) + pseudocount);
            features[1 + scale] = Math.Log(ratio);
            wider *= ratio;
        }

        features[0] = 1;

        // Clipped cells often hold more or fewer events than their area suggests, as boundaries follow roads and shores.
        features[RateFeatures - 1] = logExposures[cell];
    }

    /// <summary>ln(events / those at the long-run share), lately and at this season, in the cell and around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeDepartures(int cell, Span<double> features)
    {
        var references = Vector128.Create(SumLanes.AnySeason, SumLanes.LongRun, SumLanes.AnySeason, SumLanes.LongRun);
        for (int level = 0; level <= Neighborhoods.Scales; level++)
        {
            var sums = level == 0 ? Own[cell] : smoothed[level - 1][cell];
            double cells = level == 0 ? 1 : neighborhoods.Sizes[level - 1];
            var pseudocount = Vector128.Create((float)(parameters.DeparturePseudocounts[level] * DispersionIndex / cells));
            var expected = Vector128.Shuffle(sums.GetLower(), references) * proportions;
            var (first, second) = Vector128.Widen(Vector128.Log((sums.GetUpper() + pseudocount) / (expected + pseudocount)));
            Vector256.Create(first, second).CopyTo(features[(level * SumLanes.Departures)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Sums()
    {
        var lower = Vector256<double>.Zero;
        var upper = Vector256<double>.Zero;
        foreach (var own in Own)
        {
            lower += Vector256.WidenLower(own);
            upper += Vector256.WidenUpper(own);
        }

        return Vector512.Create(lower, upper);
    }
}

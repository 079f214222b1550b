using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>The tallies of every cell and of its neighbourhoods, and what they say of it. Rewritten for each forecast.</summary>
internal sealed class TallyMaps(CountTable table, Neighborhoods neighborhoods)
{
    /// <summary>A constant, a log ratio for each scale, and the log of the cell's exposure.</summary>
    public const int RateFeatures = Neighborhoods.Scales + 2;

    /// <summary>A log ratio for each departure, in the cell and then at each scale from the narrowest.</summary>
    public const int DepartureFeatures = Tally.Departures * (Neighborhoods.Scales + 1);

    /// <summary>The events by which a neighbourhood's rate is shrunk towards the next wider one's.</summary>
    private const double RateDoubt = 1.3;

    /// <summary>The events by which a departure is shrunk towards none, in the cell and then at each scale.</summary>
    private static readonly double[] DepartureDoubts = [2, 0.3, 3, 3];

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

    /// <summary>The events that are worth one independent event.</summary>
    public double Clumping { get; private set; } = 1;

    public void Smooth(double clumping, MethodRun run)
    {
        Clumping = clumping;
        var sums = Sums();
        double Proportion(int lane, int reference) => sums[reference] > 0 ? sums[lane] / sums[reference] : 0;
        OverallRate = sums[Tally.Events] / sums[Tally.Exposure];
        proportions = Vector128.Create(
            (float)Proportion(Tally.Latest, Tally.Usual),
            (float)Proportion(Tally.Recent, Tally.Usual),
            (float)Proportion(Tally.SameSeason, Tally.AnySeason),
            (float)Proportion(Tally.Rhythm, Tally.Usual));
        neighborhoods.Smooth(Own, smoothed, scratch, run);
    }

    public bool HadEvent(int cell) => Own[cell][Tally.Usual] > 0;

    /// <summary>A cell's history as a Poisson count.</summary>
    public (double Events, double Exposure) HistoryOf(int cell) =>
        (Own[cell][Tally.Events] / Clumping, Own[cell][Tally.Exposure] / Clumping);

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

            double doubt = RateDoubt * Clumping / neighborhoods.Sizes[scale];
            double ratio = (around[Tally.Events] + doubt) / ((around[Tally.Exposure] * wider) + doubt);
            features[1 + scale] = Math.Log(ratio);
            wider *= ratio;
        }

        features[0] = 1;

        // Clipped cells often hold more or fewer events than their area suggests, as boundaries follow roads and shores.
        features[RateFeatures - 1] = logExposures[cell];
    }

    /// <summary>How far the cell and its surroundings have had more than their usual share, lately and at this season.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DescribeDepartures(int cell, Span<double> features)
    {
        var references = Vector128.Create(Tally.Usual, Tally.Usual, Tally.AnySeason, Tally.Usual);
        for (int level = 0; level <= Neighborhoods.Scales; level++)
        {
            var sums = level == 0 ? Own[cell] : smoothed[level - 1][cell];
            double cells = level == 0 ? 1 : neighborhoods.Sizes[level - 1];
            var doubt = Vector128.Create((float)(DepartureDoubts[level] * Clumping / cells));
            var usual = Vector128.Shuffle(sums.GetLower(), references) * proportions;
            var (first, second) = Vector128.Widen(Vector128.Log((sums.GetUpper() + doubt) / (usual + doubt)));
            Vector256.Create(first, second).CopyTo(features[(level * Tally.Departures)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector512<double> Sums()
    {
        var lower = Vector256<double>.Zero;
        var upper = Vector256<double>.Zero;
        foreach (var tallies in Own)
        {
            lower += Vector256.WidenLower(tallies);
            upper += Vector256.WidenUpper(tallies);
        }

        return Vector512.Create(lower, upper);
    }
}

using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Each cell's share of the events in observed cells. An unobserved cell's is on the same scale.</summary>
/// <param name="LongRun">The posterior mean, from its history and its neighbours' prior.</param>
/// <param name="Adjusted">That, adjusted for recent change and for the season.</param>
/// <param name="SquaredCv">The squared coefficient of variation of the long-run share.</param>
internal sealed record ShareMap(double[] LongRun, double[] Adjusted, float[] SquaredCv)
{
    /// <summary>What <see cref="ShareModel.RawShare"/> is divided by to give a share.</summary>
    public double RawSum { get; init; }
}

/// <summary>Turns the cells' past into a map of shares.</summary>
internal sealed class ShareModel
{
    /// <summary>The departures, how far shrinkage moved the cell from its neighbours, and its level.</summary>
    public const int Features = SmoothedSums.DepartureFeatures + 2;

    /// <summary>The prior changes slowly, so it is fitted again only once the record has grown by this factor.</summary>
    private const double RefitGrowth = 1.2;

    /// <summary>No departure multiplies or divides a share by more than e to this power.</summary>
    private const double MostAdjustment = 6;

    private readonly CountTable table;
    private readonly int[] observed;
    private readonly SmoothedSums sums;
    private readonly EventCellConstraint? constraint;
    private readonly IRatePrior prior;
    private readonly ForecastParameters parameters;
    private int fittedAt;

    public ShareModel(
        CountTable table, double bandwidth, Func<SmoothedSums, IRatePrior> priorOf, ForecastParameters parameters, MethodRun run)
    {
        this.table = table;
        this.parameters = parameters;
        observed = table.ObservedCells();
        History = new CellHistory(table, parameters);
        var neighborhoods = new Neighborhoods(table, bandwidth, run);
        sums = new SmoothedSums(table, neighborhoods, parameters);
        prior = priorOf(sums);

        // On streets, a segment with one event may well be safer than the junction beside it that has had none.
        constraint = table.Streets is null ? new EventCellConstraint(table, neighborhoods, sums) : null;
    }

    public CellHistory History { get; private set; }

    /// <summary>Goes back to before the first period.</summary>
    public void Forget()
    {
        History = new CellHistory(table, parameters);
        fittedAt = 0;
    }

    /// <summary>Smooths the sums for a forecast. See <see cref="CellHistory.Read"/>.</summary>
    /// <param name="next">The index of the next period.</param>
    /// <param name="mix">The share of the predicted events in each period from that one on.</param>
    /// <param name="dispersionIndex">Variance over mean, by which counts are divided.</param>
    /// <param name="calendar">The dates.</param>
    /// <param name="run">The threads.</param>
    /// <param name="hidden">Cells to treat as unobserved.</param>
    public void Prepare(
        int next, double[] mix, double dispersionIndex, Calendar calendar, MethodRun run, IEnumerable<int>? hidden = null)
    {
        History.Read(next, mix, calendar, sums.Own);
        foreach (int cell in hidden ?? [])
        {
            sums.Own[cell] = default;
        }

        sums.Smooth(dispersionIndex, run);
        prior.Prepare(run);
    }

    /// <summary>Fits the prior to the prepared sums, if the record has grown enough since the last time.</summary>
    public void RefitPrior(int periods)
    {
        if (periods >= RefitGrowth * fittedAt)
        {
            prior.Fit(CellSample.Of(observed, cell => sums.HistoryOf(cell).Events, periods));
            fittedAt = periods;
        }
    }

    /// <summary>The map for the prepared forecast.</summary>
    public ShareMap Map(double[] weights, MethodRun run)
    {
        var map = new ShareMap(new double[table.Cells], new double[table.Cells], new float[table.Cells]);
        run.ForRanges(table.Cells, (start, end) => Fill(map, weights, start, end));
        constraint?.Impose(map.Adjusted, run);
        Normalize(map.LongRun);
        return map with { RawSum = Normalize(map.Adjusted) };
    }

    /// <summary>One cell's adjusted share, up to a factor that all cells have.</summary>
    public double RawShare(int cell, double[] weights)
    {
        Span<double> features = stackalloc double[Features];
        return Describe(cell, features).Share * Adjustment(features, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Adjustment(ReadOnlySpan<double> features, double[] weights) =>
        Math.Exp(Math.Clamp(RowMath.Dot(features, weights), -MostAdjustment, MostAdjustment));

    /// <summary>A cell's long-run share, up to a factor that all cells have, and the features that adjust it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, double SquaredCv) Describe(int cell, Span<double> features)
    {
        var (level, shape) = prior.At(cell);
        double priorRate = sums.OverallRate * Math.Exp(level);
        double rate = priorRate;
        var (events, exposure) = sums.HistoryOf(cell);
        if (exposure > 0)
        {
            double least = events - (parameters.ShrinkageLimit * Math.Sqrt(events));
            double most = events + 1 + (parameters.ShrinkageLimit * Math.Sqrt(events + 1));
            rate = Math.Clamp((shape + events) / ((shape / priorRate) + exposure), least / exposure, most / exposure);
        }

        sums.DescribeDepartures(cell, features);
        features[Features - 2] = Math.Clamp(Math.Log(rate / priorRate), -parameters.MostContrast, parameters.MostContrast);
        features[Features - 1] = Math.Clamp(level, -parameters.MostContrast, parameters.MostContrast);
        return (rate * table.Exposure[cell], 1 / (shape + events));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(ShareMap map, double[] weights, int start, int end)
    {
        Span<double> features = stackalloc double[Features];
        for (int cell = start; cell < end; cell++)
        {
            var (share, squaredCv) = Describe(cell, features);
            map.LongRun[cell] = share;
            map.Adjusted[cell] = share * Adjustment(features, weights);
            map.SquaredCv[cell] = (float)squaredCv;
        }
    }

    private double Normalize(double[] shares)
    {
        double sum = 0;
        foreach (int cell in observed)
        {
            sum += shares[cell];
        }

        for (int cell = 0; cell < shares.Length; cell++)
        {
            shares[cell] /= sum;
        }

        return sum;
    }
}

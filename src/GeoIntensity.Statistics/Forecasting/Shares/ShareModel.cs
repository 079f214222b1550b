using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Each cell's share of the events in observed cells. An unobserved cell's is on the same scale.</summary>
/// <param name="Usual">From its history, shrunk towards its neighbours.</param>
/// <param name="Coming">That, adjusted for what is new and for the season.</param>
/// <param name="Doubt">The squared relative error of the usual share.</param>
internal sealed record ShareMap(double[] Usual, double[] Coming, float[] Doubt)
{
    /// <summary>What <see cref="ShareModel.RawShare"/> is divided by to give a share.</summary>
    public double RawSum { get; init; }
}

/// <summary>Turns the cells' past into a map of shares.</summary>
internal sealed class ShareModel
{
    /// <summary>The departures, how far shrinkage moved the cell from its neighbours, and its level.</summary>
    public const int Features = TallyMaps.DepartureFeatures + 2;

    /// <summary>Shrinkage stops this many standard errors from a cell's own count, so a lone hot spot stays one.</summary>
    private const double ShrinkageLimit = 1.4;

    /// <summary>The neighbourhoods already hold the cell's own events, so those count for less a second time.</summary>
    private const double ShapeFactor = 1.3;

    /// <summary>The prior changes slowly, so it is fitted again only once the record has grown by this factor.</summary>
    private const double RefitGrowth = 1.2;

    /// <summary>No departure multiplies or divides a share by more than e to this power.</summary>
    private const double MostAdjustment = 6;

    /// <summary>Cells that stand out tend to fall back, but a spot far above all others no more than one at e² times.</summary>
    private const double MostContrast = 2;

    private readonly CountTable table;
    private readonly int[] observed;
    private readonly TallyMaps maps;
    private readonly EventOrder order;
    private readonly RatePrior prior = new();
    private int fittedAt;

    public ShareModel(CountTable table, double widening, MethodRun run)
    {
        this.table = table;
        observed = table.ObservedCells();
        History = new CellHistory(table);
        var neighborhoods = new Neighborhoods(table, widening, run);
        maps = new TallyMaps(table, neighborhoods);
        order = new EventOrder(table, neighborhoods, maps);
    }

    public CellHistory History { get; private set; }

    /// <summary>Goes back to before the first period.</summary>
    public void Forget()
    {
        History = new CellHistory(table);
        fittedAt = 0;
    }

    /// <summary>Readies the maps for a forecast. See <see cref="CellHistory.Read"/>.</summary>
    /// <param name="next">The index of the next period.</param>
    /// <param name="mix">The share of the predicted events in each period from that one on.</param>
    /// <param name="clumping">The events that are worth one independent event.</param>
    /// <param name="calendar">The dates.</param>
    /// <param name="run">The threads.</param>
    /// <param name="hidden">Cells to treat as unobserved.</param>
    public void Aim(int next, double[] mix, double clumping, Calendar calendar, MethodRun run, IEnumerable<int>? hidden = null)
    {
        History.Read(next, mix, calendar, maps.Own);
        foreach (int cell in hidden ?? [])
        {
            maps.Own[cell] = default;
        }

        maps.Smooth(clumping, run);
    }

    /// <summary>Fits the prior to the aimed maps, if the record has grown enough since the last time.</summary>
    public void Refresh(int periods)
    {
        if (periods >= RefitGrowth * fittedAt)
        {
            prior.Fit(maps, Sample.Of(observed, cell => maps.HistoryOf(cell).Events, periods));
            fittedAt = periods;
        }
    }

    /// <summary>The map for the aimed forecast.</summary>
    public ShareMap Map(double[] weights, MethodRun run)
    {
        var map = new ShareMap(new double[table.Cells], new double[table.Cells], new float[table.Cells]);
        run.ForRanges(table.Cells, (start, end) => Fill(map, weights, start, end));
        order.Impose(map.Coming, run);
        Normalize(map.Usual);
        return map with { RawSum = Normalize(map.Coming) };
    }

    /// <summary>One cell's coming share, up to a factor that all cells have.</summary>
    public double RawShare(int cell, double[] weights)
    {
        Span<double> features = stackalloc double[Features];
        return Describe(cell, features).Share * Adjustment(features, weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Adjustment(ReadOnlySpan<double> features, double[] weights) =>
        Math.Exp(Math.Clamp(Rows.Dot(features, weights), -MostAdjustment, MostAdjustment));

    /// <summary>A cell's usual share, up to a factor that all cells have, and the features that adjust it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, double Doubt) Describe(int cell, Span<double> features)
    {
        Span<double> around = stackalloc double[TallyMaps.RateFeatures];
        maps.DescribeRate(cell, around, withoutItself: false);
        var (level, shape) = prior.At(around);
        double priorRate = maps.OverallRate * Math.Exp(level);
        double rate = priorRate;
        var (events, exposure) = maps.HistoryOf(cell);
        if (exposure > 0)
        {
            shape *= ShapeFactor;
            double least = events - (ShrinkageLimit * Math.Sqrt(events));
            double most = events + 1 + (ShrinkageLimit * Math.Sqrt(events + 1));
            rate = Math.Clamp((shape + events) / ((shape / priorRate) + exposure), least / exposure, most / exposure);
        }

        maps.DescribeDepartures(cell, features);
        features[Features - 2] = Math.Clamp(Math.Log(rate / priorRate), -MostContrast, MostContrast);
        features[Features - 1] = Math.Clamp(level, -MostContrast, MostContrast);
        return (rate * table.Exposure[cell], 1 / (shape + events));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(ShareMap map, double[] weights, int start, int end)
    {
        Span<double> features = stackalloc double[Features];
        for (int cell = start; cell < end; cell++)
        {
            var (share, doubt) = Describe(cell, features);
            map.Usual[cell] = share;
            map.Coming[cell] = share * Adjustment(features, weights);
            map.Doubt[cell] = (float)doubt;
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

using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Some cells of a forecast as they were described when it was made, kept until their counts are known.</summary>
internal sealed record ShareCases(Sampled[] Cells, double[] Usual, double[] Features)
{
    public static ShareCases Of(ShareModel model, Sampled[] cells)
    {
        var cases = new ShareCases(cells, new double[cells.Length], new double[cells.Length * ShareModel.Features]);
        for (int i = 0; i < cells.Length; i++)
        {
            cases.Usual[i] = model.Describe(cells[i].Cell, cases.FeaturesOf(i)).Share;
        }

        return cases;
    }

    public Span<double> FeaturesOf(int i) => Features.AsSpan(i * ShareModel.Features, ShareModel.Features);
}

/// <summary>
/// How much each feature moves a cell's share: a Poisson regression of the counts that came on the features that were
/// known before, under a ridge towards the weights that suit most series.
/// </summary>
internal sealed class ShareWeights
{
    /// <summary>In months: how long a past forecast teaches.</summary>
    private const double HalfLife = 20;

    /// <summary>One over the variance of a weight between series.</summary>
    private const double Stiffness = 60;

    /// <summary>For the next period, in the order of the features. docs/method.md says how they were chosen.</summary>
    private static readonly double[] Typical =
    [
        // Latest, recent, same season, rhythm:
        0.13, 0, 0.25, 0.1, // in the cell,
        0.15, 0.05, 0.2, 0.1, // with the adjoining cells,
        0.15, 0.05, 0.1, 0.05, // further out,
        0.1, 0.05, 0.1, 0.05, // and furthest.
        -0.05, // The cell against its neighbours.
        -0.03, // The neighbours' level.
    ];

    private readonly Belief belief = new([.. Enumerable.Repeat(Stiffness, ShareModel.Features)]);
    private readonly double[] typical = [.. Typical];
    private readonly int overlap;

    /// <summary>News is worth less the further ahead the forecast lies, by as much as it would fade meanwhile.</summary>
    public ShareWeights(Horizon horizon, Calendar calendar)
    {
        overlap = horizon.Periods;
        double Left(double halfLife) =>
            Enumerable.Range(horizon.First - 1, horizon.Periods).Average(wait => Math.Pow(calendar.Decay(halfLife), wait));
        for (int first = 0; first < TallyMaps.DepartureFeatures; first += Tally.Departures)
        {
            typical[first] *= Left(CellHistory.LatestHalfLife);
            typical[first + Tally.Recent - Tally.Latest] *= Left(CellHistory.RecentHalfLife);
            typical[first + Tally.Rhythm - Tally.Latest] *= calendar.HasWeek ? 1 : Left(CellHistory.LastHalfLife);
        }
    }

    public double[] Current => belief.Around(typical);

    /// <param name="cases">The forecast.</param>
    /// <param name="counts">What came in each of its cells.</param>
    /// <param name="excessOf">From a mean to its count's variance over a Poisson count's.</param>
    /// <param name="calendar">The pace.</param>
    public void Learn(ShareCases cases, double[] counts, Func<double, double> excessOf, Calendar calendar) =>
        belief.Learn(typical, calendar.Decay(HalfLife), mostSteps: 1, (weights, evidence) =>
            Weigh(cases, counts, weights, excessOf, evidence));

    /// <summary>The total is taken as given, so only differences between cells count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(ShareCases cases, double[] counts, double[] weights, Func<double, double> excessOf, Evidence evidence)
    {
        var means = new double[counts.Length];
        double expected = 0;
        double actual = 0;
        for (int i = 0; i < means.Length; i++)
        {
            means[i] = cases.Usual[i] * ShareModel.Adjustment(cases.FeaturesOf(i), weights);
            expected += cases.Cells[i].Weight * means[i];
            actual += cases.Cells[i].Weight * counts[i];
        }

        if (actual == 0)
        {
            return;
        }

        // Sums over a horizon overlap, and would otherwise count each period several times.
        var worth = new double[counts.Length];
        var center = new double[ShareModel.Features];
        double mass = 0;
        for (int i = 0; i < means.Length; i++)
        {
            means[i] *= actual / expected;
            worth[i] = cases.Cells[i].Weight / overlap / excessOf(means[i]);
            Rows.AddMultiple(center, cases.FeaturesOf(i), worth[i] * means[i]);
            mass += worth[i] * means[i];
        }

        Span<double> centered = stackalloc double[ShareModel.Features];
        for (int i = 0; i < means.Length; i++)
        {
            cases.FeaturesOf(i).CopyTo(centered);
            Rows.AddMultiple(centered, center, -1 / mass);

            // Curvature halfway between the mean and the count keeps one step from overshooting on a wild count.
            evidence.Add(centered, worth[i] * (counts[i] - means[i]), worth[i] * (counts[i] + means[i]) / 2);
        }
    }
}

using GeoIntensity.Statistics.Interventions;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics;

/// <summary>Sets what a treated area saw against what it would have seen. docs/change.md describes the method.</summary>
public static class Impacts
{
    /// <summary>Fewer periods cannot show how a place's share swings.</summary>
    private const int LeastPeriodsBefore = 3;

    /// <summary>With fewer independent placebos the range rests more on a model than on them.</summary>
    private const double FewPlacebos = 10;

    /// <summary>
    /// A spike lies above the range that holds this share of placebos, so 2% of them pass at each length.
    /// </summary>
    private const double SpikeCoverage = 0.96;

    /// <summary>A smaller excess, however certain, would explain little of a fall.</summary>
    private const double LeastSpike = 1.15;

    /// <summary>The spans over which places are commonly picked for their counts.</summary>
    private static readonly double[] SpikeYears = [0.25, 0.5, 1];

    /// <summary>Judges the periods from the intervention to the table's end. It cannot prove a cause.</summary>
    /// <param name="table">The counts of the whole map, before and after, with their dates where there are any.</param>
    /// <param name="intervention">Where and when.</param>
    /// <param name="options">Supplies the coverage, the season's choice and the seed of the placebo places.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">There is too little to compare with.</exception>
    public static InterventionEstimate Judge(
        CountTable table,
        Intervention intervention,
        IntervalOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(intervention);
        options ??= new IntervalOptions();
        double coverage = options.Coverage;
        int first = intervention.FirstAfter;
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(first, table.Periods);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(coverage);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(coverage, 1);

        double[] treated = SeriesOf(intervention.Treated, table);
        double[] ring = intervention.Ring is null ? new double[table.Periods] : SeriesOf(intervention.Ring, table);
        double[] together = [.. treated.Zip(ring, (inner, outer) => inner + outer)];
        double[] rest = [.. table.PeriodTotals().Zip(together, (total, part) => Math.Max(0, total - part))];
        RequireComparison(table, first, treated, rest);

        var seasons = new Seasons(table, options.Season);
        var places = new PlaceboPlaces(table, intervention, rest, options.Seed);
        PlaceboTest Test(double[] own, int from, int to) =>
            new(new PlaceSeries(own, rest), places.Like(own[..first].Sum(), cancellation), seasons, from, to - from);
        ImpactEstimate Estimate(PlaceboTest test) => test.Estimate(coverage, period => table.LengthOf(period) > 0);

        var main = Test(treated, first, table.Periods);
        var spike = Spike(seasons, first, table.Periods, from => Test(treated, from, first));
        bool hasRing = ring[..first].Sum() > 0;
        Diagnostic?[] findings =
        [
            spike,
            main.Independent < FewPlacebos ? ImpactEstimateMessages.FewPlacebos((int)main.Independent) : null,
            table.Dates is not null && first < seasons.PeriodsIn(1) ? ImpactEstimateMessages.UnderAYearBefore() : null,
        ];
        return new InterventionEstimate
        {
            Treated = Estimate(main),
            Ring = hasRing ? Estimate(Test(ring, first, table.Periods)) : null,
            Together = hasRing ? Estimate(Test(together, first, table.Periods)) : null,
            AfterSpike = spike is not null,
            Diagnostics = [.. findings.OfType<Diagnostic>()],
        };
    }

    private static double[] SeriesOf(ZoneCounts zone, CountTable table)
    {
        TableChecks.Zone(zone, table.Cells, table.Periods);
        return [.. zone.Counts.Select(count => (double)count)];
    }

    private static void RequireComparison(CountTable table, int first, double[] treated, double[] rest)
    {
        int recorded = Enumerable.Range(0, first).Count(period => table.LengthOf(period) > 0);
        if (recorded < LeastPeriodsBefore)
        {
            throw ImpactEstimateMessages.TooFewBefore(recorded, LeastPeriodsBefore);
        }

        if (treated[..first].Sum() == 0)
        {
            throw ImpactEstimateMessages.NoEventBefore();
        }

        if (rest[..first].Sum() == 0 || rest[first..].Sum() == 0)
        {
            throw ImpactEstimateMessages.NothingToCompare(rest[..first].Sum() == 0 ? "before the date" : "from the date on");
        }
    }

    /// <summary>Puts the last periods before the date to the same test, against the periods before them.</summary>
    private static Diagnostic? Spike(Seasons seasons, int first, int end, Func<int, PlaceboTest> testFrom)
    {
        var spikes = SpikeYears.Select(seasons.PeriodsIn)
            .Distinct()
            .Where(length => 2 * length <= first)
            .Select(length => (Length: length, Test: testFrom(first - length)))
            .Where(span => span.Test.Outcome is { Expected: > 0 } outcome
                && outcome.Actual > LeastSpike * outcome.Expected
                && outcome.Actual > span.Test.Range(SpikeCoverage).Counts(outcome).High)
            .ToList();
        if (spikes.Count == 0)
        {
            return null;
        }

        var (periods, test) = spikes.MaxBy(span => span.Test.Outcome.Actual / span.Test.Outcome.Expected);
        double usual = test.Later(first, end - first).Expected;
        return ImpactEstimateMessages.AfterSpike((long)test.Outcome.Actual, test.Outcome.Expected, periods, usual);
    }
}

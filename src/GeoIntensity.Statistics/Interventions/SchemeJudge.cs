using System.ComponentModel;
using GeoIntensity.Statistics.Interventions;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics;

/// <summary>Judges the places of one scheme, alone or in any sum. docs/impact.md describes the method. For one thread.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SchemeJudge
{
    /// <summary>Fewer periods cannot show how a place's share swings.</summary>
    public const int LeastPeriodsBefore = 3;

    /// <summary>With fewer independent placebos the range rests more on a model than on them.</summary>
    private const double FewPlacebos = 10;

    /// <summary>A burst at a site has so many events, and so many times those of all its other periods together.</summary>
    private const double LeastBurst = 100, BurstOverAllElse = 5;

    private const int EnoughMatches = 24;

    /// <summary>The sizes, over a place's own, that are tried for its placebos where too few of its size are like it.</summary>
    private static readonly double[] LargerSizes = [1, 2, 4, 8];

    private readonly SchemeRecord record;
    private readonly IntervalOptions options;
    private readonly CancellationToken cancellation;
    private readonly PeriodSeasons seasons;
    private readonly ComparisonArea comparison;
    private readonly List<RecordFlaw> bursts = [];
    private readonly Dictionary<int, PlaceboPlaces> poolsBySize = [];
    private readonly Dictionary<JudgedPlace, PlaceboTest> tests = new(ReferenceEqualityComparer.Instance);

    /// <summary>Screens the comparison.</summary>
    /// <param name="record">The events.</param>
    /// <param name="firstAfter">The earliest treated period.</param>
    /// <param name="options">Supplies the coverage, the season's choice and the seed of the placebo places.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SchemeJudge(SchemeRecord record, int firstAfter, IntervalOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(record);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Coverage);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(options.Coverage, 1);
        this.record = record;
        this.options = options;
        this.cancellation = cancellation;
        seasons = new PeriodSeasons(record, options.Season);
        comparison = new ComparisonArea(record, firstAfter, cancellation);
    }

    /// <summary>Judges a treated area, the ring around it, and the two together.</summary>
    /// <param name="treated">At least one place.</param>
    /// <param name="ring">The pieces of the ring.</param>
    /// <exception cref="GeoIntensityException">There is too little to compare with.</exception>
    public InterventionEstimate Judge(IReadOnlyList<JudgedPlace> treated, IReadOnlyList<JudgedPlace> ring)
    {
        ArgumentNullException.ThrowIfNull(treated);
        ArgumentNullException.ThrowIfNull(ring);
        RequireComparison(treated);
        var (estimate, findings, afterSpike) = Sum(treated);
        RecordFlaw[] flaws = [.. comparison.Flaws, .. bursts];
        bool hasRing = HasPast(ring);
        bool isShort = record.Dates is not null && treated.Min(place => place.PeriodsBefore) < seasons.PeriodsIn(1);
        Diagnostic?[] cautions =
        [
            estimate.SeparatePlacebos < FewPlacebos ? ImpactEstimateMessages.FewPlacebos(estimate.SeparatePlacebos) : null,
            isShort ? ImpactEstimateMessages.UnderAYearBefore() : null,
        ];
        return new InterventionEstimate
        {
            Treated = estimate,
            Ring = hasRing ? Sum(ring).Estimate : null,
            Together = hasRing ? Sum([.. treated, .. ring]).Estimate : null,
            AfterSpike = afterSpike,
            Flaws = flaws,
            Diagnostics = [.. findings.Concat(cautions).OfType<Diagnostic>()],
        };
    }

    /// <summary>One site of the treated area, by itself.</summary>
    /// <param name="places">Its pieces; at least one.</param>
    public ImpactEstimate JudgeSite(IReadOnlyList<JudgedPlace> places) => Sum(places).Estimate;

    private bool HasPast(IEnumerable<JudgedPlace> places) =>
        places.Any(place => record.SeriesOf(place.Spots)[..place.PeriodsBefore].Sum() > 0);

    private void RequireComparison(IReadOnlyList<JudgedPlace> treated)
    {
        int periodsBefore = treated.Min(place => place.PeriodsBefore);
        int recorded = Enumerable.Range(0, periodsBefore).Count(record.IsRecorded);
        if (recorded < LeastPeriodsBefore)
        {
            throw ImpactEstimateMessages.TooFewBefore(recorded, LeastPeriodsBefore);
        }

        if (!HasPast(treated))
        {
            throw ImpactEstimateMessages.NoEventBefore();
        }

        bool hasEarlier = comparison.Series[..periodsBefore].Sum() > 0;
        if (!hasEarlier || comparison.Series[treated.Max(place => place.FirstAfter)..].Sum() == 0)
        {
            throw ImpactEstimateMessages.NothingToCompare(hasEarlier ? "from the date on" : "before the date");
        }
    }

    private (ImpactEstimate Estimate, Diagnostic?[] Findings, bool AfterSpike) Sum(IReadOnlyList<JudgedPlace> places)
    {
        // The busiest place of each size goes first, since its placebos choose the rule for the others.
        var busiestFirst = places.OrderByDescending(place => record.SeriesOf(place.Spots)[..place.PeriodsBefore].Sum());
        PlaceboTest[] parts = [.. busiestFirst.Select(TestOf)];
        var trend = EarlierChange.Trend(parts, seasons);
        var spike = EarlierChange.Spike(parts, seasons);

        // Where recording started or stopped, whatever a place saw is no surprise.
        var silenced = parts.Where(part => comparison.SharesSilence(part.Place, part.Series.Own)).ToHashSet();
        double AsRecorded(PlaceboTest part) => silenced.Contains(part) ? Math.Max(0.5, part.FromOwnPast.Actual) : part.Expected;
        double?[] readings = [trend?.Expected, spike?.Expected, silenced.Count > 0 ? parts.Sum(AsRecorded) : null];

        var estimate = new JointEstimate(parts, record, options.Coverage).With(readings.OfType<double>());
        Diagnostic?[] findings =
        [
            trend is null ? null : ImpactEstimateMessages.EarlierTrend(trend.Ratio),
            spike is null
                ? null
                : ImpactEstimateMessages.AfterSpike(
                    (long)spike.Events, spike.Events / spike.Ratio, spike.Periods, spike.Expected),
            silenced.Count > 0 ? ImpactEstimateMessages.SiteNotRecorded() : null,
        ];
        return (estimate with { EarlierTrend = trend?.Ratio }, findings, spike is not null);
    }

    private PlaceboTest TestOf(JudgedPlace place)
    {
        if (tests.TryGetValue(place, out var known))
        {
            return known;
        }

        cancellation.ThrowIfCancellationRequested();
        var series = new PlaceSeries(WithoutEarlierBurst(place), comparison.Series);
        var ofItsSize = PoolOf(place.Size);

        // A busy district has few equals of its size. Quieter ones would overstate its drift, so larger ones stand in.
        var placebos = ofItsSize.MatchesFor(place, series.Own) >= EnoughMatches
            ? ofItsSize
            : LargerSizes.Select(factor => PoolOf(factor * place.Size)).MaxBy(pool => pool.MatchesFor(place, series.Own))!;
        return tests[place] = new PlaceboTest(place, series, ofItsSize, placebos, seasons, options.Coverage);
    }

    private PlaceboPlaces PoolOf(double size)
    {
        int near = SpotGroups.SizeNear(record, size);
        return poolsBySize.TryGetValue(near, out var pool)
            ? pool
            : poolsBySize[near] = new PlaceboPlaces(record, comparison, near, options.Seed);
    }

    /// <summary>
    /// A place's events. A count that dwarfs all others is named, and gives way to the usual one if it came before.
    /// </summary>
    private double[] WithoutEarlierBurst(JudgedPlace place)
    {
        double[] own = record.SeriesOf(place.Spots);
        int peak = Array.IndexOf(own, own.Max());
        double allElse = own.Sum() - own[peak];
        if (own[peak] < Math.Max(LeastBurst, BurstOverAllElse * allElse))
        {
            return own;
        }

        double usual = allElse * comparison.Series[peak] / Math.Max(1, comparison.Series.Sum() - comparison.Series[peak]);
        var spot = record.Spots[place.Spots.MaxBy(index => record.SeriesOf([index])[peak])];
        bursts.Add(new RecordFlaw
        {
            Kind = RecordFlawKind.BurstAtSite,
            Center = (spot.X, spot.Y),
            Period = peak,
            Events = own[peak],
            Usual = usual,
        });
        own[peak] = peak < place.PeriodsBefore ? usual : own[peak];
        return own;
    }
}

using GeoIntensity.Grids;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.HotSpots;

/// <summary>Picks cells, junctions or corridors by the forecasts of their units.</summary>
internal sealed class UnitPicker : ISpotPicker
{
    public required CellSet Units { get; init; }

    /// <summary>By unit, its events in each period; null where it is unobserved.</summary>
    public required int[]?[] Histories { get; init; }

    /// <summary>By unit, what the forecast from the whole record expects.</summary>
    public required double[] Expected { get; init; }

    public required CellHarm? Harm { get; init; }

    public required CountTable Table { get; init; }

    /// <summary>Makes an undated table of other counts in the same units.</summary>
    public required Func<int[]?[], CountTable> TableOf { get; init; }

    /// <summary>Null unless the spots are corridors.</summary>
    public required StrokePaths? Strokes { get; init; }

    public required TrialPlan Plan { get; init; }

    public required IntervalOptions Options { get; init; }

    /// <summary>Starts a search by the units' values, where an unobserved one has NaN.</summary>
    public required Func<double[], ISpotSearch> NewSearch { get; init; }

    public CancellationToken Cancellation { get; init; }

    public bool UsesPlaces => false;

    public MemberValues Latest() => new(Observed(Expected), Sums(0, Plan.Periods), []) { Harm = Harm?.OfWholeRecord };

    public IEnumerable<Func<MemberValues>> Trials()
    {
        if (Plan.IsByFolds)
        {
            return Enumerable.Range(0, TrialPlan.Folds).Select(fold => (Func<MemberValues>)(() => OfFold(fold)));
        }

        Func<MemberValues> Of(TrialSpan span, (double[] Expected, double[]? HarmPerEvent) forecast) => () =>
            new MemberValues(Observed(forecast.Expected), Sums(0, span.Origin), Sums(span.First, span.End))
            {
                Span = span,
                Harm =
                    Harm is null ? null : new(forecast.HarmPerEvent!, Harm.Sums(0, span.Origin), Harm.Sums(span.First, span.End)),
            };

        return Plan.Spans.Zip(
            HotSpotForecasts.ExpectedAt(Table, Plan.Spans.Select(span => span.Origin), Options, Cancellation), Of);
    }

    public int CellOf(int member) => member;

    public ISpotSearch SearchBy(double[] worth) =>
        NewSearch([.. worth.Select((value, unit) => Histories[unit] is null ? double.NaN : value)]);

    public ISpotSearch SearchByPastCount(double[] past) => SearchBy(past);

    public Geometry[] ShapesOf(IReadOnlyList<SpotStep> spots) =>
        Strokes?.ShapesOf(spots) ?? [.. spots.Select(spot => Units[spot.Members[0]].Shape)];

    public SpotOfEvent LocatorOf(IReadOnlyList<SpotStep> spots)
    {
        var spotOf = new int[Units.Count];
        Array.Fill(spotOf, -1);
        foreach (var (index, spot) in spots.Index())
        {
            Array.ForEach(spot.Members, unit => spotOf[unit] = index);
        }

        return (_, _, cell) => spotOf[cell];
    }

    private MemberValues OfFold(int fold)
    {
        Span<int> byFold = stackalloc int[TrialPlan.Folds];
        var kept = new int[]?[Units.Count];
        var (past, later) = (new double[Units.Count], new double[Units.Count]);
        for (int unit = 0; unit < Units.Count; unit++)
        {
            if (Histories[unit] is [var events])
            {
                TrialPlan.Deal((ulong)unit, events, byFold);
                kept[unit] = [events - byFold[fold]];
                (past[unit], later[unit]) = (events - byFold[fold], byFold[fold]);
            }
        }

        var options = Options with { Horizon = Horizon.NextPeriod };
        var (expected, _) = HotSpotForecasts.ExpectedAt(TableOf(kept), [1], options, Cancellation).Single();
        return new MemberValues(Observed(expected), past, later) { Harm = Harm?.OfWholeRecord };
    }

    private double[] Observed(double[] expected) =>
        [.. Histories.Select((history, unit) => history is null ? 0 : expected[unit])];

    private double[] Sums(int first, int end)
    {
        var sums = new double[Units.Count];
        for (int unit = 0; unit < sums.Length; unit++)
        {
            foreach (int count in Histories[unit] is { } history ? history.AsSpan(first..end) : [])
            {
                sums[unit] += count;
            }
        }

        return sums;
    }
}

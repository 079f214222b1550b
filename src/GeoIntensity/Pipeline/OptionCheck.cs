using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Refuses options that cannot work, before any data is read.</summary>
internal static class OptionCheck
{
    private const int FinestH3Resolution = 15;

    // In metres. An event further from every street is on none, and a shorter segment is smaller than events' errors.
    private const double LongestSnap = 5000;
    private const double ShortestSegment = 10;

    public static void Require(GridOptions options)
    {
        object?[] kindsOfCell = [options.CellSize, options.H3Resolution, options.Cells];
        Require(kindsOfCell.Count(kind => kind is not null) <= 1, PipelineMessages.SeveralKindsOfCell);
        Require(options.CellSize is null or (> 0 and < double.PositiveInfinity), PipelineMessages.CellSizeNotPositive);
        Require(
            options.H3Resolution is null or (>= 0 and <= FinestH3Resolution),
            () => PipelineMessages.NoSuchResolution(FinestH3Resolution));
        Require(options.Threads is null or > 0, PipelineMessages.NoThreads);
        if (options.Streets is null)
        {
            Require(options is { Snap: null, SegmentLength: null }, StreetMessages.LengthsWithoutStreets);
            return;
        }

        Require(kindsOfCell.All(kind => kind is null), StreetMessages.StreetsAndCells);
        Require(options.Exposure is null, StreetMessages.ExposureOnStreets);
        Require(options.Snap is null or (> 0 and <= LongestSnap), () => StreetMessages.SnapOutOfRange(LongestSnap));
        Require(
            options.SegmentLength is null or (>= ShortestSegment and < double.PositiveInfinity),
            () => StreetMessages.SegmentTooShort(ShortestSegment));
    }

    public static void Require(AnalysisOptions options)
    {
        Require((GridOptions)options);
        bool hasPeriods = options.Period is not null;
        RequireOnStreets(options, options.Intervals.Method);
        Require(!(options.From > options.To), PipelineMessages.DatesReversed);
        Require(options.History is null or > 0, PipelineMessages.NoHistory);
        Require(options.History is null || hasPeriods, PipelineMessages.HistoryWithoutPeriod);
        Require(options.Intervals.Horizon == Horizon.NextPeriod || hasPeriods, PipelineMessages.HorizonWithoutPeriod);
    }

    public static void RequireOnStreets(GridOptions options, IntervalMethod method) => Require(
        options.Streets is null || method is IntervalMethod.Adaptive or IntervalMethod.CellMean,
        () => StreetMessages.MethodOnStreets(method.Name()));

    private static void Require(bool condition, Func<GeoIntensityException> refusal)
    {
        if (!condition)
        {
            throw refusal();
        }
    }
}

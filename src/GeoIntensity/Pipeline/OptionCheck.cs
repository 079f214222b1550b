using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Refuses options that cannot work, before any data is read.</summary>
internal static class OptionCheck
{
    private const int FinestH3Resolution = 15;

    public static void Require(GridOptions options)
    {
        object?[] kindsOfCell = [options.CellSize, options.H3Resolution, options.Cells];
        Require(kindsOfCell.Count(kind => kind is not null) <= 1, PipelineMessages.SeveralKindsOfCell);
        Require(options.CellSize is null or (> 0 and < double.PositiveInfinity), PipelineMessages.CellSizeNotPositive);
        Require(
            options.H3Resolution is null or (>= 0 and <= FinestH3Resolution),
            () => PipelineMessages.NoSuchResolution(FinestH3Resolution));
        Require(options.Threads is null or > 0, PipelineMessages.NoThreads);
    }

    public static void Require(AnalysisOptions options)
    {
        Require((GridOptions)options);
        bool hasPeriods = options.Period is not null;
        Require(!(options.From > options.To), PipelineMessages.DatesReversed);
        Require(options.History is null or > 0, PipelineMessages.NoHistory);
        Require(options.History is null || hasPeriods, PipelineMessages.HistoryWithoutPeriod);
        Require(options.Intervals.Horizon == Horizon.NextPeriod || hasPeriods, PipelineMessages.HorizonWithoutPeriod);
    }

    private static void Require(bool condition, Func<GeoIntensityException> refusal)
    {
        if (!condition)
        {
            throw refusal();
        }
    }
}

using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Refuses options that are out of range, or that the method cannot honour.</summary>
internal static class MethodChecks
{
    /// <summary>Ten years of days. Every period up to the horizon is dated and forecast, so it needs a limit.</summary>
    private const int LongestHorizon = 3660;

    /// <summary>Needs no counts, so it can run before any counting is done.</summary>
    /// <param name="options">The options.</param>
    /// <param name="cells">The number of cells, or 0 where it is not known yet.</param>
    public static void Require(IntervalOptions options, int cells)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Horizon);
        if ((OutOfRange(options) ?? Unsuited(options) ?? TooLarge(options, cells)) is { } fault)
        {
            throw fault;
        }
    }

    public static void Require(IntervalOptions options, CountTable table)
    {
        Require(options, table.Cells);
        if (table.Zones.Count > 0 && options.Method != IntervalMethod.Adaptive)
        {
            throw OptionMessages.NoZones(options.Method.Name());
        }

        if (options.Horizon.Last > table.Periods)
        {
            throw OptionMessages.HorizonBeyondRecord(options.Horizon.Last, table.Periods);
        }

        TableChecks.Require(
            table.Dates is null || table.Dates.Length >= table.Periods + options.Horizon.Last,
            "The table's dates must reach as far ahead as the horizon does.");
    }

    private static GeoIntensityException? OutOfRange(IntervalOptions options) => options switch
    {
        { Coverage: not (> 0 and < 1) } => OptionMessages.CoverageOutOfRange(),
        { Gamma: not (null or (> 0 and < 0.5)) } => OptionMessages.GammaOutOfRange(),
        { Support: not (null or (> 0 and < double.PositiveInfinity)) } => OptionMessages.SupportNotPositive(),
        { MaxCount: < 1 or int.MaxValue } => OptionMessages.MaxCountOutOfRange(),
        { Threads: < 1 } => OptionMessages.NoThreads(),
        { AtLeast: < 1 } => OptionMessages.AtLeastOutOfRange(),
        { Horizon.Last: > LongestHorizon } => OptionMessages.HorizonTooLong(LongestHorizon),
        _ => null,
    };

    private static GeoIntensityException? Unsuited(IntervalOptions options) => options switch
    {
        { Solver: not SolverKind.Newton, Method: not IntervalMethod.Paper } =>
            OptionMessages.SolverOfThePaper(options.Method.Name()),
        { Horizon.Last: > 1, Method: not (IntervalMethod.Adaptive or IntervalMethod.CellMean) } =>
            OptionMessages.NoHorizon(options.Method.Name()),
        { AtLeast: > 1, Method: IntervalMethod.Paper or IntervalMethod.Unregularized } =>
            OptionMessages.NoChance(options.Method.Name()),
        _ => null,
    };

    private static GeoIntensityException? TooLarge(IntervalOptions options, int cells) => options switch
    {
        { Method: IntervalMethod.Lgcp } when cells > LgcpMethod.MostCells =>
            OptionMessages.TooLargeForLgcp(LgcpMethod.MostCells, cells),
        { Method: IntervalMethod.Unregularized } when cells > PaperMethod.MostSlowCells =>
            OptionMessages.TooLargeWithoutPenalty(PaperMethod.MostSlowCells, cells),
        { Solver: SolverKind.MajorizeMinimize } when cells > PaperMethod.MostSlowCells =>
            OptionMessages.TooLargeForSolver(PaperMethod.MostSlowCells, cells),
        _ => null,
    };
}

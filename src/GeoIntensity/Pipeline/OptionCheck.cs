using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Refuses options that cannot work, before any data is read. Messages name options as the command line does.</summary>
internal static class OptionCheck
{
    public static void Require(GridOptions options)
    {
        Require(new object?[] { options.CellSize, options.H3Resolution, options.Cells }.Count(choice => choice is not null) <= 1, "Give only one of --cell-size, --h3 and --grid.");
        Require(options.CellSize is null or (> 0 and < double.PositiveInfinity), "--cell-size must be a positive length.");
        Require(options.H3Resolution is null or (>= 0 and <= 15), "--h3 takes a resolution from 0 to 15.");
        Require(options.Threads is null or > 0, "--threads must be at least 1.");
    }

    public static void Require(AnalysisOptions options, BacktestOptions? backtest, bool hasArea)
    {
        Require(options);
        Require(!(options.From > options.To), "--from lies after --to.");
        Require(options.History is null or > 0, "--history must be at least 1.");
        Require(options.History is null || options.Period is not null, "--history needs --period.");
        RequireMethods(options, backtest, 0);
        if (backtest is not null)
        {
            bool hidesPeriods = backtest.Hide == HiddenPart.Periods;
            Require(!hidesPeriods || options.Period is not null, "A backtest holds out the last periods, so it needs --time and --period. For undated events, use --hide cells or --hide blocks.");
            Require(hidesPeriods || hasArea, "--hide needs --area or --grid: a hull around the events would be shaped by the hidden ones.");
        }
    }

    public static void RequireMethods(AnalysisOptions options, BacktestOptions? backtest, int cells) => Backtest.Check(options.Intervals, backtest ?? new(), cells);

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new GeoIntensityException(FailureKind.Usage, message);
        }
    }
}

using GeoIntensity.Statistics.Backtesting;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>
/// Searches a method's support, then its γ, for the most informative intervals. Width alone would favour the fit that follows
/// noise most closely, so each candidate is judged on counts that it did not see: by coverage, and then by interval score.
/// </summary>
internal sealed class TunedMethod(IIntervalMethod method) : IIntervalMethod
{
    private static readonly double[] SupportsInWidths = [4, 6, 8, 12, 16, 24];
    private static readonly double[] Gammas = [0.1, 0.2, 0.3, 0.4, 0.499];

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var (options, width) = (run.Options, table.Widths.Average());
        Func<IntervalOptions, IntervalOptions>[] changes =
        [
            best => best,
            .. (options.AutoSupport ? SupportsInWidths : []).Select(widths => (Func<IntervalOptions, IntervalOptions>)(best => best with { Support = widths * width })),
            .. (options.AutoGamma ? Gammas : []).Select(gamma => (Func<IntervalOptions, IntervalOptions>)(best => best with { Gamma = gamma })),
        ];
        var (training, actual) = Split(table, options.Seed);
        if (training.LargestCount() == 0)
        {
            var untuned = method.Predict(table, run);
            return untuned with { Warnings = [.. untuned.Warnings, "There are too few events to search for --gamma or --support, so the defaults were kept."] };
        }

        var least = (Shortfall: double.PositiveInfinity, Score: 0.0);
        foreach (var (done, change) in changes.Index())
        {
            run.Progress?.Report(new ProgressUpdate("tuning", done, changes.Length));
            var candidate = change(options);
            var cells = method.Predict(training, run with { Options = candidate with { Exhaustive = false, Solver = SolverKind.Newton }, Progress = null }).Cells;
            var loss = Loss([.. table.ObservedCells().Select(cell => (cells[cell], actual[cell]))], run.Coverage);
            (options, least) = loss.CompareTo(least) < 0 ? (candidate, loss) : (options, least);
        }

        var estimate = method.Predict(table, run with { Options = options });
        bool WasSearched(Setting setting) => setting.Name == "gamma" ? options.AutoGamma : options.AutoSupport && setting.Name == "support_m";
        return estimate with { Settings = [.. estimate.Settings.Select(setting => WasSearched(setting) ? setting with { Automatic = true } : setting)] };
    }

    /// <summary>How far coverage falls short by more than two standard errors, and the interval score.</summary>
    private static (double Shortfall, double Score) Loss((CellInterval Interval, int Actual)[] cases, double coverage)
    {
        double covered = cases.Average(held => held.Interval.Low <= held.Actual && held.Actual <= held.Interval.High ? 1 : 0);
        double error = Math.Sqrt(coverage * (1 - coverage) / cases.Length);
        return (Math.Max(0, coverage - (2 * error) - covered), cases.Sum(held => HeldOutCase.IntervalScore(held.Interval, held.Actual, coverage)));
    }

    /// <summary>Holds out the last period. A single period is dealt at random into halves, which are independent if its counts are Poisson.</summary>
    private static (CountTable Training, int[] Actual) Split(CountTable table, int seed)
    {
        int[] last = [.. Enumerable.Range(0, table.Cells).Select(cell => table.CountsOf(cell)[^1])];
        if (table.Periods > 1)
        {
            return (table.Slice(0, table.Periods - 1), last);
        }

        var random = new Random(seed);
        int[] half = [.. last.Select(count => Binomial.Sample(random, 0.5, count))];
        var cells = half.Select((count, cell) =>
            new CellCounts(table.Centers[cell].ToArray(), table.Observed[cell] ? [count] : null) { Exposure = table.Exposure[cell], Width = table.Widths[cell] });
        return (new CountTable([.. cells]), [.. last.Zip(half, (all, kept) => all - kept)]);
    }
}

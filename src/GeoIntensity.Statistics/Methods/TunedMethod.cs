using GeoIntensity.Statistics.Messages;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>
/// Searches a method's support, then its γ, for the most informative intervals. Width alone would favour the fit that
/// follows noise most closely, so each candidate is judged on counts that it did not see: by coverage, and then by score.
/// </summary>
internal sealed class TunedMethod(IIntervalMethod method) : IIntervalMethod
{
    /// <summary>Coverage that falls short by fewer standard errors than this may be chance, and counts as met.</summary>
    private const double ExcusedErrors = 2;

    // From a knot at every cell to twice the paper's support, and over the whole range that the theory allows.
    private static readonly double[] SupportsInWidths = [4, 6, 8, 12, 16, 24];
    private static readonly double[] Gammas = [0.1, 0.2, 0.3, 0.4, 0.499];

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        if (Split(table, run.Options.Seed) is not var (training, actual) || training.LargestCount() == 0)
        {
            var untuned = method.Predict(table, run);
            return untuned with { Diagnostics = [.. untuned.Diagnostics, MethodMessages.TooFewToTune()] };
        }

        var best = Search(training, actual, run);
        var estimate = method.Predict(table, run with { Options = best });
        Setting Marked(Setting setting) => setting.Name switch
        {
            "gamma" when best.AutoGamma => setting with { Automatic = true },
            "support_m" when best.AutoSupport => setting with { Automatic = true },
            _ => setting,
        };
        return estimate with { Settings = [.. estimate.Settings.Select(Marked)] };
    }

    /// <summary>What to try, each as a change to the best options so far. The first leaves them as they are.</summary>
    private static IEnumerable<Func<IntervalOptions, IntervalOptions>> Changes(IntervalOptions options, double width)
    {
        yield return best => best;
        foreach (double widths in options.AutoSupport ? SupportsInWidths : [])
        {
            yield return best => best with { Support = widths * width };
        }

        foreach (double gamma in options.AutoGamma ? Gammas : [])
        {
            yield return best => best with { Gamma = gamma };
        }
    }

    /// <summary>How far coverage falls short beyond chance, and the interval score.</summary>
    private static (double Shortfall, double Score) Loss((CellInterval Interval, int Actual)[] cases, double coverage)
    {
        double covered = cases.Average(held => held.Interval.Low <= held.Actual && held.Actual <= held.Interval.High ? 1 : 0);
        double error = Math.Sqrt(coverage * (1 - coverage) / cases.Length);
        double shortfall = Math.Max(0, coverage - (ExcusedErrors * error) - covered);
        return (shortfall, cases.Sum(held => held.Interval.Score(held.Actual, coverage)));
    }

    /// <summary>
    /// Holds out the last period that was recorded. A single period is dealt at random into halves, which are independent
    /// if its counts are Poisson. Null where only the first of several periods was recorded.
    /// </summary>
    private static (CountTable Training, int[] Actual)? Split(CountTable table, int seed)
    {
        int held = Enumerable.Range(0, table.Periods).LastOrDefault(period => table.LengthOf(period) > 0);
        int[] last = [.. Enumerable.Range(0, table.Cells).Select(cell => table.CountsOf(cell)[held])];
        if (table.Periods > 1)
        {
            return held > 0 ? (table.Slice(0, held), last) : null;
        }

        var random = new Random(seed);
        int[] half = [.. last.Select(count => Binomial.Sample(random, 0.5, count))];
        return (table.WithCounts(half, [1, 1]), [.. last.Zip(half, (all, kept) => all - kept)]);
    }

    private IntervalOptions Search(CountTable training, int[] actual, MethodRun run)
    {
        var best = run.Options;
        var changes = Changes(best, training.Widths.Average()).ToArray();
        var least = (Shortfall: double.PositiveInfinity, Score: 0.0);
        int[] observed = training.ObservedCells();
        foreach (var (done, change) in changes.Index())
        {
            run.Progress?.Report(new ProgressUpdate("tuning", done, changes.Length));
            var candidate = change(best);
            var quick = candidate with { Exhaustive = false, Solver = SolverKind.Newton, Horizon = Horizon.NextPeriod };
            var cells = method.Predict(training, run with { Options = quick, Progress = null }).Cells;
            var loss = Loss([.. observed.Select(cell => (cells[cell], actual[cell]))], run.Coverage);
            if (loss.CompareTo(least) < 0)
            {
                best = candidate;
                least = loss;
            }
        }

        return best;
    }
}

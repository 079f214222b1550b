using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.Statistics;
using static System.FormattableString;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The first experiment: conformal against credible intervals, across a gap and beyond the data.</summary>
internal static class LgcpExperiment
{
    public const string Name = "against-lgcp";
    private const string Title = "Against a log-Gaussian Cox process";

    private const string Setup = "Poisson counts in 20 cells of the line from 0 to 100, with intensity 10·exp(−x/50) and "
        + "γ = 0.499. Numbers are means over 50 data sets. Widths are intensities, and the farthest cell is the one "
        + "farthest from data. The last columns say how often an interval in the gap held a fresh count, and the cell's "
        + "true mean.";

    private const string Reports = "The Cox process's credible interval is tighter, but misleads when it extrapolates. "
        + "The conformal interval grows with the distance from data.";

    private static readonly (double From, double To)[] Gaps = [(30, 80), (70, 100)];

    private static readonly string[] Header =
        ["Gap", "Interval", "Width at data", "Width in gap", "Farthest cell", "Count held", "Mean held"];

    public static ExperimentOutput Run(ExperimentRun run)
    {
        List<string[]> table = [Header];
        List<LinePanel> panels = [];
        foreach (var gap in Gaps)
        {
            var process = new LineProcess(x => 10 * Math.Exp(-x / 50), gap);
            var samples = process.Simulate(run.Seed);
            NamedFit Conformal(double support) =>
                new(Invariant($"paper, support {support}"), process.Fit(samples, IntervalMethod.Paper, support, run));

            var conformal = Array.ConvertAll(LineProcess.Supports, Conformal);
            var credible = new NamedFit("lgcp, credible", process.Fit(samples, IntervalMethod.Lgcp, 0, run, credible: true));
            var predictive = new NamedFit("lgcp, predictive", process.Fit(samples, IntervalMethod.Lgcp, 0, run));
            NamedFit[] fits = [.. conformal, credible, predictive];
            table.AddRange(fits.Select(fit => Row(process, fit)));
            panels.Add(Panel(process, samples[0], conformal[0], credible));
        }

        string heading = $"{Title}: 80% intervals on the first data set";
        string figure = LineFigure.Draw(heading, "events per unit of length", panels);
        return new(Name, new Experiment(Title, Setup, Reports, table), figure);
    }

    private static string[] Row(LineProcess process, NamedFit fit)
    {
        bool HoldsMean(LineCase item) => item.Low <= process.MeanOf(item.Cell) && process.MeanOf(item.Cell) <= item.High;

        LineCase[] gap = [.. fit.Cases.Where(item => item.InGap)];
        return
        [
            Invariant($"{process.Gap.From} to {process.Gap.To}"),
            fit.Name,
            Invariant($"{fit.Cases.Where(item => !item.InGap).Average(item => item.Width):0.00}"),
            Invariant($"{gap.Average(item => item.Width):0.00}"),
            Invariant($"{gap.Where(item => item.Cell == process.FarthestCell).Average(item => item.Width):0.00}"),
            Invariant($"{gap.Average(item => item.Coverage):0.0%}"),
            Invariant($"{gap.Average(item => HoldsMean(item) ? 1 : 0):0.0%}"),
        ];
    }

    private static LinePanel Panel(LineProcess process, LineSample sample, NamedFit conformal, NamedFit credible)
    {
        static double[] Intensities(IEnumerable<double> counts) =>
            [.. counts.Take(LineProcess.Cells).Select(count => count / LineProcess.CellWidth)];

        static Trace Band(NamedFit fit, string color) =>
            new(fit.Name, color, TraceKind.Band, Intensities(fit.Cases.Select(item => item.High)))
            {
                Lower = Intensities(fit.Cases.Select(item => item.Low)),
            };

        var means = Enumerable.Range(0, LineProcess.Cells).Select(process.MeanOf);
        var counts = sample.Counts.Select((count, cell) => process.InGap(cell) ? double.NaN : count);
        Trace[] traces =
        [
            Band(conformal, Palette.Below),
            Band(credible, Palette.Above),
            new("true intensity", Palette.Ink, TraceKind.Line, Intensities(means)),
            new("counts", Palette.Ink, TraceKind.Dots, Intensities(counts)),
        ];
        return new LinePanel(Invariant($"Gap from {process.Gap.From} to {process.Gap.To}"), process.Gap, traces);
    }

    private sealed record NamedFit(string Name, LineCase[] Cases);
}

using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.Statistics;
using static System.FormattableString;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The first experiment: conformal against credible intervals, across a gap and beyond the data.</summary>
internal static class LgcpExperiment
{
    public const string Name = "against-lgcp";
    private const string Title = "Against a log-Gaussian Cox process";

    public static ExperimentOutput Run(ExperimentRun run)
    {
        List<string[]> table = [["Gap", "Interval", "Width at data", "Width in gap", "Farthest cell", "Count held", "Mean held"]];
        List<LinePanel> panels = [];
        foreach (var gap in new[] { (From: 30.0, To: 80.0), (From: 70.0, To: 100.0) })
        {
            var process = new LineProcess(x => 10 * Math.Exp(-x / 50), gap);
            var samples = process.Simulate(run.Seed);
            (string Name, LineCase[] Cases)[] fits =
            [
                .. LineProcess.Supports.Select(support => (Invariant($"paper, support {support}"), process.Fit(samples, IntervalMethod.Paper, support, run))),
                ("lgcp, credible", process.Fit(samples, IntervalMethod.Lgcp, 0, run, credible: true)),
                ("lgcp, predictive", process.Fit(samples, IntervalMethod.Lgcp, 0, run)),
            ];
            table.AddRange(fits.Select(fit => Row(process, fit.Name, fit.Cases)));
            panels.Add(Panel(process, samples[0], fits[0], fits[^2]));
        }

        const string Setup = "Poisson counts in 20 cells of the line from 0 to 100, with intensity 10·exp(−x/50) and γ = 0.499. Numbers are means over 50 data sets. "
            + "Widths are intensities, and the farthest cell is the one farthest from data. The last columns say how often an interval in the gap held a fresh count, and the cell's true mean.";
        const string Reports = "The Cox process's credible interval is tighter, but misleads when it extrapolates. The conformal interval grows with the distance from data.";
        return new(Name, new Experiment(Title, Setup, Reports, table), LineFigure.Draw($"{Title}: 80% intervals on the first data set", "events per unit of length", panels));
    }

    private static string[] Row(LineProcess process, string name, LineCase[] cases)
    {
        LineCase[] gap = [.. cases.Where(item => item.InGap)];
        int farthest = process.Gap.To == LineProcess.Length ? LineProcess.Cells - 1 : (int)((process.Gap.From + process.Gap.To) / 2 / LineProcess.CellWidth);
        return
        [
            Invariant($"{process.Gap.From} to {process.Gap.To}"),
            name,
            Invariant($"{cases.Where(item => !item.InGap).Average(item => item.Width):0.00}"),
            Invariant($"{gap.Average(item => item.Width):0.00}"),
            Invariant($"{gap.Where(item => item.Cell == farthest).Average(item => item.Width):0.00}"),
            Invariant($"{gap.Average(item => item.Coverage):0.0%}"),
            Invariant($"{gap.Average(item => item.Low <= process.MeanOf(item.Cell) && process.MeanOf(item.Cell) <= item.High ? 1 : 0):0.0%}"),
        ];
    }

    private static LinePanel Panel(LineProcess process, LineSample sample, (string Name, LineCase[] Cases) conformal, (string Name, LineCase[] Cases) credible)
    {
        static double[] Intensities(IEnumerable<double> counts) => [.. counts.Take(LineProcess.Cells).Select(count => count / LineProcess.CellWidth)];
        static Trace Band((string Name, LineCase[] Cases) fit, string color) =>
            new(fit.Name, color, TraceKind.Band, Intensities(fit.Cases.Select(item => item.High))) { Lower = Intensities(fit.Cases.Select(item => item.Low)) };

        return new LinePanel(Invariant($"Gap from {process.Gap.From} to {process.Gap.To}"), process.Gap,
        [
            Band(conformal, Palette.Below),
            Band(credible, Palette.Above),
            new("true intensity", Palette.Ink, TraceKind.Line, Intensities(Enumerable.Range(0, LineProcess.Cells).Select(process.MeanOf))),
            new("counts", Palette.Ink, TraceKind.Dots, Intensities(sample.Counts.Select((count, cell) => process.InGap(cell) ? double.NaN : count))),
        ]);
    }
}

using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.Statistics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The second experiment: what the penalty buys when the Poisson model is wrong.</summary>
internal static class PenaltyExperiment
{
    public const string Name = "against-unregularized";
    private const string Title = "Against the unregularized fit";

    private const string Setup = "Negative binomial counts of size 100 in the same 20 cells, with a gap from 50 to 90 and "
        + "γ = 0.499. Coverage is of fresh counts in all cells, over 50 data sets. Widths are intensities, and the ratio "
        + "is to the regularized fit's.";

    private const string Reports = "Both methods cover at least 80%, as in the table, and the unregularized interval is "
        + "nearly four times as wide in the gap.";

    private static readonly string[] Header =
        ["Intensity", "Support", "Method", "Coverage", "In the paper", "Coverage in gap", "Width in gap", "Width ratio"];

    /// <summary>Each intensity with the coverage that the paper gives for it, with and without the penalty.</summary>
    private static readonly (string Name, Func<double, double> Intensity, string[] Published)[] Settings =
    [
        ("500·N(x; 50, 25²)", x => 500 * Normal.PDF(50, 25, x), ["97.05%", "97.37%"]),
        ("5·sin(2πx/50) + 5", x => (5 * Math.Sin(2 * Math.PI * x / 50)) + 5, ["91.05%", "98.32%"]),
        ("(3/8)·√x", x => 3 * Math.Sqrt(x) / 8, ["81.37%", "95.37%"]),
    ];

    private static readonly IntervalMethod[] Methods = [IntervalMethod.Paper, IntervalMethod.Unregularized];
    private static readonly string[] Colors = [Palette.Below, Palette.Above];

    public static ExperimentOutput Run(ExperimentRun run)
    {
        List<string[]> table = [Header];
        List<LinePanel> panels = [];
        foreach (var (name, intensity, published) in Settings)
        {
            var process = new LineProcess(intensity, (50, 90), Size: 100);
            var samples = process.Simulate(run.Seed);
            foreach (double support in LineProcess.Supports)
            {
                LineCase[][] fits = [.. Methods.Select(method => process.Fit(samples, method, support, run))];
                string[] Row(LineCase[] cases, int method) =>
                [
                    name,
                    Invariant($"{support}"),
                    Methods[method].Name(),
                    Invariant($"{cases.Average(item => item.Coverage):0.0%}"),
                    published[method],
                    Invariant($"{cases.Where(item => item.InGap).Average(item => item.Coverage):0.0%}"),
                    Invariant($"{GapWidth(cases):0.00}"),
                    Invariant($"{GapWidth(cases) / GapWidth(fits[0]):0.0}"),
                ];

                table.AddRange(fits.Select(Row));
                if (support == LineProcess.Supports[0])
                {
                    panels.Add(new LinePanel($"Intensity {name}", process.Gap, [.. fits.Select(MeanWidths)]));
                }
            }
        }

        string figure = LineFigure.Draw(
            $"{Title}: mean width of the 80% interval, support 200", "width, in events per unit of length", panels);
        return new(Name, new Experiment(Title, Setup, Reports, table), figure);
    }

    private static double GapWidth(LineCase[] cases) => cases.Where(item => item.InGap).Average(item => item.Width);

    private static Trace MeanWidths(LineCase[] cases, int method)
    {
        double[] widths = [.. cases.GroupBy(item => item.Cell).Select(cell => cell.Average(item => item.Width))];
        return new Trace(Methods[method].Name(), Colors[method], TraceKind.Line, widths);
    }
}

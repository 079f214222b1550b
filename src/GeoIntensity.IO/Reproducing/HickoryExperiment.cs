using GeoIntensity.Statistics;
using static System.FormattableString;
using static GeoIntensity.IO.Reproducing.MappedInterval;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The third experiment: the hickories of Lansing Woods, with two parts of the plot hidden.</summary>
internal static class HickoryExperiment
{
    public const string Name = "hickories";
    private const string Title = "Hickory trees";
    private const double MetersPerFoot = 0.3048;
    private const double SideFeet = 924;
    private const double Gamma = 0.4;

    private const string Reports = "The upper limit rises in both gaps, and most in the corner. "
        + "The width of the Cox process's credible interval hardly changes in the upper gap.";

    /// <summary>In metres. The paper's hexagons are a fifth of the side from corner to corner.</summary>
    private static readonly double CellSize = SideFeet / 5 * Math.Sqrt(0.75) * MetersPerFoot;

    private static readonly string[] Header =
        ["Interval", "High: data", "High: upper", "High: corner", "Width: data", "Width: upper", "Width: corner", "Held"];

    public static ExperimentOutput Run(string folder, ExperimentRun run)
    {
        var feet = new EventReadOptions { Crs = CoordinateSystem.Parse("local:ft") };
        ShapeLayer Polygons(string name) =>
            LayerFile.ReadArea(Path.Join(folder, name), new ReadOptions { Crs = feet.Crs }, run.Cancellation);

        using var trees = EventFile.Open(Path.Join(folder, "trees.csv"), feet, run.Cancellation);
        var plot = Polygons("plot.geojson");
        var gaps = Polygons("gaps.geojson");
        CellLayer Fit(IntervalMethod method, ShapeLayer? missing, double supportFeet = 0)
        {
            var options = new AnalysisOptions
            {
                CellSize = CellSize,
                Missing = missing,
                AreaUnit = AreaUnit.Hectare,
                Threads = run.Threads,
                Intervals = run.Options(method, Gamma, supportFeet * MetersPerFoot),
            };
            return Analysis.Predict([trees], plot, options, run.Progress, run.Cancellation).Layers[0];
        }

        var truth = Fit(IntervalMethod.CellMean, null).Cells.ToDictionary(cell => cell.Id, cell => cell.History![0]);
        var lgcp = Fit(IntervalMethod.Lgcp, gaps);
        var wide = new MappedInterval("paper, support 1848 ft", Fit(IntervalMethod.Paper, gaps, 2 * SideFeet));
        var narrow = new MappedInterval("paper, support 924 ft", Fit(IntervalMethod.Paper, gaps, SideFeet));
        var credible = new MappedInterval("lgcp, credible", lgcp, Credible: true);
        var adaptive = new MappedInterval("adaptive", Fit(IntervalMethod.Adaptive, gaps));
        MappedInterval[] fits = [wide, narrow, credible, new("lgcp, predictive", lgcp), adaptive];

        string setup = Invariant($"{truth.Values.Sum()} trees in a square of 924 ft, in {truth.Count} hexagons where the ")
            + "paper has 52, with γ = 0.4. The upper limit and the width are in trees per hectare, over the observed "
            + "cells, the upper gap and the corner gap. The last column says how many hidden counts an interval held.";
        return new(
            Name,
            new Experiment(Title, setup, Reports, [Header, .. fits.Select(fit => Row(fit, truth))]),
            MapFigure.Draw($"{Title}: 80% intervals", "trees per hectare", [wide, credible, adaptive], oneScale: true));
    }

    private static string[] Row(MappedInterval fit, Dictionary<string, int> truth)
    {
        CellResult[] observed = [.. fit.Layer.Cells.Where(cell => Of(cell).Observed)];
        CellResult[] hidden = [.. fit.Layer.Cells.Where(cell => !Of(cell).Observed)];
        CellResult[] upper = [.. hidden.Where(cell => cell.CenterY > SideFeet / 2)];
        CellResult[][] parts = [observed, upper, [.. hidden.Except(upper)]];
        int held = hidden.Count(cell => fit.Low(cell) <= truth[cell.Id] && truth[cell.Id] <= fit.High(cell));
        return
        [
            fit.Name,
            .. parts.Select(part => Density(part, fit.High)),
            .. parts.Select(part => Density(part, fit.Width)),
            Invariant($"{held} of {hidden.Length}"),
        ];
    }
}

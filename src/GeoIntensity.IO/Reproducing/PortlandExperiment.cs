using GeoIntensity.Statistics;
using static System.FormattableString;
using static GeoIntensity.IO.Reproducing.MappedInterval;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The fourth experiment: calls for service in Portland. The paper names no category, so each is run.</summary>
internal static class PortlandExperiment
{
    public const string Name = "portland";
    private const string Title = "Calls for service in Portland";
    private const double CellMeters = 1040, SupportMeters = 12_000, Gamma = 0.4;

    public static ExperimentOutput Run(IReadOnlyList<string> calls, string districts, ExperimentRun run)
    {
        var area = LayerFile.ReadArea(districts, null, run.Cancellation);
        var options = new AnalysisOptions
        {
            CellSize = CellMeters,
            From = new DateOnly(2017, 1, 1),
            To = new DateOnly(2017, 3, 31),
            Threads = run.Threads,
            Intervals = run.Options(IntervalMethod.Paper, Gamma, SupportMeters) with { EmptyAsMissing = true },
        };
        List<EventFile> files = [];
        try
        {
            files.AddRange(calls.Select(path => EventFile.Open(path, new EventReadOptions { Time = ["occ_date"], GroupField = "CATEGORY" }, run.Cancellation)));
            var all = Analysis.Predict(files, area, options, run.Progress, run.Cancellation).Layers;
            var categories = Analysis.Predict(files, area, options with { ByGroup = true }, run.Progress, run.Cancellation).Layers;
            return Describe([.. all.Concat(categories).Select(layer => new MappedInterval(layer.Group ?? "all calls", layer.ToGroundPlane()))]);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static ExperimentOutput Describe(MappedInterval[] fits)
    {
        var cells = fits[0].Layer.Cells;
        int center = cells.Index().MaxBy(cell => Count(cell.Item)).Index;
        string[] header = ["Category", "Calls", "Empty cells", "Counted", "Expected", "Low", "High", "Width at data", "Capped far off"];
        string setup = Invariant($"January to March 2017, in {cells.Count} hexagons where the paper has 494, with a support of 12 km and γ = 0.4. ")
            + "As in the authors' scripts, empty cells count as unobserved. Counted, expected, low and high are calls per km² at the centre: the cell with the most calls of all kinds. "
            + "The width is per km² too. The last column says how many cells over two cells from data have an interval that runs up to the search limit.";
        const string Reports = "About 60 calls per km² at the centre, and an uninformative interval far from data. It does not say which category of calls it used.";
        return new(
            Name,
            new Experiment(Title, setup, Reports, [header, .. fits.Select(fit => Row(fit, center))]),
            MapFigure.Draw($"{Title}: the paper's 80% intervals", "calls per km², January to March 2017", fits, oneScale: false));
    }

    private static string[] Row(MappedInterval fit, int center)
    {
        var cells = fit.Layer.Cells;
        CellInterval[] far = [.. cells.Select(Of).Where(interval => interval.DataDistance > 2.1 * CellMeters)];
        Func<CellResult, double>[] figures = [Count, cell => Of(cell).Expected ?? 0, fit.Low, fit.High];
        return
        [
            fit.Name, Invariant($"{cells.Sum(Count)}"), Invariant($"{cells.Count(cell => !Of(cell).Observed)}"),
            .. figures.Select(figure => Density([cells[center]], figure)),
            Density([.. cells.Where(cell => Of(cell).Observed)], fit.Width),
            Invariant($"{far.Count(interval => interval.Capped)} of {far.Length}"),
        ];
    }

    private static double Count(CellResult cell) => cell.History?.Sum() ?? 0;
}

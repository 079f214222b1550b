using GeoIntensity.Statistics;
using static System.FormattableString;
using static GeoIntensity.IO.Reproducing.MappedInterval;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The fourth experiment: calls for service in Portland. The paper names no category, so each is run.</summary>
internal static class PortlandExperiment
{
    public const string Name = "portland";
    private const string Title = "Calls for service in Portland";
    private const double CellMeters = 1040;
    private const double SupportMeters = 12_000;
    private const double Gamma = 0.4;

    /// <summary>Over two cells, with room for rounding.</summary>
    private const double FarMeters = 2.1 * CellMeters;

    private const string Reports = "About 60 calls per km² at the centre, and an uninformative interval far from data. "
        + "It does not say which category of calls it used.";

    private static readonly string[] Header =
        ["Category", "Calls", "Empty cells", "Counted", "Expected", "Low", "High", "Width at data", "Capped far off"];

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
        var reading = new EventReadOptions { Time = ["occ_date"], GroupField = "CATEGORY" };
        List<EventFile> files = [];
        IEnumerable<MappedInterval> Fit(bool byGroup) =>
            Analysis.Predict(files, area, options with { ByGroup = byGroup }, run.Progress, run.Cancellation).Layers
                .Select(layer => new MappedInterval(layer.Group ?? "all calls", layer.ToGroundPlane()));

        try
        {
            files.AddRange(calls.Select(path => EventFile.Open(path, reading, run.Cancellation)));
            return Describe([.. Fit(byGroup: false), .. Fit(byGroup: true)]);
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
        string setup = Invariant($"January to March 2017, in {cells.Count} hexagons where the paper has 494, with a ")
            + "support of 12 km and γ = 0.4. As in the authors' scripts, empty cells count as unobserved. Counted, "
            + "expected, low and high are calls per km² at the centre: the cell with the most calls of all kinds. The "
            + "width is per km² too. The last column says how many cells over two cells from data have an interval that "
            + "runs up to the search limit.";
        string figure = MapFigure.Draw(
            $"{Title}: the paper's 80% intervals", "calls per km², January to March 2017", fits, oneScale: false);
        return new(Name, new Experiment(Title, setup, Reports, [Header, .. fits.Select(fit => Row(fit, center))]), figure);
    }

    private static string[] Row(MappedInterval fit, int center)
    {
        var cells = fit.Layer.Cells;
        CellInterval[] far = [.. cells.Select(Of).Where(interval => interval.DataDistance > FarMeters)];
        Func<CellResult, double>[] figures = [Count, cell => Of(cell).Expected ?? 0, fit.Low, fit.High];
        return
        [
            fit.Name,
            Invariant($"{cells.Sum(Count)}"),
            Invariant($"{cells.Count(cell => !Of(cell).Observed)}"),
            .. figures.Select(figure => Density([cells[center]], figure)),
            Density([.. cells.Where(cell => Of(cell).Observed)], fit.Width),
            Invariant($"{far.Count(interval => interval.Capped)} of {far.Length}"),
        ];
    }

    private static double Count(CellResult cell) => cell.History?.Sum() ?? 0;
}

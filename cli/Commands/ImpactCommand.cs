using System.CommandLine;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Sets what a treated area saw against what it would have seen.</summary>
internal sealed class ImpactCommand : LayerCommand
{
    private const string Monthly = "geointensity impact crashes.csv --area city.shp --time date --period month";

    private readonly Option<string> treated = Define.Value(
        "--treated", "FILE", "Where the scheme applies: the union of its polygons.");

    private readonly Option<string> at = Define.Value("--at", "DATE", "The first treated day, such as 2024-01-15.");

    private readonly Option<string> ring = Define.Value(
        "--ring",
        "LENGTH",
        "The width of the ring around the treated area, which shows displacement; 0 for none. "
        + "Default: chosen for you, and printed.");

    private readonly Option<string[]> treatedWhere = Define.Repeatable(
        "--treated-where", "FIELD=VALUE", "Keep matching polygons of --treated, as --where does for events. Repeatable.");

    private readonly Option<string> treatedLayer = Define.Value(
        "--treated-layer", "NAME", "Its layer or archive member, where there are several.");

    private readonly Option<string> coverage = Define.Value(
        "--coverage", "C", "How often the range should hold what would have happened anyway. Default: 0.8.");

    public ImpactCommand()
        : base(
            "impact",
            "EVENTS... --time FIELD --period P --treated FILE --at DATE [-o OUT] [options]",
            "Compare what a treated area saw from a date on with what it would have seen.")
    {
        Add(Events);
        AddSection(
            "Most runs need", treated, at, InputOptions.Time, PeriodOptions.Length, AreaOptions.Area, OutputOptions.Output);
        AddSection("Impact", ring, treatedWhere, treatedLayer, coverage, MethodOptions.Season);
        AddSection("Events", InputOptions.ForEvents);
        AddSection("Time", [.. PeriodOptions.All, .. InputOptions.ForTime]);
        AddSection("Study area", [AreaOptions.Missing, .. AreaOptions.ForReading]);
        AddSection("Cells", AreaOptions.ForCells);
        AddSection("Output", [SharedOptions.Overwrite, .. OutputOptions.ForFiles]);
        AddSection("Report", OutputOptions.ForReport);
        AddSection("Run", [.. SharedOptions.ForRuns, SharedOptions.Seed]);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("Did the scheme help? With a page to share", $"{Monthly} --treated scheme.gpkg --at 2023-04-17 -o scheme.html"),
        (
            "One ward of a file, over the first half year",
            $"{Monthly} --treated wards.shp --treated-where name=Hulme --at 2023-01-01 --to 2023-06-30"),
    ];

    protected override bool NeedsOutput => false;

    protected override Analyze Prepare(Arguments arguments)
    {
        string path = arguments.Text(treated) ?? throw Lacks(treated);
        var day = arguments.Date(at) ?? throw Lacks(at);
        if (Array.Find([InputOptions.Time, PeriodOptions.Length], option => !arguments.Has(option)) is { } absent)
        {
            throw Lacks(absent);
        }

        double? width = arguments.Text(ring)?.Trim() is "0" or "0m" ? 0 : arguments.Meters(ring);
        double? share = arguments.Share(coverage, "0.8 or 80%");
        var reading = new ReadOptions { Layer = arguments.Text(treatedLayer), Where = arguments.All(treatedWhere) };
        return (events, area, options, progress, cancellation) =>
        {
            var layer = LayerFile.ReadArea(path, reading, cancellation);
            layer = layer with { Crs = layer.Crs ?? arguments.Crs(AreaOptions.Crs) };
            var impact = new ImpactOptions { Treated = layer, At = day, RingWidth = width };
            var intervals = options.Intervals with { Coverage = share ?? options.Intervals.Coverage };
            return Analysis.Impact(events, area, impact, options with { Intervals = intervals }, progress, cancellation);
        };
    }

    protected override IEnumerable<string> OwnInputs(Arguments arguments) => arguments.All(treated);

    protected override string JsonOf(RunSummary summary) =>
        JsonSummary.Of(summary, (json, layer) => json.Impact(layer.Impact!, summary.Result.Periods));

    protected override string TextOf(RunSummary summary) => TextSummary.Of(summary, page => ImpactText.Add(page, summary));

    private GeoIntensityException Lacks(Option option) => ImpactOptionMessages.Lacks(option.Name, option.HelpName, Usage);
}

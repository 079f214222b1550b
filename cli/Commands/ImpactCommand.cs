using System.CommandLine;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Sets what treated sites saw against what they would have seen.</summary>
internal sealed class ImpactCommand : LayerCommand
{
    private const string Monthly = "geointensity impact crashes.csv --area city.shp --time date --period month";

    private readonly Option<string> treated = Define.Value(
        "--treated", "FILE", "Where the scheme applies: polygons, or points and lines with a --buffer.");

    private readonly Option<string> at = Define.Value("--at", "DATE", "The first treated day, such as 2024-01-15.");

    private readonly Option<string> atField = Define.Value(
        "--at-field", "FIELD", "The field of --treated with each feature's own first day, in place of --at.");

    private readonly Option<string> treatedId = Define.Value(
        "--treated-id", "FIELD", "Names the sites. Rows with one id are one site. Default: each feature is one.");

    private readonly Option<string> buffer = Define.Value(
        "--buffer", "LENGTH", "How far treated points and lines reach. Default: 50m, or 25m with --streets.");

    private readonly Option<string> control = Define.Value(
        "--control", "FILE", "Compare with these polygons only. Default: all the map but the sites and their ring.");

    private readonly Option<string> exclude = Define.Value(
        "--exclude", "FILE", "Polygons to keep out of the comparison and the ring, such as those of another scheme.");

    private readonly Option<string> ring = Define.Value(
        "--ring",
        "LENGTH",
        "The width of the ring around the treated area, which shows displacement; 0 for none. "
        + "Default: chosen for you, and printed.");

    private readonly Option<string[]> treatedWhere = Define.Repeatable(
        "--treated-where", "FIELD=VALUE", "Keep matching features of --treated, as --where does for events. Repeatable.");

    private readonly Option<string> treatedLayer = Define.Value(
        "--treated-layer", "NAME", "Its layer or archive member, where there are several.");

    private readonly Option<string> coverage = Define.Value(
        "--coverage", "C", "How often the range should hold what would have happened anyway. Default: 0.8.");

    public ImpactCommand()
        : base(
            "impact",
            "EVENTS... --time FIELD --period P --treated FILE --at DATE [-o OUT] [options]",
            "Compare what treated sites saw from their dates on with what they would have seen.")
    {
        Add(Events);
        AddSection(
            "Most runs need", treated, at, InputOptions.Time, PeriodOptions.Length, AreaOptions.Area, OutputOptions.Output);
        AddSection("Sites", atField, treatedId, buffer, treatedWhere, treatedLayer);
        AddSection("Comparison", ring, control, exclude, coverage, MethodOptions.Season);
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
        ("Cameras that each have their own date", $"{Monthly} --treated cameras.csv --at-field opened --buffer 100m -o out.gpkg"),
        (
            "One ward of a file, over the first half year",
            $"{Monthly} --treated wards.shp --treated-where name=Hulme --at 2023-01-01 --to 2023-06-30"),
    ];

    protected override bool NeedsOutput => false;

    protected override bool WritesSites => true;

    protected override Analyze Prepare(Arguments arguments)
    {
        string path = arguments.Text(treated) ?? throw Lacks(treated);
        arguments.AtMostOne(at, atField);
        string? dateField = arguments.Text(atField);
        var day = dateField is null ? arguments.Date(at) ?? throw Lacks(at) : default;
        if (Array.Find([InputOptions.Time, PeriodOptions.Length], option => !arguments.Has(option)) is { } absent)
        {
            throw Lacks(absent);
        }

        double? width = arguments.Text(ring)?.Trim() is "0" or "0m" ? 0 : arguments.Meters(ring);
        double? reach = arguments.Meters(buffer);
        double? share = arguments.Share(coverage, "0.8 or 80%");
        var reading = new ReadOptions { Layer = arguments.Text(treatedLayer), Where = arguments.All(treatedWhere) };
        return (events, area, options, progress, cancellation) =>
        {
            ShapeLayer Placed(ShapeLayer layer) => layer with { Crs = layer.Crs ?? arguments.Crs(AreaOptions.Crs) };
            ShapeLayer? Areas(Option<string> option) =>
                arguments.Text(option) is { } file ? Placed(LayerFile.ReadArea(file, cancellation: cancellation)) : null;

            var impact = new ImpactOptions
            {
                Treated = Placed(LayerFile.ReadTreated(path, arguments.Text(treatedId), dateField, reading, cancellation)),
                TreatedWhere = arguments.All(treatedWhere),
                At = day,
                AtField = dateField,
                Buffer = reach,
                RingWidth = width,
                Control = Areas(control),
                Exclude = Areas(exclude),
            };
            var intervals = options.Intervals with { Coverage = share ?? options.Intervals.Coverage };
            return Analysis.Impact(events, area, impact, options with { Intervals = intervals }, progress, cancellation);
        };
    }

    protected override IEnumerable<string> OwnInputs(Arguments arguments) =>
        [.. arguments.All(treated), .. arguments.All(control), .. arguments.All(exclude)];

    protected override string JsonOf(RunSummary summary) =>
        JsonSummary.Of(summary, (json, layer) => json.Impact(layer.Impact!, summary.Result.Periods));

    protected override string TextOf(RunSummary summary) => TextSummary.Of(summary, page => ImpactText.Add(page, summary));

    private GeoIntensityException Lacks(Option option) => ImpactOptionMessages.Lacks(option.Name, option.HelpName, Usage);
}

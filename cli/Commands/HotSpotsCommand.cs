using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;

namespace GeoIntensity.Cli.Commands;

/// <summary>Picks the places that expect most within a budget.</summary>
internal sealed class HotSpotsCommand : LayerCommand
{
    public HotSpotsCommand()
        : base(
            "hotspots",
            "EVENTS... --budget B [--spot-size LENGTH] [--junctions] -o OUT [options]",
            "Pick the places that expect most within a budget, and say what they should catch.")
    {
        Add(Events);
        AddSection(
            "Most runs need",
            HotSpotFlags.Budget, AreaOptions.Area, InputOptions.Time, PeriodOptions.Length, OutputOptions.Output);
        AddSection("Hot spots", HotSpotFlags.SpotSize, StreetOptions.Streets, HotSpotFlags.Junctions);
        AddSection("Events", InputOptions.ForEvents);
        AddSection("Time", [.. PeriodOptions.All, .. InputOptions.ForTime]);
        AddSection("Study area", [AreaOptions.Zones, AreaOptions.ZoneId, AreaOptions.Missing, .. AreaOptions.ForReading]);
        AddSection("Cells or streets", AreaOptions.ForCells);
        AddSection("Forecast", [CovariateOptions.Covariate, .. MethodOptions.ForAnyForecast]);
        AddSection("Output", [SharedOptions.Overwrite, .. OutputOptions.ForFiles]);
        AddSection("Report", OutputOptions.ForReport);
        AddSection("Run", [.. SharedOptions.ForRuns, SharedOptions.Seed]);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        (
            "Next week's 40 patrol spots, named by their street",
            "geointensity hotspots calls.csv --area city.shp --time date --period week --budget 40 --label-field street "
            + "-o spots.gpkg -o spots.html"
        ),
        (
            "A high-injury network on 5% of the streets",
            "geointensity hotspots crashes.csv --streets streets.gpkg --time date --period year --budget 5% -o network.gpkg"
        ),
        (
            "Twenty junctions for Friday and Saturday nights",
            "geointensity hotspots crashes.csv --streets streets.gpkg --junctions --budget 20 --time date --period month "
            + "--shift \"fri,sat 22-6\" -o junctions.xlsx"
        ),
    ];

    protected override bool NeedsTimesOfDay => true;

    protected override Analyze Prepare(Arguments arguments)
    {
        var hotSpots = HotSpotFlags.Read(arguments);
        return (events, area, options, progress, cancellation) =>
            Analysis.HotSpots(events, area, hotSpots, options, progress, cancellation);
    }

    protected override string JsonOf(RunSummary summary) => JsonSummary.Of(summary, HotSpotJson.Write);

    protected override string TextOf(RunSummary summary) => TextSummary.Of(summary, page => HotSpotText.Add(page, summary));
}

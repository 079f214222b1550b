using System.CommandLine;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Finds where the last periods held far more events than were forecast.</summary>
internal sealed class AlertsCommand : LayerCommand
{
    private const string Weekly = "geointensity alerts calls.csv --area city.shp --time date --period week";

    private readonly Option<string> recurrence = Define.Value(
        "--recurrence",
        "N",
        "Alert on what chance gives once in N periods, anywhere on the map. Default: a year's worth, and at least 12.");

    private readonly Option<string> cases = Define.Value(
        "--cases", "FILE", "Write a CSV of the rows in each alert: its rank, and the file, row, date and --event-id.");

    public AlertsCommand()
        : base(
            "alerts",
            "EVENTS... --time FIELD --period P [-o OUT] [options]",
            "Find where the last periods held far more events than were forecast.")
    {
        Add(Events);
        AddSection("Most runs need", AreaOptions.Area, InputOptions.Time, PeriodOptions.Length, OutputOptions.Output);
        AddSection("Alerts", recurrence, cases, MethodOptions.Season);
        AddSection("Events", [.. InputOptions.ForEvents.Except(SeverityOptions.All)]);
        AddSection("Time", [.. PeriodOptions.All, .. InputOptions.ForTime]);
        AddSection("Study area", [AreaOptions.Zones, AreaOptions.ZoneId, AreaOptions.Missing, .. AreaOptions.ForReading]);
        AddSection("Cells or streets", AreaOptions.ForCells);
        AddSection("Output", [SharedOptions.Overwrite, .. OutputOptions.ForFiles]);
        AddSection("Report", OutputOptions.ForReport);
        AddSection("Run", [.. SharedOptions.ForRuns, SharedOptions.Seed]);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("What was unusual last week? With a page to share", $"{Weekly} -o alerts.gpkg -o alerts.html"),
        ("For a weekly job, with the rows behind each alert", $"{Weekly} --event-id id --cases cases.csv --overwrite --json"),
        ("By street and ward, with an alarm in three years", $"{Weekly} --streets roads.gpkg --zones wards.shp --recurrence 156"),
    ];

    protected override bool NeedsOutput => false;

    protected override Analyze Prepare(Arguments arguments)
    {
        if (Array.Find([InputOptions.Time, PeriodOptions.Length], option => !arguments.Has(option)) is { } absent)
        {
            throw AlertOptionMessages.Lacks(absent.Name, absent.HelpName, Usage);
        }

        var alerts = new AlertOptions { Recurrence = arguments.Integer(recurrence, least: 2), ListsCases = arguments.Has(cases) };
        return (events, area, options, progress, cancellation) =>
            Analysis.Alerts(events, area, alerts, options, progress, cancellation);
    }

    protected override WriteOptions WithOwnOutputs(WriteOptions options, Arguments arguments) =>
        options with { Cases = arguments.Text(cases), WithZones = false };

    protected override string JsonOf(RunSummary summary) => JsonSummary.Of(summary, (json, layer) => json.Alerts(layer.Alerts!));

    protected override string TextOf(RunSummary summary) => TextSummary.Of(summary, page => AlertText.Add(page, summary));
}

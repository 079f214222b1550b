using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private static readonly Option[] Reading = [.. InputOptions.ForEvents.Except([InputOptions.LabelField])];

    private static readonly Option[] Timing =
        [InputOptions.Time, .. PeriodOptions.All.Except([PeriodOptions.History]), .. InputOptions.ForTime];

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Events or polygons in any format; - reads standard input. Several files are checked as one record.",
        Arity = ArgumentArity.OneOrMore,
    };

    public InfoCommand()
        : base("info", "FILE... [options]", "Show what is detected in a file, check its record, and suggest a command.")
    {
        Add(files);
        AddSection("Reading", Reading);
        AddSection("Time", Timing);
        AddSection("Run", SharedOptions.ForBatches);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("The columns, extent, dates and faults of a table", "geointensity info calls.csv"),
        ("How many rows a condition keeps", "geointensity info calls.xlsx --where \"type=theft\""),
        ("Whether yearly exports overlap or leave gaps", "geointensity info \"calls-*.csv\""),
    ];

    public override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        string[] given = arguments.All(files);
        var skipping = new AnalysisOptions { SkippedLocations = SkippedLocationOptions.Read(arguments) };
        var periods = PeriodOptions.Read(skipping, arguments);
        var reading = InputOptions.Read(arguments);
        var reports = FileReport.InspectAll(InputPaths.Expand(given), reading, periods, interruption.Token);

        Findings.Add(reports.SelectMany(FindingsIn));
        Findings.StopIfFatal();

        var chosen = Reading.Concat(Timing).SelectMany(arguments.All, (option, value) => (option.Name, value));
        var suggestion = new SuggestedCommand(given, reports, [.. chosen]);
        terminal.Data(arguments.Has(SharedOptions.Json)
            ? InfoJson.Of(reports, suggestion, Findings.All)
            : InfoText.Of(reports, suggestion));
    }

    /// <summary>The report prints the problems. They are warnings only to a job that asks to fail on those.</summary>
    private IEnumerable<Diagnostic> FindingsIn(FileReport report) =>
        from layer in report.Layers
        where !InfoText.IsAside(report, layer)
        from finding in layer.Diagnostics
        where finding.Severity != Severity.Error || Findings.AreFatal
        select finding.Severity == Severity.Error ? finding with { Severity = Severity.Warning } : finding;
}

using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

internal sealed class CountCommand : ToolCommand
{
    private const string Purpose = "Reduce events to counts by cell and day, which add up and can be shared without the points.";

    private readonly Argument<string[]> events = new("EVENTS")
    {
        Description = "Files or tables of points, which count as one, as for predict.",
        Arity = ArgumentArity.OneOrMore,
    };

    public CountCommand()
        : base("count", "EVENTS... --grid FILE|--h3 RES|--streets FILE -o counts.parquet [options]", Purpose)
    {
        Add(events);
        AddSection("Cells or streets", [.. AreaOptions.ForCells.Except([AreaOptions.Exposure, AreaOptions.ExposureField])]);
        AddSection("Events", [.. InputOptions.ForEvents.Except([InputOptions.LabelField])]);
        var dates = PeriodOptions.All.Except([PeriodOptions.Length, PeriodOptions.History]);
        AddSection("Time", [InputOptions.Time, .. dates, .. InputOptions.ForTime]);
        AddSection("Study area", [AreaOptions.Area, .. AreaOptions.ForReading]);
        AddSection("Output", OutputOptions.Output, SharedOptions.Overwrite, OutputOptions.Rejects);
        AddSection("Run", [.. SharedOptions.ForRuns.Except([SharedOptions.Names])]);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        (
            "One month, on a stored grid",
            "geointensity count calls-2024-06.csv --grid cells.gpkg --time date -o counts/2024-06.parquet"
        ),
        (
            "Crashes by street and severity",
            "geointensity count crashes.csv --streets roads.shp --snap 30m --time date --severity severity -o counts.csv"
        ),
    ];

    public override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        var cancellation = interruption.Token;
        var options =
            PeriodOptions.AddTo(AreaOptions.Read(arguments), arguments) with { ByGroup = arguments.Has(InputOptions.GroupBy) };
        string[] paths = [.. InputPaths.Expand(arguments.All(events))];
        string[] outputs = arguments.All(OutputOptions.Output);
        CountFiles.Check(outputs, new WriteOptions { Overwrite = true });
        var writing = OutputOptions.Check(arguments, paths, isRequired: true, withSites: false);
        Findings.Add(LayerCommand.RepeatedFiles(paths));

        using var files = new OpeningEvents(paths, ReadingOf(arguments), cancellation);
        (var area, options) = AreaOptions.ReadFiles(arguments, options, cancellation);
        var counts = Analysis.Count(files.Sources, area, options, arguments.Has(InputOptions.Time), terminal, cancellation);
        Findings.Add(counts.Diagnostics);
        Findings.StopIfFatal();

        counts = interruption.WhileWriting(() =>
        {
            CountFiles.Write(counts, outputs, writing, cancellation);
            return counts with { Diagnostics = Findings.All };
        });
        var summary = new CountSummary(counts, [.. outputs, .. arguments.All(OutputOptions.Rejects)]);
        if (arguments.Has(SharedOptions.Json))
        {
            terminal.Data(summary.Json());
        }
        else
        {
            terminal.Summary(summary.Text());
        }
    }

    /// <summary>
    /// The severity's classes are kept as they are, so that weights can be chosen later. A month may have no events.
    /// </summary>
    private static EventReadOptions ReadingOf(Arguments arguments)
    {
        var reading = InputOptions.Read(arguments);
        return reading with
        {
            LabelField = reading.SeverityField,
            SeverityField = reading.Weights is null ? null : reading.SeverityField,
            MayBeEmpty = true,
        };
    }
}

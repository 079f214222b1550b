using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>
/// What the commands that make layers share: check the outputs, read the inputs, analyse, write, and sum up.
/// </summary>
internal abstract class LayerCommand(string name, string usage, string description) : ToolCommand(name, usage, description)
{
    protected delegate AnalysisResult Analyze(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AnalysisOptions options,
        IProgress<ProgressUpdate> progress,
        CancellationToken cancellation);

    protected Argument<string[]> Events { get; } = new("EVENTS")
    {
        Description = "Files of points, which count as one: CSV, Excel, GeoJSON, shapefile, GeoPackage, KML or Parquet, "
            + "also in zip or gzip; a pattern such as \"calls-*.csv\"; a folder of parts; - for CSV on standard input; "
            + "or a PostGIS table, as \"postgresql://USER@HOST/DB|layername=SCHEMA.TABLE\".",
        Arity = ArgumentArity.OneOrMore,
    };

    protected virtual bool NeedsOutput => true;

    /// <summary>Whether a layer of sites is written beside the main one.</summary>
    protected virtual bool WritesSites => false;

    /// <summary>Whether the result tells of the busiest hours even without a report, which charts them.</summary>
    protected virtual bool NeedsTimesOfDay => false;

    public sealed override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        var clock = new StageClock();
        var cancellation = interruption.Token;
        var analyze = Prepare(arguments);
        var options = ReadOptions(arguments);
        WarmUp.Start(options);
        var names = CallersNames.Read(arguments);
        string[] eventPaths = [.. InputPaths.Expand(arguments.All(Events))];
        string[] outputs = arguments.All(OutputOptions.Output);
        var writing = CheckOutputs(arguments, eventPaths);
        options = options with { CheckGroups = groups => ResultFiles.Check(outputs, writing, groups) };
        Findings.Add(RepeatedFiles(eventPaths));

        bool hasReport = Array.Exists(outputs, path => path.EndsWith(".html", StringComparison.OrdinalIgnoreCase));
        var reading = InputOptions.Read(arguments) with { TimesOfDay = NeedsTimesOfDay || hasReport };
        using var files = new OpeningEvents(eventPaths, reading, cancellation);
        (var area, options) = AreaOptions.ReadFiles(arguments, options, cancellation);
        options = options with { Covariates = CovariateOptions.ReadFiles(arguments, cancellation) };
        writing = OutputOptions.ReadFiles(arguments, writing, cancellation);
        clock.Lap("open");

        var result = analyze(files.Sources, area, options, terminal, cancellation);
        var input = AreaOptions.Describe(InputOptions.Describe(arguments), arguments);
        Findings.Add(result.Diagnostics);
        Findings.StopIfFatal();
        result = names.ApplyTo(result with { Run = result.Run with { Input = input }, Diagnostics = Findings.All });
        clock.Laps(result.Seconds);

        terminal.Report(new ProgressUpdate("writing", 0, 0));
        writing = writing with { Progress = terminal };
        var written = interruption.WhileWriting(() => ResultFiles.Write(result, outputs, writing, cancellation));
        Findings.Add(written.Diagnostics);
        Findings.StopIfFatal();
        result = result with { Diagnostics = [.. Findings.All.Select(names.ApplyTo)] };
        clock.Lap("write");

        Print(new RunSummary(Name, result, written, clock.WithTotal(), writing), arguments, terminal);
    }

    /// <summary>Reads the command's own options, before any file is touched.</summary>
    protected abstract Analyze Prepare(Arguments arguments);

    /// <summary>The files of the command's own options, which no output may replace.</summary>
    protected virtual IEnumerable<string> OwnInputs(Arguments arguments) => [];

    /// <summary>Adds the files that only this command writes.</summary>
    protected virtual WriteOptions WithOwnOutputs(WriteOptions options, Arguments arguments) => options;

    protected virtual string JsonOf(RunSummary summary) => JsonSummary.Of(summary);

    protected virtual string TextOf(RunSummary summary) => TextSummary.Of(summary);

    /// <summary>Adds the event files and every option of a prediction. The help lists the commonest first.</summary>
    protected void AddPredictionOptions()
    {
        Add(Events);
        AddSection(
            "Most runs need",
            AreaOptions.Area, InputOptions.Time, PeriodOptions.Length, AreaOptions.CellSize, OutputOptions.Output);
        AddSection("Events", InputOptions.ForEvents);
        AddSection("Time", [.. PeriodOptions.All, .. InputOptions.ForTime]);
        AddSection("Study area", [AreaOptions.Zones, AreaOptions.ZoneId, AreaOptions.Missing, .. AreaOptions.ForReading]);
        AddSection("Cells or streets", AreaOptions.ForCells);
        AddSection("Forecast", [CovariateOptions.Covariate, .. MethodOptions.All]);
        AddSection("Output", [SharedOptions.Overwrite, .. OutputOptions.ForFiles]);
        AddSection("Report", OutputOptions.ForReport);
        AddSection("Run", [.. SharedOptions.ForRuns, SharedOptions.Seed]);
    }

    private static AnalysisOptions ReadOptions(Arguments arguments) =>
        PeriodOptions.AddTo(AreaOptions.Read(arguments), arguments) with
        {
            Intervals = MethodOptions.Read(arguments),
            ByGroup = arguments.Has(InputOptions.GroupBy),
        };

    internal static IEnumerable<Diagnostic> RepeatedFiles(string[] paths) => paths
        .GroupBy(path => Path.Exists(path) ? Path.GetFullPath(path) : path)
        .Where(same => same.Count() > 1)
        .Select(same => RunMessages.FileGivenTwice(same.First()));

    /// <summary>An address whose table an option names must still be known as that table, which no output may replace.</summary>
    private static string WithTable(string path, string? layer) =>
        layer is not null && path.Contains("://", StringComparison.Ordinal) && !path.Contains('|')
            ? $"{path}|layername={layer}"
            : path;

    private WriteOptions CheckOutputs(Arguments arguments, string[] eventPaths)
    {
        string[] inputs =
        [
            .. eventPaths.Select(path => WithTable(path, arguments.Text(InputOptions.Layer))),
            .. arguments.All(AreaOptions.Area).Select(path => WithTable(path, arguments.Text(AreaOptions.Layer))),
            .. arguments.All(SharedOptions.Names),
            .. CovariateOptions.Paths(arguments),
            .. OwnInputs(arguments),
        ];
        var writing =
            OutputOptions.Check(arguments, inputs, NeedsOutput, WritesSites, options => WithOwnOutputs(options, arguments));
        return writing with { FailOnWarning = Findings.AreFatal, AllowedWarnings = Findings.Allowed };
    }

    private void Print(RunSummary summary, Arguments arguments, Terminal terminal)
    {
        if (arguments.Has(SharedOptions.Json))
        {
            terminal.Data(JsonOf(summary));
        }
        else if (!terminal.Quiet)
        {
            // A folder is worth printing only where it tells two inputs apart.
            var byName = summary.Writing.Inputs.Distinct().GroupBy(Path.GetFileName);
            string[] unique = [.. byName.Where(alike => alike.Count() == 1).SelectMany(alike => alike)];
            terminal.Summary(TextOf(summary with { Result = summary.Result.WithoutFolders(unique) }));
        }
    }
}

using System.CommandLine;
using System.Diagnostics;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Summaries;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>What predict, validate and grid share: check the outputs, read the inputs, analyse, write, and sum up.</summary>
internal abstract class LayerCommand(string name, string usage, string description) : ToolCommand(name, usage, description)
{
    private readonly Argument<string[]> events = new("EVENTS")
    {
        Description = "Files of points, which count as one: CSV, Excel, GeoJSON, shapefile, GeoPackage, KML or Parquet, also in zip or gzip; - for CSV on standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    protected delegate AnalysisResult Analyze(IReadOnlyList<IEventSource> events, ShapeLayer? area, AnalysisOptions options, IProgress<ProgressUpdate> progress, CancellationToken cancellation);

    protected virtual bool NeedsOutput => true;

    public sealed override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        long start = Stopwatch.GetTimestamp();
        var analyze = Prepare(arguments);
        var options = PeriodOptions.AddTo(AreaOptions.Read(arguments), arguments) with { Intervals = MethodOptions.Read(arguments), ByGroup = arguments.Has(InputOptions.GroupBy) };
        string[] eventPaths = arguments.All(events), outputs = arguments.All(OutputOptions.Output);
        var writing = OutputOptions.Check(arguments, eventPaths, NeedsOutput);
        options = options with { CheckGroups = groups => ResultFiles.Check(outputs, writing, groups) };
        if (eventPaths.CountBy(path => Path.Exists(path) ? Path.GetFullPath(path) : path).FirstOrDefault(path => path.Value > 1).Key is { } repeated)
        {
            Findings.Add(RunMessages.FileGivenTwice(repeated));
        }

        using var files = new OpeningEvents(eventPaths, InputOptions.Read(arguments), interruption.Token);
        (var area, options) = AreaOptions.ReadFiles(arguments, options, interruption.Token);
        var seconds = new List<KeyValuePair<string, double>> { new("open", Stopwatch.GetElapsedTime(start).TotalSeconds) };
        var result = analyze(files.Sources, area, options, terminal, interruption.Token);
        result = result with { Settings = [.. result.Settings, .. InputSettings(arguments)] };
        seconds.AddRange(result.Seconds);
        Findings.Add(result.Diagnostics);
        Findings.StopIfFatal();
        result = result with { Diagnostics = Findings.All };

        long writeStart = Stopwatch.GetTimestamp();
        terminal.Report(new ProgressUpdate("writing", 0, 0));
        var written = interruption.WhileWriting(() => ResultFiles.Write(result, outputs, writing, interruption.Token));
        seconds.Add(new("write", Stopwatch.GetElapsedTime(writeStart).TotalSeconds));
        seconds.Add(new("total", Stopwatch.GetElapsedTime(start).TotalSeconds));

        Findings.Add(written.Warnings.Select(CommonCodes.CallersWarning));
        var summary = new RunSummary(Name, result with { Diagnostics = Findings.All }, written.Paths, seconds);
        if (arguments.Has(SharedOptions.Json))
        {
            terminal.Data(JsonSummary.Of(summary));
        }
        else
        {
            // A folder is worth printing only where it tells two inputs apart.
            string[] unique = [.. writing.Inputs.Distinct().GroupBy(Path.GetFileName).Where(alike => alike.Count() == 1).SelectMany(alike => alike)];
            terminal.Summary(TextSummary.Of(summary with { Result = summary.Result.WithoutFolders(unique) }));
        }
    }

    /// <summary>Reads the command's own options, before any file is touched.</summary>
    protected abstract Analyze Prepare(Arguments arguments);

    /// <summary>Adds the event files and every option of a prediction.</summary>
    protected void AddPredictionOptions()
    {
        Add(events);
        AddSection("Events", InputOptions.Layer, InputOptions.X, InputOptions.Y, InputOptions.Encoding, InputOptions.Delimiter, InputOptions.Decimal, InputOptions.Crs, InputOptions.Where, InputOptions.CountField, InputOptions.GroupBy);
        AddSection("Time", InputOptions.Time, InputOptions.TimeFormat, PeriodOptions.Length, PeriodOptions.From, PeriodOptions.To, PeriodOptions.History);
        AddSection("Study area", AreaOptions.Area, AreaOptions.Layer, AreaOptions.Encoding, AreaOptions.Crs, AreaOptions.Where, AreaOptions.Missing);
        AddSection("Cells", AreaOptions.ForCells);
        AddSection("Method", MethodOptions.All);
        AddSection("Output", OutputOptions.Output, OutputOptions.Crs, OutputOptions.Per, OutputOptions.Rejects, SharedOptions.Overwrite);
        AddSection("Run", [.. SharedOptions.ForBatches, SharedOptions.Quiet, SharedOptions.Threads, SharedOptions.Seed]);
    }

    /// <summary>The choices that the readers act on, which the analysis never sees but a layer should record.</summary>
    private static IEnumerable<Setting> InputSettings(Arguments arguments) =>
        new Option[] { InputOptions.Where, InputOptions.Time, InputOptions.CountField, InputOptions.GroupBy, AreaOptions.Where, AreaOptions.GridId, AreaOptions.ExposureField }
            .Where(arguments.Has)
            .Select(option => new Setting(option.Name[2..].Replace('-', '_'), string.Join("; ", arguments.All(option))));
}

using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Writing;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Pages;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO;

/// <summary>
/// Writes results in the format that each path's extension names: <c>.gpkg</c>, <c>.geojson</c>, <c>.shp</c>,
/// <c>.parquet</c>, <c>.csv</c>, <c>.xlsx</c>, <c>.html</c> or <c>.svg</c>. A file name with <c>{group}</c> in it stands
/// for one file per group. With the package GeoIntensity.PostGis, a path may be a table's address.
/// </summary>
public static class ResultFiles
{
    /// <summary>Refuses paths that cannot be written, before the work is done.</summary>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Default: replace nothing.</param>
    /// <param name="groups">
    /// The groups' names, so that their own files are checked; empty for a run without groups, and null while they are
    /// unknown.
    /// </param>
    /// <exception cref="GeoIntensityException">A path has no known format, is taken, or cannot be written.</exception>
    public static void Check(IReadOnlyList<string> paths, WriteOptions? options = null, IReadOnlyList<string>? groups = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new WriteOptions();
        OutputChecks.Run(OutputPlan.Of(paths, options, groups), options);
    }

    /// <summary>Writes every file beside its target, then renames them all, so a failure keeps the old results.</summary>
    /// <param name="result">What to write.</param>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Default: replace nothing.</param>
    /// <param name="cancellation">Stops the work, and leaves every file as it was.</param>
    /// <exception cref="GeoIntensityException">A path has no known format, is taken, or cannot be written.</exception>
    public static WrittenFiles Write(
        AnalysisResult result,
        IReadOnlyList<string> paths,
        WriteOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentOutOfRangeException.ThrowIfZero(result.Layers.Count);
        options ??= new WriteOptions();
        var files = Plan(result, paths, options);

        List<Diagnostic> findings = [.. AboutOptions(result, files, options)];
        List<WrittenLayer> layers = [];
        bool IsFatal(Diagnostic found) =>
            found.Severity == Severity.Warning && !options.AllowedWarnings.Contains(found.Code, StringComparer.OrdinalIgnoreCase);

        bool IsStopped() => options.FailOnWarning && result.Diagnostics.Concat(findings).Any(IsFatal);

        var view = ViewOf(result.WithoutFolders(options.Inputs), options) with { Cancellation = cancellation };
        using var staging = new Staging { MayReplace = options.Overwrite };

        // Shapefiles go first, because a CSV of the same name has to leave the .prj to them.
        foreach (var file in files.OrderBy(file => file.Format is not ShapefileFormat).TakeWhile(_ => !IsStopped()))
        {
            var job = new OutputJob
            {
                Path = file.Path,
                View = file.Group is { } group ? view.Only(view.Layers[group]) : view,
                Kind = file.Kind == LayerKind.Cells ? LayerKinds.MainOf(result.Kind) : file.Kind,
                NamedForGroup = file.Group is not null,
                Options = options,
                Staging = staging,
                Findings = findings,
                Written = layers,
            };
            WriteFailure.Guard(file.Path, () => file.Format.Write(job));
        }

        cancellation.ThrowIfCancellationRequested();
        if (IsStopped())
        {
            return new WrittenFiles([], []) { Diagnostics = [.. findings.Distinct()] };
        }

        staging.Commit();
        var written = files.ConvertAll(file => file.Path);
        return new WrittenFiles(written, [])
        {
            Diagnostics = [.. findings.Distinct()],
            Layers = [.. layers.OrderBy(layer => written.IndexOf(layer.Path))],
        };
    }

    private static List<OutputFile> Plan(AnalysisResult result, IReadOnlyList<string> paths, WriteOptions options)
    {
        if (options.Series is not null && result.Periods.Count == 0)
        {
            throw PresentationMessages.SeriesWithoutPeriods();
        }

        string[] groups = [.. result.Layers.Select(layer => layer.Group).OfType<string>()];
        var second = LayerKinds.SecondOf(result);
        options = options with { WithZones = second == LayerKind.Zones, WithSites = second == LayerKind.Sites };
        var files = OutputPlan.Of(paths, options, groups);
        OutputChecks.Run(files, options);
        return files;
    }

    private static ResultView ViewOf(AnalysisResult result, WriteOptions options) => new(result)
    {
        GivenTitle = string.IsNullOrWhiteSpace(options.Title) ? null : options.Title.Trim(),
        Noun = options.Noun.Trim(),
        Top = options.Top,
        Breaks = options.Breaks,
        Context = options.Context,
        Basemap = options.Basemap is { } address ? Basemap.Parse(address, options.BasemapCredit) : null,
    };

    private static IEnumerable<Diagnostic> AboutOptions(AnalysisResult result, List<OutputFile> files, WriteOptions options)
    {
        var unfixed = result.Layers.Where(layer => options.Breaks is { } breaks && breaks.For(layer) is null).ToList();
        if (unfixed.Count > 0)
        {
            yield return PresentationMessages.BreaksLackGroups([.. unfixed.Select(layer => layer.Group ?? "")]);
        }

        if (options.Basemap is not null && !files.Exists(file => file.Format is ReportFormat))
        {
            yield return PresentationMessages.BasemapWithoutReport();
        }

        if (options.Context.Count > 0 && !files.Exists(file => file.Format is ReportFormat or FigureFormat))
        {
            yield return PresentationMessages.ContextWithoutPage();
        }

        foreach (var layer in options.Context)
        {
            foreach (var finding in layer.Diagnostics)
            {
                yield return finding with { File = finding.File ?? layer.Name };
            }
        }
    }
}

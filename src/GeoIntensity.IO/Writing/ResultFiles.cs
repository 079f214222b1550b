using GeoIntensity.IO.Writing;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO;

/// <summary>
/// Writes results in the format that each path's extension names: <c>.gpkg</c>, <c>.geojson</c>, <c>.shp</c>, <c>.csv</c>,
/// <c>.html</c> or <c>.svg</c>. A file name with <c>{group}</c> in it stands for one file per group.
/// </summary>
public static class ResultFiles
{
    /// <summary>Refuses paths that cannot be written, before the work is done.</summary>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Default: replace nothing.</param>
    /// <param name="groups">The groups' names, so that their own files are checked; empty for a run without groups, and null while they are unknown.</param>
    /// <exception cref="GeoIntensityException">A path has no known format, is taken, or cannot be written.</exception>
    public static void Check(IReadOnlyList<string> paths, WriteOptions? options = null, IReadOnlyList<string>? groups = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        OutputChecks.Run(groups is null ? paths : [.. paths.SelectMany(path => GroupPaths.Expand(path, groups))], options ?? new WriteOptions());
    }

    /// <summary>Writes every file beside its target, then renames them all, so a failure keeps the old results.</summary>
    /// <param name="result">What to write.</param>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Default: replace nothing.</param>
    /// <param name="cancellation">Stops the work, and leaves every file as it was.</param>
    /// <exception cref="GeoIntensityException">A path has no known format, is taken, or cannot be written.</exception>
    public static WrittenFiles Write(AnalysisResult result, IReadOnlyList<string> paths, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentOutOfRangeException.ThrowIfZero(result.Layers.Count);
        options ??= new WriteOptions();
        var targets = paths.SelectMany(path => GroupPaths.Expand(path, result.Layers)).ToList();
        var written = targets.ConvertAll(target => target.Path);
        OutputChecks.Run(written, options);

        result = result.WithoutFolders(options.Inputs);
        var warnings = new List<string>();
        using var staging = new Staging();

        // Shapefiles go first, because a CSV of the same name has to leave the .prj to them.
        foreach (var (path, layers) in targets.OrderBy(target => OutputFormats.For(target.Path) is not ShapefileFormat))
        {
            var job = new OutputJob(path, result with { Layers = layers }, options, staging, warnings, cancellation) { NamedForGroup = !paths.Contains(path) };
            WriteFailure.Guard(path, () => OutputFormats.For(path).Write(job));
        }

        if (options.Rejects is { } rejects)
        {
            WriteFailure.Guard(rejects, () => staging.Write(rejects, stream => RejectsCsv.Write(stream, result, cancellation)));
            written.Add(rejects);
        }

        cancellation.ThrowIfCancellationRequested();
        if (options.FailOnWarning && warnings.Count + result.Warnings.Count > 0)
        {
            return new WrittenFiles([], [.. warnings.Distinct()]);
        }

        staging.Commit();
        return new WrittenFiles(written, [.. warnings.Distinct()]);
    }
}

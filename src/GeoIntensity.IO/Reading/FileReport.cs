using GeoIntensity.IO.Reading.Inspection;

namespace GeoIntensity.IO;

/// <summary>What is detected in a file, so that a user can check it before a run.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Layers">Its layers, sheets or members, or the one that was named.</param>
public sealed record FileReport(string Name, IReadOnlyList<LayerReport> Layers)
{
    /// <summary>
    /// Reads a whole file, describes it, and checks its events as far as that needs no study area. Where a layer is
    /// ambiguous or has no locations, its report says so.
    /// </summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">What detection should not decide. Conditions narrow the counts, extent and dates.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">It is missing, damaged or unknown, or the options do not fit it.</exception>
    public static FileReport Inspect(
        string path, EventReadOptions? options = null, CancellationToken cancellation = default) =>
        InspectAll([path], options, null, cancellation)[0];

    /// <summary>Describes several files, and checks their events as one record.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="options">What detection should not decide. Conditions narrow the counts, extent and dates.</param>
    /// <param name="periods">The period and the days of recording to check against. Default: as the dates suggest.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">One is missing, damaged or unknown, or the options do not fit it.</exception>
    public static IReadOnlyList<FileReport> InspectAll(
        IReadOnlyList<string> paths,
        EventReadOptions? options = null,
        AnalysisOptions? periods = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        options = (options ?? new()) with { MayBeEmpty = paths.Count > 1 };
        using var inspection = new FileInspection(options, periods ?? new(), cancellation);
        return [.. inspection.Run(paths).Select(file => new FileReport(file.Name, file.Layers))];
    }
}

namespace GeoIntensity.IO;

/// <summary>How to write results.</summary>
public sealed record WriteOptions
{
    /// <summary>Whether an existing file, or GeoPackage layer, may be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The run's input files, which are never replaced.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Whether the user asked for the layers' system, so that GeoJSON keeps it in place of WGS 84.</summary>
    public bool KeepCrs { get; init; }

    /// <summary>A path for the CSV of rejected rows, which is then written with the other outputs.</summary>
    public string? Rejects { get; init; }
}

/// <summary>What <see cref="ResultFiles.Write"/> did.</summary>
/// <param name="Paths">The files written, without their side files.</param>
/// <param name="Warnings">What a format could not hold.</param>
public sealed record WrittenFiles(IReadOnlyList<string> Paths, IReadOnlyList<string> Warnings);

/// <summary>Writes results in the format that each path's extension names.</summary>
public static class ResultFiles
{
    /// <summary>Refuses paths that cannot be written, before the work is done.</summary>
    public static void Check(IReadOnlyList<string> paths, WriteOptions? options = null) => throw new NotImplementedException();

    /// <summary>Writes every file beside its target, then renames them all, so a failure keeps the old results.</summary>
    public static WrittenFiles Write(AnalysisResult result, IReadOnlyList<string> paths, WriteOptions? options = null, CancellationToken cancellation = default) => throw new NotImplementedException();
}

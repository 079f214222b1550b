using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing;

/// <summary>One output to write.</summary>
/// <param name="Path">The target, as the user spelled it.</param>
/// <param name="Result">The result, with only the layers that belong in this file.</param>
/// <param name="Options">The run's options.</param>
/// <param name="Staging">Takes the files, for all outputs of the run.</param>
/// <param name="Warnings">Takes what the user should know, for all outputs of the run.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record OutputJob(string Path, AnalysisResult Result, WriteOptions Options, Staging Staging, List<string> Warnings, CancellationToken Cancellation)
{
    public IReadOnlyList<CellLayer> Layers => Result.Layers;

    /// <summary>Whether the file's name already says which group it holds.</summary>
    public bool NamedForGroup { get; init; }

    /// <summary>The file's name without its extension.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The path of a side file, given its extension in lower case.</summary>
    public string Beside(string extension) => System.IO.Path.ChangeExtension(Path, extension);
}

namespace GeoIntensity.IO;

/// <summary>What <see cref="ResultFiles"/> wrote.</summary>
/// <param name="Paths">
/// The files written, without their side files; none where <see cref="WriteOptions.FailOnWarning"/> stopped them.
/// </param>
/// <param name="Warnings">What a format could not hold.</param>
public sealed record WrittenFiles(IReadOnlyList<string> Paths, IReadOnlyList<string> Warnings)
{
    /// <summary>The layers that a GIS can open, with the cells of each file first.</summary>
    public IReadOnlyList<WrittenLayer> Layers { get; init; } = [];

    /// <summary>The notes and warnings of the writing itself, with their facts.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [.. Warnings.Select(CommonCodes.CallersWarning)];

    /// <summary>What a format could not hold: the warnings among <see cref="Diagnostics"/>, as sentences.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => Diagnostics.Sentences(Severity.Warning);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Warning, value);
    }
}

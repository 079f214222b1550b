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

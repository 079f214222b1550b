namespace GeoIntensity.IO;

/// <summary>A layer of features in a file that was written.</summary>
public sealed record WrittenLayer
{
    /// <summary>The file, or the address of a database's table without its password.</summary>
    public required string Path { get; init; }

    /// <summary>Its name in a GeoPackage, or <c>SCHEMA.TABLE</c>; null in a format that holds one layer.</summary>
    public string? Name { get; init; }

    /// <summary>What its features are.</summary>
    public required LayerKind Kind { get; init; }

    /// <summary>The group, where it holds one group alone.</summary>
    public string? Group { get; init; }
}

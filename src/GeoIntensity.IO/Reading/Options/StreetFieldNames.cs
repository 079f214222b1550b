namespace GeoIntensity.IO;

/// <summary>The fields of a layer of streets.</summary>
public sealed record StreetFieldNames
{
    /// <summary>The field that names each street. Default: detected, as a note says.</summary>
    public string? Name { get; init; }

    /// <summary>The field that holds each road's class. Default: detected, as a note says.</summary>
    public string? RoadClass { get; init; }

    /// <summary>The field that holds the vehicles a day, where they are known. Default: none.</summary>
    public string? Traffic { get; init; }
}

namespace GeoIntensity.IO.Writing.Layers;

internal enum FieldType
{
    Text,
    Integer,
    Real,
}

/// <summary>One column of a layer, the same in every format.</summary>
/// <param name="Name">At most ten characters, for a shapefile.</param>
/// <param name="Type">What it holds.</param>
/// <param name="Alias">What QGIS shows in place of the name.</param>
internal sealed record Field(string Name, FieldType Type, string Alias)
{
    /// <summary>The value of a text field.</summary>
    public Func<CellLayer, CellResult, string> Text { get; init; } = (_, _) => "";

    /// <summary>The value of a numeric field: finite, or null.</summary>
    public Func<CellResult, double?> Number { get; init; } = _ => null;
}

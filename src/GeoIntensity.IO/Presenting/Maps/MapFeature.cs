using GeoIntensity.IO.Presenting.Styles;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>A hot spot, alert or site, as the report and the figure draw it over the cells or streets.</summary>
/// <param name="Shape">Polygons or lines in the layer's system; not empty.</param>
/// <param name="Number">What its badge says on the map and in lists, such as "3".</param>
/// <param name="Name">Its name in lists, in the search and above its figures.</param>
internal sealed record MapFeature(Geometry Shape, string Number, string Name)
{
    /// <summary>What its colour stands for in the legend, such as "New alert".</summary>
    public required string Legend { get; init; }

    /// <summary>The colour of its outline and badge.</summary>
    public string Color { get; init; } = Palette.Highlight;

    /// <summary>Its main figure, such as "4 to 11".</summary>
    public string Figure { get; init; } = "";

    /// <summary>What follows the figure, such as "next month, 80% interval".</summary>
    public string Caption { get; init; } = "";

    /// <summary>Further figures, shown when a reader chooses it.</summary>
    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];
}

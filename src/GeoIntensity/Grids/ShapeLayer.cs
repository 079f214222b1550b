using System.ComponentModel;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>One feature of a <see cref="ShapeLayer"/>. It may be invalid; it is repaired before use.</summary>
/// <param name="Geometry">Polygons or closed lines, points for exposure, or lines for streets.</param>
public sealed record Shape(Geometry Geometry)
{
    /// <summary>Its id, where the layer is a grid.</summary>
    public string? Id { get; init; }

    /// <summary>Its population or the like, where the layer is exposure; NaN where it is unknown. Default: 1.</summary>
    public double? Value { get; init; }

    /// <summary>Its fields in their order, where the layer is zones: text, numbers, booleans, dates or null.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Attributes { get; init; } = [];

    /// <summary>Its name, class and traffic, where the layer is streets.</summary>
    public StreetLine? Street { get; init; }

    /// <summary>The whole cell's centre, where the layer is a stored grid. Default: the centroid.</summary>
    public (double X, double Y)? Center { get; init; }
}

/// <summary>Features that serve as study area, gaps, grid, streets or exposure.</summary>
/// <param name="Name">What messages call it, such as a file's name.</param>
/// <param name="Crs">The system of the coordinates; null where nothing states it.</param>
/// <param name="Shapes">The features.</param>
public sealed partial record ShapeLayer(string Name, CoordinateSystem? Crs, IReadOnlyList<Shape> Shapes)
{
    /// <summary>The most cells that a grid may have, whether it is made or read.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public const int MostCells = 5_000_000;

    /// <summary>What was detected, guessed or skipped in order to read it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>The notes among <see cref="Diagnostics"/>, as sentences.</summary>
    public IReadOnlyList<string> Notes
    {
        get => Diagnostics.Sentences(Severity.Note);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Note, value);
    }
}

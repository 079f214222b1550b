using GeoIntensity.IO.Reading.Inspection;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO;

/// <summary>What is detected in a file, so that a user can check it before a run.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Layers">Its layers, sheets or members, or the one that was named.</param>
public sealed record FileReport(string Name, IReadOnlyList<LayerReport> Layers)
{
    /// <summary>Reads a whole file and describes it. Where a layer is ambiguous or has no locations, its report says so.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">What detection should not decide. Conditions narrow the counts, extent and dates.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file is missing, damaged or in an unknown format, or the options do not fit it.</exception>
    public static FileReport Inspect(string path, EventReadOptions? options = null, CancellationToken cancellation = default) => FileInspection.Run(path, options ?? new(), cancellation);
}

/// <summary>What is detected in one table of a file.</summary>
/// <param name="Name">The layer, sheet or member; empty for a file's only table.</param>
/// <param name="Format">The format, such as <c>CSV</c> or <c>GeoPackage</c>; empty if the layer cannot be opened.</param>
public sealed record LayerReport(string Name, string Format)
{
    /// <summary>The text encoding, where the format leaves it open.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between the fields of a text table.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The attributes' names.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The first rows, as text.</summary>
    public IReadOnlyList<IReadOnlyList<string>> SampleRows { get; init; } = [];

    /// <summary>The rows that meet the conditions.</summary>
    public long Rows { get; init; }

    /// <summary>Of those, the rows that are points or multipoints.</summary>
    public long Points { get; init; }

    /// <summary>Of those, the rows that are polygons.</summary>
    public long Polygons { get; init; }

    /// <summary>The columns that hold the locations; empty where the format has geometry of its own.</summary>
    public IReadOnlyList<string> LocationColumns { get; init; } = [];

    /// <summary>The system of the coordinates; null where nothing states it.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>The box around the locations, without those at exactly 0,0; null if there are none.</summary>
    public Envelope? Extent { get; init; }

    /// <summary>Whether nine in ten locations lie within the range of longitude and latitude.</summary>
    public bool LooksLikeDegrees { get; init; }

    /// <summary>The columns that seem to hold dates, likeliest first.</summary>
    public IReadOnlyList<DateReport> Dates { get; init; } = [];

    /// <summary>What was detected or guessed, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What would stop a run, with the remedy.</summary>
    public IReadOnlyList<string> Problems { get; init; } = [];
}

/// <summary>A way to date a table's rows.</summary>
/// <param name="Columns">The date column, or the year, month and day columns.</param>
/// <param name="Rows">The rows that it dates.</param>
/// <param name="First">The earliest day.</param>
/// <param name="Last">The latest day.</param>
/// <param name="LongestSpan">The most days that one value stands for: 1, or more where it names only a month or a year.</param>
public sealed record DateReport(IReadOnlyList<string> Columns, long Rows, DateOnly First, DateOnly Last, int LongestSpan);

using System.ComponentModel;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO;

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

    /// <summary>Of those, the rows that are points or multipoints, without stand-ins and impossible ones.</summary>
    public long Points { get; init; }

    /// <summary>Of those, the rows that are polygons.</summary>
    public long Polygons { get; init; }

    /// <summary>The columns that hold the locations; empty where the format has geometry of its own.</summary>
    public IReadOnlyList<string> LocationColumns { get; init; } = [];

    /// <summary>The system of the coordinates; null where nothing states it.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>The box around those points and polygons; null if there are none.</summary>
    public Envelope? Extent { get; init; }

    /// <summary>Whether nine in ten locations lie within the range of longitude and latitude.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool LooksLikeDegrees { get; init; }

    /// <summary>The columns that seem to hold dates, likeliest first.</summary>
    public IReadOnlyList<DateReport> Dates { get; init; } = [];

    /// <summary>Whether its rows were taken for events, and checked.</summary>
    public bool HasEvents { get; init; }

    /// <summary>What reading and the checks have found. What would stop a run has the severity of an error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>What was detected or guessed: the notes, as sentences.</summary>
    public IReadOnlyList<string> Notes
    {
        get => Diagnostics.Sentences(Severity.Note);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Note, value);
    }

    /// <summary>What may make a map of it mislead: the warnings, as sentences.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Sentences(Severity.Warning);

    /// <summary>What would stop a run, with the remedy.</summary>
    public IReadOnlyList<string> Problems
    {
        get => Diagnostics.Sentences(Severity.Error);
        init => Diagnostics = Diagnostics.WithSentences(Severity.Error, value);
    }
}

/// <summary>A way to date a table's rows.</summary>
/// <param name="Columns">The date column, or the columns of the year and its parts.</param>
/// <param name="Rows">The rows that it dates.</param>
/// <param name="First">The earliest day.</param>
/// <param name="Last">The latest day.</param>
/// <param name="LongestSpan">The most days that one value stands for: 1, or those of a week, month or year.</param>
public sealed record DateReport(IReadOnlyList<string> Columns, long Rows, DateOnly First, DateOnly Last, int LongestSpan)
{
    /// <summary>A period that suits these dates; null where they cover only one.</summary>
    public Period? SuggestedPeriod { get; init; }
}

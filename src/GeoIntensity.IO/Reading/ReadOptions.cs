namespace GeoIntensity.IO;

/// <summary>How to read a file. Null leaves a choice to detection.</summary>
public record ReadOptions
{
    /// <summary>The layer, sheet or archive member. A path may also end in <c>|layername=NAME</c>.</summary>
    public string? Layer { get; init; }

    /// <summary>The column of eastings or longitudes; without <see cref="Y"/>, one column of WKT or of coordinate pairs.</summary>
    public string? X { get; init; }

    /// <summary>The column of northings or latitudes.</summary>
    public string? Y { get; init; }

    /// <summary>The text encoding's name.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between the fields of a text table.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, <c>.</c> or <c>,</c>, which settles numbers such as <c>1,234</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The system of the coordinates, in place of what the file says.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Conditions such as <c>TYPE=theft</c> or <c>size&gt;=3</c>. A row must meet any <c>=</c> of each field, and all the others.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];
}

/// <summary>How to read a file of events.</summary>
public sealed record EventReadOptions : ReadOptions
{
    /// <summary>The date column, or the year, month and day columns. Empty: the events are undated.</summary>
    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The dates' pattern, such as <c>dd/MM/yyyy</c> or <c>%d/%m/%Y</c>; or <c>excel</c>, <c>epoch</c> or <c>epoch-ms</c>.</summary>
    public string? TimeFormat { get; init; }

    /// <summary>The column that says how many events a row stands for.</summary>
    public string? CountField { get; init; }

    /// <summary>The column that names each row's group.</summary>
    public string? GroupField { get; init; }

    /// <summary>Whether a file with no matching or readable row gives a note in place of an error, as suits one file among several.</summary>
    public bool MayBeEmpty { get; init; }
}

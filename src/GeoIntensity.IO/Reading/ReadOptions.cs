namespace GeoIntensity.IO;

/// <summary>How to read a file. Null leaves a choice to detection.</summary>
public record ReadOptions
{
    /// <summary>The layer, sheet or archive member. A path may also end in <c>|layername=NAME</c>.</summary>
    public string? Layer { get; init; }

    /// <summary>The column of eastings or longitudes.</summary>
    public string? X { get; init; }

    /// <summary>The column of northings or latitudes.</summary>
    public string? Y { get; init; }

    /// <summary>The text encoding's name.</summary>
    public string? Encoding { get; init; }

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

    /// <summary>The dates' pattern, such as <c>dd/MM/yyyy</c>.</summary>
    public string? TimeFormat { get; init; }

    /// <summary>The column that says how many events a row stands for.</summary>
    public string? CountField { get; init; }

    /// <summary>The column that names each row's group.</summary>
    public string? GroupField { get; init; }
}

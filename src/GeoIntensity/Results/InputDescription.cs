namespace GeoIntensity;

/// <summary>
/// How a run's inputs were read, as a layer or a report should record it. Null where nothing was asked.
/// </summary>
public sealed record InputDescription
{
    /// <summary>The conditions on the events, in the user's words.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The conditions on the study area's polygons.</summary>
    public IReadOnlyList<string> AreaWhere { get; init; } = [];

    /// <summary>The column or columns of the dates.</summary>
    public string? Time { get; init; }

    /// <summary>The zone whose days and hours the events fell on.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The hours of the day that were kept, such as <c>22-6</c>.</summary>
    public string? Hours { get; init; }

    /// <summary>The days of the week that were kept, such as <c>sat,sun</c>.</summary>
    public string? Weekdays { get; init; }

    /// <summary>The shift that was kept, such as <c>fri,sat 22-6</c>.</summary>
    public string? Shift { get; init; }

    /// <summary>The column that says how many events a row stands for.</summary>
    public string? CountField { get; init; }

    /// <summary>The column of severities or weights.</summary>
    public string? SeverityField { get; init; }

    /// <summary>The weight of each severity, such as <c>Fatal=10,Serious=3</c>.</summary>
    public string? Weights { get; init; }

    /// <summary>The column that names each row's group.</summary>
    public string? GroupField { get; init; }

    /// <summary>The column whose rows with one value are one event.</summary>
    public string? EventIdField { get; init; }

    /// <summary>The column that names each row's cell.</summary>
    public string? CellField { get; init; }

    /// <summary>The field that names each polygon of the grid.</summary>
    public string? GridIdField { get; init; }

    /// <summary>The field that holds the exposure.</summary>
    public string? ExposureField { get; init; }
}

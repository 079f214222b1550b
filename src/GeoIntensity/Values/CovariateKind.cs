namespace GeoIntensity;

/// <summary>How a layer becomes a value for each cell.</summary>
public enum CovariateKind
{
    /// <summary>
    /// Points, or amounts such as people, which are split by area and summed. The value is per unit of area.
    /// </summary>
    Count,

    /// <summary>Measurements such as height or income, which are averaged.</summary>
    Level,

    /// <summary>Classes such as land use. Each gets its share of the cell.</summary>
    Category,

    /// <summary>Lines without a field, as kilometres per unit of area.</summary>
    Length,

    /// <summary>Polygons without a field, as the share of the cell that they cover.</summary>
    Cover,
}

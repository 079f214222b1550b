using GeoIntensity.Statistics;

namespace GeoIntensity;

/// <summary>A value that the user gave, or that was chosen from the data.</summary>
/// <typeparam name="T">The value's type.</typeparam>
public sealed record Choice<T>
{
    /// <summary>The value.</summary>
    public required T Value { get; init; }

    /// <summary>Whether it was chosen for the user.</summary>
    public bool Automatic { get; init; }
}

/// <summary>How a result was made. Null stands for what had no part in it.</summary>
public sealed record RunDescription
{
    /// <summary>The name of the study area's layer; null for a hull around the events.</summary>
    public string? AreaName { get; init; }

    /// <summary>The system of the study area's layer.</summary>
    public CoordinateSystem? AreaCrs { get; init; }

    /// <summary>The ground area of all cells, or of the study area around the streets.</summary>
    public double? AreaKm2 { get; init; }

    /// <summary>The unit of cell areas and densities.</summary>
    public AreaUnit? AreaUnit { get; init; }

    /// <summary>The hexagons' flat-to-flat width in metres.</summary>
    public Choice<double>? CellSize { get; init; }

    /// <summary>The resolution of H3 cells.</summary>
    public int? H3Resolution { get; init; }

    /// <summary>The name of the layer whose polygons are the cells.</summary>
    public string? GridName { get; init; }

    /// <summary>The name of the layer of streets.</summary>
    public string? StreetsName { get; init; }

    /// <summary>The ground length of all segments and junctions.</summary>
    public double? StreetsKm { get; init; }

    /// <summary>The longest segment in metres, where this run cut the streets.</summary>
    public double? SegmentLength { get; init; }

    /// <summary>How far from a street an event could lie, in metres.</summary>
    public Choice<double>? Snap { get; init; }

    /// <summary>The name of the layer of places where nothing was recorded.</summary>
    public string? MissingName { get; init; }

    /// <summary>The name of the layer of exposure.</summary>
    public string? ExposureName { get; init; }

    /// <summary>The name of the layer of zones.</summary>
    public string? ZonesName { get; init; }

    /// <summary>The systems of the event sources, each once.</summary>
    public Choice<IReadOnlyList<CoordinateSystem>>? InputCrs { get; init; }

    /// <summary>The system of the result.</summary>
    public Choice<CoordinateSystem>? OutputCrs { get; init; }

    /// <summary>The changes of datum between the inputs and the result.</summary>
    public IReadOnlyList<string> DatumShifts { get; init; } = [];

    /// <summary>What the events were counted by; null where all are one period.</summary>
    public Period? Period { get; init; }

    /// <summary>The first day of recording.</summary>
    public Choice<DateOnly>? From { get; init; }

    /// <summary>The last day of recording.</summary>
    public Choice<DateOnly>? To { get; init; }

    /// <summary>The most periods that one fit used.</summary>
    public int? History { get; init; }

    /// <summary>The periods that a backtest held out.</summary>
    public Choice<int>? Holdout { get; init; }

    /// <summary>The method and its options, as they were asked for; null for a grid alone.</summary>
    public IntervalOptions? Intervals { get; init; }

    /// <summary>The choices that the readers acted on, which the analysis itself never sees.</summary>
    public InputDescription Input { get; init; } = new();
}

namespace GeoIntensity.Statistics;

/// <summary>A held-out count that lay outside its interval.</summary>
public sealed record HeldOutMiss
{
    /// <summary>The cell's index.</summary>
    public required int Cell { get; init; }

    /// <summary>The held-out period, as in <see cref="CoverageBand.Period"/>.</summary>
    public required int Period { get; init; }

    /// <summary>The count.</summary>
    public required int Actual { get; init; }

    /// <summary>What was forecast for it.</summary>
    public required CellInterval Interval { get; init; }
}

namespace GeoIntensity.Statistics;

/// <summary>How the forecasts of harm did in a backtest.</summary>
public sealed record HarmScore
{
    /// <summary>The share of the cells' held-out harms that lay inside their ranges.</summary>
    public required double Coverage { get; init; }

    /// <summary>The same in the tenth of the cells that expected most harm.</summary>
    public required double BusiestCoverage { get; init; }

    /// <summary>The share of held-out periods whose total harm lay in its range; null where cells were hidden.</summary>
    public double? TotalCoverage { get; init; }

    /// <summary>The sum of the expected harms.</summary>
    public required double ExpectedTotal { get; init; }

    /// <summary>The sum of the held-out harms.</summary>
    public required double ActualTotal { get; init; }

    /// <summary>The share of the held-out harm inside the predicted hot spots; null where there was none.</summary>
    public double? HitRate { get; init; }
}

namespace GeoIntensity.Statistics;

/// <summary>One cell's prediction for the next period, or for the sum of a horizon's periods.</summary>
/// <param name="Expected">The model's mean; null where the method has none for an unobserved cell.</param>
/// <param name="Low">The least count in the interval.</param>
/// <param name="High">The greatest count in the interval.</param>
/// <param name="Capped">Whether <paramref name="High"/> is only the search limit.</param>
public readonly record struct CellInterval(double? Expected, int Low, int High, bool Capped)
{
    /// <summary>Whether the fit had counts for this cell.</summary>
    public bool Observed { get; init; }

    /// <summary>The distance to the nearest observed cell's centre, in the unit of the centres.</summary>
    public double DataDistance { get; init; }

    /// <summary>The probability of at least <see cref="IntervalOptions.AtLeast"/> events, if the method has one.</summary>
    public double? Chance { get; init; }

    /// <summary>The lower end of the credible interval of the mean, from the log-Gaussian Cox process only.</summary>
    public double? CredibleLow { get; init; }

    /// <summary>The upper end of the credible interval of the mean, from the log-Gaussian Cox process only.</summary>
    public double? CredibleHigh { get; init; }

    /// <summary>Winkler's interval score, which the true central interval minimises on average.</summary>
    internal double Score(long actual, double coverage)
    {
        long miss = Math.Max(0, Math.Max(Low - actual, actual - High));
        return High - Low + (2 / (1 - coverage) * miss);
    }
}

/// <summary>The predictions for a <see cref="CountTable"/>.</summary>
/// <param name="Cells">One interval per cell, in the table's order.</param>
/// <param name="Settings">Every value that shaped the intervals.</param>
/// <param name="Warnings">What the reader should know before trusting them.</param>
public sealed record IntervalEstimate(
    IReadOnlyList<CellInterval> Cells, IReadOnlyList<Setting> Settings, IReadOnlyList<string> Warnings)
{
    private IReadOnlyList<Diagnostic> diagnostics = [.. Warnings.Select(CommonCodes.CallersWarning)];

    /// <summary>What was found in the counts, and what the reader should know before trusting the intervals.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics
    {
        get => diagnostics;
        init => diagnostics = value;
    }

    /// <summary>The warnings among <see cref="Diagnostics"/>, as sentences.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => diagnostics.Sentences(Severity.Warning);
        init => diagnostics = diagnostics.WithSentences(Severity.Warning, value);
    }

    /// <summary>All observed cells together; null where the method expects no count.</summary>
    public TotalForecast? Total { get; init; }

    /// <summary>One entry per recorded period, oldest first.</summary>
    public IReadOnlyList<PastTotal> PastTotals { get; init; } = [];

    /// <summary>How such ranges did in the latest periods; null where none could be replayed.</summary>
    public TrackRecord? TrackRecord { get; init; }

    /// <summary>One prediction per zone of the table, in their order.</summary>
    public IReadOnlyList<CellInterval> Zones { get; init; } = [];

    /// <summary>The bursts that were large enough to move the total, latest first and then largest first.</summary>
    public IReadOnlyList<Burst> Bursts { get; init; } = [];

    /// <summary>The sum of the events' weights; null where the table has none.</summary>
    public HarmEstimate? Harm { get; init; }

    /// <summary>On streets, by cell: what it would expect, knowing only its kind, length, class and traffic.</summary>
    public IReadOnlyList<double>? Typical { get; init; }

    /// <summary>What was learnt of the table's covariates; null without any.</summary>
    public CovariateFindings? Covariates { get; init; }

    /// <summary>From a cell and a count to the log of its probability; null where the method has no such law.</summary>
    internal Func<int, int, double>? LogProbability { get; init; }
}

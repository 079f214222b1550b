using GeoIntensity.Periods;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>What counting needs to know of the question that the counts are for.</summary>
internal interface IPurpose
{
    /// <summary>The most periods that one fit uses; null for all.</summary>
    int? History { get; }

    /// <summary>Whether events will be hidden by place, so that none may shape the cells.</summary>
    bool HidesCells { get; }

    /// <summary>Whether a last period with days still to come is kept, as far as it goes.</summary>
    bool KeepsPartialEnd => false;

    /// <summary>Refuses what cannot work on so many cells; 0 where their number is not known yet.</summary>
    void Check(int cells);

    /// <summary>How many of the last periods no automatic choice may see.</summary>
    int PeriodsHeldOut(Timeline recorded);

    /// <summary>The zones to count by, in place of the user's.</summary>
    ZoneSet? ZonesOn(CellFrame frame) => null;
}

/// <summary>A purpose that ends in an interval for each cell.</summary>
internal interface IFitPurpose : IPurpose
{
    ResultKind Kind { get; }

    /// <summary>The name of the fit's stage.</summary>
    string Stage { get; }

    /// <summary>The estimate to map, and its scores where it was tested.</summary>
    (IntervalEstimate Estimate, BacktestResult? Scores) Fit(
        CountTable table,
        Timeline timeline,
        int threads,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation);

    /// <summary>Adds what it makes of a group's forecast to that group's layer.</summary>
    GroupFit Finish(FittedGroup group) => group.Fit;

    /// <summary>The dates that the mapped intervals are for.</summary>
    DateSpan? Predicts(Timeline timeline);

    RunDescription Describe(RunDescription run, int periodsHeldOut);
}

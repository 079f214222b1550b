using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Running;

namespace GeoIntensity.Checks;

/// <summary>What the checks know of the record.</summary>
internal sealed record RecordFacts
{
    /// <summary>What the user declared.</summary>
    public required Schedule Schedule { get; init; }

    /// <summary>The first pass over the events, which saw every date.</summary>
    public required PassResult Pass { get; init; }

    /// <summary>As the checks so far have left it; null for undated events.</summary>
    public Recording? Recording { get; init; }

    /// <summary>Null for the checks that run before the periods are cut.</summary>
    public EventCounts? Counts { get; init; }

    /// <summary>Null where there are none yet.</summary>
    public CellScale? Cells { get; init; }

    /// <summary>By cell: its commonest label. Empty where rows have none.</summary>
    public IReadOnlyList<string?> Labels { get; init; } = [];

    /// <summary>For a check that reads the rows again.</summary>
    public required RunLog Log { get; init; }

    /// <summary>The days that the findings so far concern.</summary>
    public IReadOnlyList<DateSpan> FlaggedDays { get; init; } = [];

    /// <summary>Whether rows are totals.</summary>
    public bool HasCounts => Sources.Any(source => source.HasCounts);

    /// <summary>Whether conditions leave some rows out.</summary>
    public bool IsFiltered => Pass.Dates.Exists(date => date.Wanted < date.Rows);

    public IEnumerable<SourceTraits> Sources => Pass.Sources.Select(source => source.Source.Source.Traits);

    /// <summary>The dates within the recording, earliest first. Later rows never shape a verdict on earlier ones.</summary>
    public List<DatedRows> Dates => Pass.Dates.FindAll(date => date.Span.Meets(Recording!.Span));

    public RowSeries SeriesOver(DateSpan span, Func<DatedRows, long>? volume = null) =>
        RowSeries.Of(Dates, Recording!, span, volume);

    /// <summary>Whether an earlier finding concerns most of these days, so that another would only repeat it.</summary>
    public bool Explains(DateSpan days) => FlaggedDays.Any(flagged => 2 * flagged.Overlap(days)?.Days > days.Days);
}

/// <summary>How large the cells are.</summary>
/// <param name="Width">That of a usual cell, in metres.</param>
/// <param name="IsChosen">Whether the run chose it from the events.</param>
/// <param name="ArePolygons">Whether the cells are the user's own.</param>
internal sealed record CellScale(double Width, bool IsChosen, bool ArePolygons);

using System.ComponentModel;

namespace GeoIntensity.Statistics;

/// <summary>The events of one small square or one unit, by period.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EventSpot
{
    /// <summary>Its centre on a plane; NaN where it has no one place.</summary>
    public required double X { get; init; }

    /// <summary>Its centre on a plane.</summary>
    public required double Y { get; init; }

    /// <summary>The periods that had events, each once.</summary>
    public required IReadOnlyList<(int Period, double Events)> Counts { get; init; }

    /// <summary>Whether it is untreated, and may serve in the comparison and in placebos.</summary>
    public required bool Compares { get; init; }
}

/// <summary>A map's events, kept finely enough that places of any treated site's size can be made from them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SchemeRecord
{
    /// <summary>The spots. No event is in two.</summary>
    public required IReadOnlyList<EventSpot> Spots { get; init; }

    /// <summary>
    /// The side of the spots, where they are squares of a lattice through the origin, and those without events may be
    /// absent. Null where they are cells or street units, which must all be present.
    /// </summary>
    public double? SpotSide { get; init; }

    /// <summary>The number of periods.</summary>
    public required int Periods { get; init; }

    /// <summary>Their dates; null for undated counts.</summary>
    public IReadOnlyList<DatedPeriod>? Dates { get; init; }

    internal bool IsRecorded(int period) => Dates is null || Dates[period].Length > 0;

    /// <summary>The events of some spots together, by period.</summary>
    internal double[] SeriesOf(IEnumerable<int> spots)
    {
        var series = new double[Periods];
        foreach (int spot in spots)
        {
            foreach (var (period, events) in Spots[spot].Counts)
            {
                series[period] += events;
            }
        }

        return series;
    }
}

/// <summary>One connected piece of a treated area or of its ring, with its date.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record JudgedPlace
{
    /// <summary>Its spots, by their index in the record.</summary>
    public required IReadOnlyList<int> Spots { get; init; }

    /// <summary>Its area, in spots.</summary>
    public required double Size { get; init; }

    /// <summary>The number of periods that end before its date.</summary>
    public required int PeriodsBefore { get; init; }

    /// <summary>The index of its first wholly treated period.</summary>
    public required int FirstAfter { get; init; }
}

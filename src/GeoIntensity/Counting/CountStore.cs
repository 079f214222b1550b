using System.Runtime.CompilerServices;

namespace GeoIntensity.Counting;

/// <summary>A row that has been given its group, period and cell.</summary>
internal readonly record struct PlacedRow(int Group, int Period, int Cell, int Count)
{
    /// <summary>Stands for the cell of a row that has none. An invalid row's count is the number of its reason.</summary>
    public const int Outside = -1, Invalid = -2, Unobserved = -3, OffStreet = -4;
}

/// <summary>The counts of a pass, in one copy however many threads feed it. Only periods with a row take memory.</summary>
internal sealed class CountStore(int cells)
{
    private readonly Lock gate = new();
    private readonly Dictionary<long, PeriodCounts> periods = [];

    /// <summary>A cache before the dictionary, which holds a year of days in ten groups.</summary>
    private readonly PeriodCounts?[] recent = new PeriodCounts[4096];

    private long rowsSinceWeighing;

    public int Cells => cells;

    /// <summary>Whether counting gave up for lack of memory. The periods that a run keeps may still fit.</summary>
    public bool Overflowed { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<PlacedRow> rows)
    {
        const int GroupStride = 397;
        lock (gate)
        {
            if (Overflowed)
            {
                return;
            }

            foreach (ref readonly var row in rows)
            {
                ref var counts = ref recent[(row.Period + (row.Group * GroupStride)) & (recent.Length - 1)];
                if (counts is null || counts.Period != row.Period || counts.Group != row.Group)
                {
                    counts = Open(row.Group, row.Period);
                }

                switch (row.Cell)
                {
                    case >= 0:
                        counts.Add(row.Cell, row.Count);
                        break;
                    case PlacedRow.Invalid:
                        counts.AddInvalid(reason: row.Count);
                        break;
                    case PlacedRow.OffStreet:
                        counts.OffStreet++;
                        counts.Outside++;
                        break;
                    case PlacedRow.Outside:
                        counts.Outside++;
                        break;
                    default:
                        counts.Unobserved++;
                        break;
                }
            }

            // Weighing visits every period, so it waits until as many rows have come.
            rowsSinceWeighing += rows.Length;
            if (rowsSinceWeighing > periods.Count)
            {
                Weigh();
            }
        }
    }

    public void Weigh()
    {
        long bytes = 0;
        foreach (var counts in periods.Values)
        {
            bytes += counts.Bytes;
        }

        Overflowed = bytes > CountLimits.MostBytes;
        rowsSinceWeighing = 0;
    }

    /// <summary>A run of one group's periods; null for one without a row.</summary>
    public PeriodCounts?[] Of(int group, int firstPeriod, int count) =>
        [.. Enumerable.Range(firstPeriod, count).Select(period => periods.GetValueOrDefault(Key(group, period)))];

    private static long Key(int group, int period) => ((long)period * CountLimits.MostGroups) + group;

    private PeriodCounts Open(int group, int period) =>
        periods.TryGetValue(Key(group, period), out var known)
            ? known
            : periods[Key(group, period)] = new PeriodCounts(group, period, cells);
}

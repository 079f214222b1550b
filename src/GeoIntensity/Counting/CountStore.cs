using System.Runtime.CompilerServices;
using GeoIntensity.Events;
using GeoIntensity.Periods;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Counting;

/// <summary>A row that has been given its group, period and cell.</summary>
internal readonly record struct PlacedRow(int Group, int Period, int Cell, int Count)
{
    /// <summary>Stands for the cell of a row that has none.</summary>
    public const int Outside = -1, Invalid = -2;
}

/// <summary>The counts of a pass, in one copy however many threads feed it. Only periods that have a row take memory.</summary>
internal sealed class CountStore(CellFinder cells, bool byGroup)
{
    /// <summary>The most cells × periods × groups.</summary>
    private const long MostCounts = 100_000_000;

    /// <summary>The most cells × groups, each of which becomes a feature.</summary>
    private const long MostFeatures = 5_000_000;

    private const int MostGroups = 1000;

    private readonly Lock gate = new();
    private readonly List<string> groups = [];
    private readonly Dictionary<long, PeriodCounts> periods = [];
    private readonly PeriodCounts?[] recent = new PeriodCounts[1024];

    /// <summary>Whether counting gave up at the limit. The periods that a run keeps may still fit.</summary>
    public bool Overflowed { get; private set; }

    public int Groups => Math.Max(1, groups.Count);

    public static void RequireRoom(int cells, int periods, int groups)
    {
        if ((long)cells * groups > MostFeatures)
        {
            throw BadUsage($"{Count(cells, "cell")} × {Count(groups, "group")} is more than the limit of {MostFeatures:N0} features. Use larger cells, or keep some groups with --where.");
        }

        if ((long)cells * periods * groups > MostCounts)
        {
            string byGroups = groups > 1 ? " × " + Count(groups, "group") : "";
            throw BadUsage($"{Count(cells, "cell")} × {Count(periods, "period")}{byGroups} is more than the limit of {MostCounts:N0} counts. Use larger cells, a longer --period, or fewer periods with --history or --from.");
        }
    }

    public int GroupNamed(string name)
    {
        lock (gate)
        {
            if (!groups.Contains(name))
            {
                groups.Add(groups.Count < MostGroups ? name : throw BadUsage($"The --group-by field has more than {MostGroups:N0} values. Choose a field of categories, or keep some with --where."));
            }

            return groups.IndexOf(name);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<PlacedRow> rows)
    {
        bool[]? unobserved = cells.Unobserved;
        lock (gate)
        {
            foreach (ref readonly var row in rows)
            {
                ref var counts = ref recent[(row.Period + (row.Group * 67)) & (recent.Length - 1)];
                if ((counts is null || counts.Period != row.Period || counts.Group != row.Group) && (counts = Find(row.Group, row.Period)) is null)
                {
                    continue;
                }

                switch (row.Cell)
                {
                    case PlacedRow.Invalid:
                        counts.Invalid++;
                        break;
                    case PlacedRow.Outside:
                        counts.Outside++;
                        break;
                    case var cell when unobserved is not null && unobserved[cell]:
                        counts.Unobserved++;
                        break;
                    default:
                        counts.Add(row);
                        break;
                }
            }
        }
    }

    /// <summary>The groups that have a row in the timeline, in the order of their names.</summary>
    public List<GroupCounts> Collect(Timeline timeline, int firstNumber, bool emptyAsMissing, CancellationToken cancellation)
    {
        var collected = new List<GroupCounts>();
        for (int group = 0; group < Groups; group++)
        {
            PeriodCounts?[] kept = [.. Enumerable.Range(firstNumber, timeline.Count).Select(period => periods.GetValueOrDefault(Key(group, period)))];
            long undated = periods.GetValueOrDefault(Key(group, RowScreen.NoPeriod))?.Invalid ?? 0;
            if (undated > 0 || Array.Exists(kept, period => period is not null))
            {
                collected.Add(GroupCounts.Of(byGroup ? groups[group] : null, kept, undated, cells, emptyAsMissing, cancellation));
            }
        }

        collected.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        return collected;
    }

    private static long Key(int group, int period) => ((long)period * MostGroups) + group;

    private PeriodCounts? Find(int group, int period)
    {
        if (periods.TryGetValue(Key(group, period), out var known))
        {
            return known;
        }

        // Each group may have one entry more than it has periods, for its undated rows.
        Overflowed |= (long)(periods.Count - Groups) * cells.Cells >= MostCounts;
        return Overflowed ? null : periods[Key(group, period)] = new PeriodCounts(group, period, cells.Cells);
    }
}

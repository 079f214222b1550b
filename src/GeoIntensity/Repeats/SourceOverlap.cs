using GeoIntensity.Messages;

namespace GeoIntensity.Repeats;

/// <summary>
/// Finds sources that hold the same events, such as a year's export and one of the last 90 days. It samples places and
/// days by hash during each source's first whole read. Safe for concurrent use.
/// </summary>
internal sealed class SourceOverlap(IReadOnlyList<IEventSource> sources)
{
    /// <summary>Enough to see an overlap of a thousandth of the rows.</summary>
    private const int SampledRows = 16_384;

    /// <summary>Fewer matches may be one incident that two files both list.</summary>
    private const int FewestMatches = 5;

    /// <summary>
    /// Of the rows that chance leaves unmatched. Exports differ by their corrections, so not all will match.
    /// </summary>
    private const double LeastExcess = 0.5;

    /// <summary>Where chance explains more, as at district centres, matches say nothing.</summary>
    private const double MostChance = 0.8;

    /// <summary>With a single day there is no other to measure chance on, so it is taken to be as high as allowed.</summary>
    private const double UnknownChance = MostChance;

    private readonly Lock gate = new();
    private readonly HashSample<Sighting> sample = new(SampledRows);
    private readonly HashSet<int> sampled = [];
    private List<Overlap>? overlaps;

    /// <summary>Runs a read of one source, with sinks that sample it if that is still to do.</summary>
    public void Watch(int source, IReadOnlyList<IEventSink> sinks, Action<IReadOnlyList<IEventSink>> read)
    {
        if (sources.Count == 1 || sources[source].Traits.RowsAreDistinct || IsSampled(source))
        {
            read(sinks);
            return;
        }

        SamplingSink[] samplers = [.. sinks.Select(sink => new SamplingSink(source, sink))];
        read(samplers);
        lock (gate)
        {
            if (sampled.Add(source))
            {
                Array.ForEach(samplers, sampler => sample.Absorb(sampler.Sample));
                overlaps = null;
            }
        }
    }

    /// <summary>One warning for the whole run, about the first source that repeats another.</summary>
    public IEnumerable<Diagnostic> FindingsAbout(int source)
    {
        lock (gate)
        {
            if (sampled.Count < 2 || (overlaps ??= FindOverlaps()) is not [var first, ..] || first.Later != source)
            {
                return [];
            }

            var traits = sources[source].Traits;
            string NameOf(int index) => sources[index].Name;
            string[] others = [.. overlaps.Select(other => other.Later).Distinct().Skip(1).Select(NameOf)];
            var remedy = traits.HasEventIds ? RepeatMessages.IdsDiffer() : RepeatMessages.NameTheId(traits.LikelyIdField);
            long rows = (long)Math.Round(first.Matches / sample.Rate);
            return [RepeatMessages.SourcesOverlap(NameOf(source), NameOf(first.Earlier), rows, first.Days, others, remedy)];
        }
    }

    /// <summary>
    /// Exports round coordinates differently, so places are squares of 1/2048 degree (54 m), or else of 16 map units.
    /// </summary>
    private static double Coarse(double coordinate) =>
        Math.Floor(Math.Abs(coordinate) <= 360 ? coordinate * 2048 : (coordinate + 0.5) / 16);

    private bool IsSampled(int source)
    {
        lock (gate)
        {
            return sampled.Contains(source);
        }
    }

    private List<Overlap> FindOverlaps()
    {
        // Two sources match where they have as many events at one place on one day.
        var totals = sample.Items
            .GroupBy(row => (row.Source, row.Place, row.Day), row => row.Events)
            .Select(rows => new Sighting(rows.Key.Source, rows.Key.Place, rows.Key.Day, rows.Sum()))
            .ToList();
        var bySource = totals.ToLookup(total => total.Source);
        var matches =
            from alike in totals.GroupBy(total => (total.Place, total.Day, total.Events), total => total.Source)
            let earlier = alike.Min()
            from later in alike
            where later != earlier
            group alike.Key.Day by (Later: later, Earlier: earlier);
        return
        [
            .. matches
                .Select(days => new Overlap(days.Key.Earlier, days.Key.Later, days.Count(), days.Min(), days.Max()))
                .Where(pair => pair.Matches >= FewestMatches)
                .Where(pair => IsBeyondChance(pair, bySource[pair.Earlier], bySource[pair.Later]))
                .OrderBy(pair => (pair.Later, pair.Earlier)),
        ];
    }

    private bool IsBeyondChance(Overlap pair, IEnumerable<Sighting> earlier, IEnumerable<Sighting> later)
    {
        bool IsWithin(Sighting total) => total.Day >= pair.FirstDay && total.Day <= pair.LastDay;
        Sighting[] candidates = [.. later.Where(IsWithin)];
        double share = (double)pair.Matches / Math.Min(candidates.Length, earlier.Count(IsWithin));

        // Chance is how often the earlier source has such a total at that place on any other day.
        int otherDays = earlier.DistinctBy(total => total.Day).Count() - 1;
        var daysAt = earlier.CountBy(total => (total.Place, total.Events)).ToDictionary();
        double anyDay = candidates.Sum(total => (double)daysAt.GetValueOrDefault((total.Place, total.Events)));
        double elsewhen = anyDay - pair.Matches;
        double chance = otherDays == 0 ? UnknownChance : elsewhen / (candidates.Length * sample.Rate * otherDays);
        return chance <= MostChance && share - chance >= LeastExcess * (1 - chance);
    }

    /// <summary>Events at a place, which covers the group too, on a day, which is 0 if they are undated.</summary>
    private sealed record Sighting(int Source, ulong Place, int Day, long Events);

    private sealed record Overlap(int Earlier, int Later, int Matches, int FirstDay, int LastDay)
    {
        public DateSpan? Days =>
            LastDay == 0 ? null : new DateSpan(DateOnly.FromDayNumber(FirstDay), DateOnly.FromDayNumber(LastDay));
    }

    private sealed class SamplingSink(int source, IEventSink next) : IEventSink
    {
        public HashSample<Sighting> Sample { get; } = new(SampledRows);

        public void Add(ReadOnlySpan<EventRow> rows)
        {
            foreach (ref readonly var row in rows)
            {
                ulong place = StableHash.OfPlace(Coarse(row.X), Coarse(row.Y), row.Cell);
                int day = row.Date?.DayNumber ?? 0;
                ulong hash = StableHash.Mix(place, day);
                if (Sample.Wants(hash) && row is { Status: RowStatus.Valid, Count: > 0 } and not { X: 0, Y: 0, Cell: null })
                {
                    Sample.Add(hash, new Sighting(source, StableHash.Mix(place, row.Group), day, row.Count));
                }
            }

            next.Add(rows);
        }
    }
}

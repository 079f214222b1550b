using System.Globalization;
using System.Runtime.InteropServices;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Counting;

/// <summary>The counted events that weigh anything, by group, cell or zone, period and weight.</summary>
internal sealed class WeightCounts
{
    /// <summary>More weights than this are amounts, and are rounded so that memory does not follow the rows.</summary>
    public const int MostExactWeights = 100;

    private readonly Dictionary<WeightKey, long> counts = [];

    private WeightCounts(WeightSink[] sinks, bool isRounded)
    {
        IsRounded = isRounded;
        foreach (var (key, count) in sinks.SelectMany(sink => sink.Counts))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += count;
        }
    }

    /// <summary>Whether the weights were rounded to two significant digits.</summary>
    public bool IsRounded { get; }

    /// <summary>Reads the rows again; null where they have no weights.</summary>
    public static WeightCounts? Of(EventCounts counted, ZoneSet? zones, RunLog log)
    {
        var sources = Array.ConvertAll(counted.Pass.Sources, source => source.Source);
        if (!Array.Exists(sources, source => source.Source.Traits.HasWeights))
        {
            return null;
        }

        var locators = zones is null ? null : Array.ConvertAll(sources, source => zones.LocatorFor(source.Crs));
        WeightSink[] Read(bool rounds) =>
            UsedRows.Visit(counted, () => new WeightSink(counted.Pass.Counts.ByGroup, locators, rounds), log);
        var exact = Read(rounds: false);
        bool areMany = exact.SelectMany(sink => sink.Weights).Distinct().Count() > MostExactWeights;
        return new WeightCounts(areMany ? Read(rounds: true) : exact, areMany);
    }

    /// <summary>One group's, in an order that does not depend on the threads.</summary>
    public WeightedEvents[] Of(string? groupName, bool inZones) =>
    [
        .. from pair in counts
           let key = pair.Key
           where key.Group == groupName && key.IsZone == inZones && pair.Value > 0
           orderby key.Place, key.Period, key.Weight
           let count = int.CreateSaturating(pair.Value)
           select new WeightedEvents { Place = key.Place, Period = key.Period, Weight = key.Weight, Count = count },
    ];

    private readonly record struct WeightKey(string? Group, bool IsZone, int Place, int Period, double Weight);

    private sealed class WeightSink(bool byGroup, ZoneLocator[]? zones, bool rounds) : IUsedRowSink
    {
        private readonly int[] zonesFound = new int[zones?[0].MostPerEvent ?? 0];
        private readonly int[] eventsInZones = new int[zones?[0].MostPerEvent ?? 0];
        private ZoneLocator? locator;

        public Dictionary<WeightKey, long> Counts { get; } = [];

        /// <summary>The exact weights, until there are too many.</summary>
        public HashSet<double> Weights { get; } = [];

        public void BeginSource(int source) => locator = zones?[source];

        public void Add(in EventRow row, int period, int cell)
        {
            if (row.Weight is not { } weight || !(weight > 0) || row.Count == 0 || Weights.Count > MostExactWeights)
            {
                return;
            }

            if (rounds)
            {
                weight = double.Parse(weight.ToString("E1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            }
            else
            {
                Weights.Add(weight);
            }

            var key = new WeightKey(byGroup ? PassCounts.GroupOf(row) : null, IsZone: false, cell, period, weight);
            CollectionsMarshal.GetValueRefOrAddDefault(Counts, key, out _) += row.Count;
            int found = locator?.Divide(row, cell, zonesFound, eventsInZones) ?? 0;
            for (int i = 0; i < found; i++)
            {
                var inZone = key with { IsZone = true, Place = zonesFound[i] };
                CollectionsMarshal.GetValueRefOrAddDefault(Counts, inZone, out _) += eventsInZones[i];
            }
        }
    }
}

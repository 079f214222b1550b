namespace GeoIntensity.Statistics.Interventions;

/// <summary>The map cut into places of one size, to learn their usual rates from and to stand in for a treated one.</summary>
internal sealed class PlaceboPlaces
{
    /// <summary>The map is divided twice, so every spot is in two places.</summary>
    public const int Overlap = 2;

    /// <summary>A site's placebos are the most like it of the places with events: within these limits.</summary>
    private const int FewestMatches = 8, MostMatches = 200;

    /// <summary>From so many places with events on, the best matches are near enough whatever their counts.</summary>
    private const int ManyPlaces = 3 * MostMatches;

    /// <summary>Among fewer, a match has the site's events to within this factor.</summary>
    private const double MatchFactor = 2.5;

    /// <summary>
    /// A placebo holds at most this share of the comparison, so that there is a map to compare it with. Those of a larger
    /// site are matched to a smaller share still.
    /// </summary>
    private const double LargestShare = 0.5, LargestMatchedShare = 0.25;

    /// <summary>A place's surroundings are so many times as large as it is.</summary>
    private const double SurroundingsSize = 16;

    /// <summary>In a match, the surroundings count for less than the place's own events.</summary>
    private const double SurroundingsWeight = 0.35;

    private readonly SchemeRecord record;
    private readonly ComparisonArea comparison;
    private readonly ulong seed;
    private readonly List<int[]> places;
    private readonly List<int[]> surroundings;
    private readonly int[] surroundingsOf;
    private readonly Dictionary<int, PlacesAtDate> byDate = [];
    private readonly Dictionary<int, PlaceSeries> seriesByPlace = [];

    /// <param name="record">The events.</param>
    /// <param name="comparison">The spots that placebos may use.</param>
    /// <param name="size">In spots.</param>
    /// <param name="seed">Breaks ties among matches.</param>
    public PlaceboPlaces(SchemeRecord record, ComparisonArea comparison, int size, int seed)
    {
        this.record = record;
        this.comparison = comparison;
        this.seed = (ulong)seed;
        Size = size;
        places = [.. SpotGroups.Of(record, size, isShifted: false), .. SpotGroups.Of(record, size, isShifted: true)];
        surroundings = SpotGroups.Of(record, SurroundingsSize * size, isShifted: false);
        surroundingsOf = new int[record.Spots.Count];
        foreach (var (index, spots) in surroundings.Index())
        {
            Array.ForEach(spots, spot => surroundingsOf[spot] = index);
        }
    }

    /// <summary>In spots.</summary>
    public int Size { get; }

    /// <summary>The rule that serves places of this size best; null until one has been judged.</summary>
    public ShareRule? Rule { get; set; }

    /// <summary>Learnt from the treated places too, without which the highest counts would be missing.</summary>
    public UsualRates RatesBefore(int periods) => At(periods).Rates.Value;

    /// <summary>How many placebos would have about as many events as a site.</summary>
    public int MatchesFor(JudgedPlace site, double[] own)
    {
        var untreated = At(site.PeriodsBefore).Untreated;
        double wanted = Math.Log(Math.Max(1, EventsToMatch(site, own)));
        int alike = untreated.Count(place => Math.Abs(place.Traits.Events - wanted) < Math.Log(MatchFactor));
        return untreated.Count >= ManyPlaces ? MostMatches : Math.Min(alike, MostMatches);
    }

    /// <summary>The untreated places that were most like a site before its date, and stood out as it did.</summary>
    public PlaceSeries[] Like(JudgedPlace site, double[] own)
    {
        var known = At(site.PeriodsBefore);
        double events = EventsToMatch(site, own);
        int activePeriods = own[..site.PeriodsBefore].Count(count => count > 0);
        var wanted = TraitsOf(site.Spots, events, activePeriods, known.Surroundings);

        // The queue gives up its worst match first.
        int matches = Math.Max(FewestMatches, MatchesFor(site, own));
        var best = new PriorityQueue<int, (double, ulong)>();
        foreach (var (place, traits) in known.Untreated)
        {
            best.Enqueue(place, (-traits.SquaredDistance(wanted), StableHash.Mix(seed, place)));
            if (best.Count > matches)
            {
                best.Dequeue();
            }
        }

        return [.. best.UnorderedItems.Select(match => match.Element).Order().Select(KnownSeriesOf)];
    }

    private double EventsToMatch(JudgedPlace site, double[] own) =>
        Math.Min(own[..site.PeriodsBefore].Sum(), LargestMatchedShare * comparison.Series[..site.PeriodsBefore].Sum());

    private PlaceSeries KnownSeriesOf(int place) =>
        seriesByPlace.TryGetValue(place, out var known) ? known : seriesByPlace[place] = SeriesOf(place);

    private PlaceSeries SeriesOf(int place)
    {
        int[] untreated = Array.FindAll(places[place], spot => comparison.Holds[spot]);
        double[] own = record.SeriesOf(untreated);
        var rest = new double[own.Length];
        for (int period = 0; period < rest.Length; period++)
        {
            rest[period] = Math.Max(0, comparison.Series[period] - own[period]);
        }

        return new PlaceSeries(own, rest) { Size = (double)untreated.Length / places[place].Length };
    }

    private PlaceTraits TraitsOf(IReadOnlyList<int> spots, double events, int activePeriods, double[] surroundingEvents)
    {
        double around = spots.Count == 0 ? 0 : Math.Max(0, surroundingEvents[surroundingsOf[spots[spots.Count / 2]]] - events);
        return new PlaceTraits(Math.Log(Math.Max(1, events)), Math.Log(Math.Max(1, activePeriods)), Math.Log(1 + around));
    }

    private PlacesAtDate At(int periods)
    {
        if (byDate.TryGetValue(periods, out var known))
        {
            return known;
        }

        var bySpot = new double[record.Spots.Count];
        var lastPlaceIn = new int[periods];
        Array.Fill(lastPlaceIn, -1);
        var untreated = new List<(int Place, double Events, int ActivePeriods)>();
        foreach (var (place, spots) in places.Index())
        {
            double events = 0;
            int activePeriods = 0;
            foreach (int spot in spots)
            {
                bySpot[spot] = 0;
                var counts = record.Spots[spot].Counts;
                for (int i = 0; i < counts.Count; i++)
                {
                    var (period, count) = counts[i];
                    bySpot[spot] += period < periods ? count : 0;
                    if (period < periods && comparison.Holds[spot] && lastPlaceIn[period] != place)
                    {
                        lastPlaceIn[period] = place;
                        activePeriods++;
                    }
                }

                events += comparison.Holds[spot] ? bySpot[spot] : 0;
            }

            untreated.Add((place, events, activePeriods));
        }

        double EventsIn(int[] spots) => spots.Sum(spot => bySpot[spot]);
        double[] around = [.. surroundings.Select(EventsIn)];
        double most = LargestShare * comparison.Series[..periods].Sum();
        var candidates = untreated
            .Where(place => place.Events > 0 && place.Events <= most)
            .Select(place => (place.Place, TraitsOf(places[place.Place], place.Events, place.ActivePeriods, around)));
        double[] ofAll = [.. places.Select(EventsIn)];
        return byDate[periods] = new PlacesAtDate(new(() => new UsualRates(ofAll)), around, [.. candidates]);
    }

    /// <summary>The logarithms of a place's events, of its periods with any, and of the events around it.</summary>
    private readonly record struct PlaceTraits(double Events, double ActivePeriods, double Around)
    {
        public double SquaredDistance(PlaceTraits other)
        {
            double events = Events - other.Events;
            double active = ActivePeriods - other.ActivePeriods;
            double around = SurroundingsWeight * (Around - other.Around);
            return (events * events) + (active * active) + (around * around);
        }
    }

    private sealed record PlacesAtDate(
        Lazy<UsualRates> Rates, double[] Surroundings, List<(int Place, PlaceTraits Traits)> Untreated);
}

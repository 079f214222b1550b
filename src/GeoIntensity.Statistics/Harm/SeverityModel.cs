namespace GeoIntensity.Statistics.Harm;

/// <summary>How severe an event in one place is likely to be.</summary>
/// <param name="Reaching">By level: the probability that it is of that level or a higher one.</param>
/// <param name="SquaredCvs">By level: the squared relative error of that level's continuation ratio.</param>
internal sealed record SeverityMix(double[] Reaching, double[] SquaredCvs);

/// <summary>
/// Each cell's and zone's mix of severities, from the weighted events of a table. docs/harm.md states the method.
/// </summary>
internal sealed class SeverityModel
{
    /// <summary>The events that a zone needs at a level before its own ratio outweighs that of its cells.</summary>
    private const double ZonePseudocount = 10;

    private readonly CountTable table;
    private readonly double[] expected;

    /// <summary>By level, and then by period, cell or zone: the events of that level or a higher one.</summary>
    private readonly double[][] byPeriod;
    private readonly double[][] byZone;

    // By level; nothing at level 0.
    private readonly MapRatio[] mapRatios;
    private readonly (double Ratio, double SquaredCv)[][] cellRatios;

    /// <param name="table">The counts, with their weights.</param>
    /// <param name="expected">By cell: its expected events in the predicted span.</param>
    public SeverityModel(CountTable table, double[] expected)
    {
        this.table = table;
        this.expected = expected;
        WeightedEvents[] events = [.. table.WeightsInCells()];
        Levels = new SeverityLevels(events);
        byPeriod = Reaching(table.PeriodTotals(), events, some => some.Period);
        byZone = Reaching([.. table.Zones.Select(zone => (double)zone.SumOf(0, table.Periods))], [.. table.WeightsInZones()],
            some => some.Place);
        var byCell = Reaching([.. Enumerable.Range(0, table.Cells).Select(table.TotalOf)], events, some => some.Place);

        var local = new LocalRatios(table, expected);
        double[] reaching = [.. expected.Select((mean, cell) => table.Observed[cell] ? mean : 0)];
        mapRatios = new MapRatio[Levels.Count];
        cellRatios = new (double, double)[Levels.Count][];
        for (int level = 1; level < Levels.Count; level++)
        {
            var map = mapRatios[level] = MapRatio.Of(byPeriod[level - 1], byPeriod[level]);
            var ratios = cellRatios[level] = map.Ratio == 1
                ? Array.ConvertAll(expected, _ => (1.0, 0.0))
                : Scaled(local.Of(byCell[level - 1], byCell[level]), reaching, map.Ratio);
            reaching = [.. reaching.Select((mean, cell) => mean * ratios[cell].Item1)];
        }
    }

    public SeverityLevels Levels { get; }

    /// <summary>The mean weight of an event in a cell.</summary>
    public double HarmPerEvent(int cell) => Levels.HarmPerEvent(MixIn(cell).Reaching);

    public SeverityMix MixIn(int cell) =>
        MixOf(level => cellRatios[level][cell].Ratio, level => cellRatios[level][cell].SquaredCv + mapRatios[level].SquaredCv);

    /// <summary>Of all observed cells together.</summary>
    public SeverityMix MixOverall() => MixOf(level => mapRatios[level].Ratio, level => mapRatios[level].SquaredCv);

    /// <summary>The mean weight of an event in a zone, by its cells alone.</summary>
    public double HarmPerEventByCells(int zone) => Levels.HarmPerEvent(ReachingByCells(zone));

    /// <summary>The mix of a zone's cells, corrected by its own events for what smoothing carried across its border.</summary>
    public SeverityMix MixInZone(int zone)
    {
        double[] ofCells = ReachingByCells(zone);
        double RatioAt(int level)
        {
            double ratio = ofCells[level - 1] > 0 ? ofCells[level] / ofCells[level - 1] : 0;

            // The zone's events are of all periods, and the cells' ratios of the coming ones.
            double inPast = ratio * byPeriod[level].Sum() / byPeriod[level - 1].Sum() / mapRatios[level].Ratio;
            double correction = (byZone[level][zone] + ZonePseudocount) / ((inPast * byZone[level - 1][zone]) + ZonePseudocount);
            return Math.Min(1, ratio * correction);
        }

        double ErrorAt(int level) =>
            Math.Max(mapRatios[level].SquaredCv, (1 - mapRatios[level].Ratio) / (byZone[level][zone] + ZonePseudocount));
        return MixOf(RatioAt, ErrorAt);
    }

    /// <summary>
    /// The squared relative error of the whole map's harm per event, beyond chance and the error of the ratios, over past
    /// spans of so many periods. Each span is predicted from the periods before it.
    /// </summary>
    public double PastOverdispersion(int span)
    {
        // The first forecasts rest on too little to judge the later ones by.
        int first = Math.Max(1, table.Periods / 4);
        double excess = 0;
        double squares = 0;
        for (int start = first; start + span <= table.Periods; start++)
        {
            double Sum(int level) => byPeriod[level].Skip(start).Take(span).Sum();
            double[] reaching = MixOf(level => mapRatios[level].Past[start], _ => 0).Reaching;
            double mean = Levels.HarmPerEvent(reaching);
            double ShareOf(int level) => reaching[level] - reaching.ElementAtOrDefault(level + 1);
            double meanSquare = Enumerable.Range(1, Levels.Count - 1)
                .Sum(level => ShareOf(level) * Math.Pow(Levels.MeanWeights[level], 2));
            double variance = meanSquare - (mean * mean);
            double harm = Levels.HarmPerEvent([.. Enumerable.Range(0, Levels.Count).Select(Sum)]);
            excess += Math.Pow(harm - (Sum(0) * mean), 2) - (Sum(0) * variance);
            squares += Math.Pow(Sum(0) * mean, 2);
        }

        return squares > 0 ? Math.Max(0, excess / squares) : 0;
    }

    /// <summary>Ratios whose mean over the expected events is the map's.</summary>
    private static (double, double)[] Scaled((double Factor, double SquaredCv)[] cells, double[] events, double mapRatio)
    {
        double mean = events.Sum() > 0 ? cells.Zip(events, (cell, weight) => cell.Factor * weight).Sum() / events.Sum() : 1;
        return Array.ConvertAll(cells, cell => (Math.Min(1, mapRatio * cell.Factor / mean), (1 - mapRatio) * cell.SquaredCv));
    }

    private SeverityMix MixOf(Func<int, double> ratioAt, Func<int, double> squaredCvAt)
    {
        var mix = new SeverityMix(new double[Levels.Count], new double[Levels.Count]);
        mix.Reaching[0] = 1;
        for (int level = 1; level < Levels.Count; level++)
        {
            mix.Reaching[level] = mix.Reaching[level - 1] * ratioAt(level);
            mix.SquaredCvs[level] = squaredCvAt(level);
        }

        return mix;
    }

    private double[] ReachingByCells(int zone)
    {
        var sums = new double[Levels.Count];
        foreach (var (cell, share) in table.Zones[zone].Cells.Zip(table.Zones[zone].Shares))
        {
            foreach (var (level, reaching) in MixIn(cell).Reaching.Index())
            {
                sums[level] += share * expected[cell] * reaching;
            }
        }

        return sums[0] > 0 ? Array.ConvertAll(sums, sum => sum / sums[0]) : MixOverall().Reaching;
    }

    private double[][] Reaching(double[] all, WeightedEvents[] events, Func<WeightedEvents, int> indexOf)
    {
        double[][] sums = [all, .. Enumerable.Range(1, Levels.Count - 1).Select(_ => new double[all.Length])];
        foreach (var some in events)
        {
            for (int level = Levels.LevelOf(some.Weight); level > 0; level--)
            {
                sums[level][indexOf(some)] += some.Count;
            }
        }

        return sums;
    }
}

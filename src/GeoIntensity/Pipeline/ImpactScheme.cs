using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>One group's estimates.</summary>
/// <param name="All">The sites together, and their ring.</param>
/// <param name="BySite">In the order of <see cref="ImpactScheme.Sites"/>; null for one that cannot be judged.</param>
internal sealed record SchemeEstimates(InterventionEstimate All, ImpactEstimate?[] BySite);

/// <summary>Sets the treated area against the record: which of its pieces can be judged, and from which periods.</summary>
internal sealed class ImpactScheme
{
    private readonly double[] sizes;
    private readonly bool[] isJudged;

    /// <summary>Sites that adjoin rise and fall together, so the joint figure takes them as one place.</summary>
    private readonly int[][] adjoining;

    public ImpactScheme(CountedEvents counted, TreatedArea area, ImpactOptions impact, Period period, RunLog log)
    {
        Area = area;
        Record = new CutRecord(counted, [.. area.Features.Select(feature => feature.At).Distinct()]);
        Counts = new ImpactCounts(counted, area, Record, log);
        var pieces = area.Pieces;
        sizes = [.. Enumerable.Range(0, pieces.Count).Select(Counts.SizeOf)];

        // With one date, the statistics refuse a short past, and say by how much it is short.
        bool IsInRecord(DateOnly day) => impact.AtField is null ? Record.After(day) is not null : Record.CanJudge(day);
        isJudged = [.. pieces.Select((piece, index) => sizes[index] > 0 && IsInRecord(piece.At))];
        Sites = [.. Enumerable.Range(0, pieces.Count)
            .Where(piece => pieces[piece].Site is not null)
            .GroupBy(piece => pieces[piece].Site!)];
        adjoining = [.. area.AdjoiningPieces(log.Cancellation).Select(Judged).Where(judged => judged.Length > 0)];
        if (adjoining.Length == 0)
        {
            var whole = new DateSpan(Record.Periods[0].First, Record.Periods[^1].Last);
            throw impact.AtField is null
                ? ImpactMessages.DateOutsideRecord(impact.At, whole)
                : ImpactMessages.NoSiteInRecord(whole);
        }

        Days = [.. adjoining.Select(judged => pieces[judged[0]].At).Distinct().Order()];
        string[] outOfTime = SitesWhere(site => site.Any(piece => !IsInRecord(pieces[piece].At)));
        string[] withoutUnit = SitesWhere(site => site.All(piece => sizes[piece] == 0));
        log.Add(outOfTime.Length > 0 ? ImpactMessages.SitesOutsideRecord(outOfTime, SchemeJudge.LeastPeriodsBefore) : null);
        log.Add(withoutUnit.Length > 0 ? ImpactMessages.SitesWithoutUnit(withoutUnit) : null);
        log.Add(PeriodsLeftOut(period, hasOneDate: area.Features.DistinctBy(feature => feature.At).Count() == 1));
    }

    public TreatedArea Area { get; }

    public CutRecord Record { get; }

    public ImpactCounts Counts { get; }

    /// <summary>Each site's id, with the indices of its pieces.</summary>
    public IGrouping<string, int>[] Sites { get; }

    /// <summary>The first treated days that are judged, each once and in order.</summary>
    public DateOnly[] Days { get; }

    /// <summary>The first day from which a site is judged; or its first treated day, where it is not judged.</summary>
    public DateOnly DayOf(IEnumerable<int> site) =>
        Judged(site).DefaultIfEmpty(site.First()).Min(piece => Area.Pieces[piece].At);

    /// <summary>Safe for concurrent use.</summary>
    public SchemeEstimates Judge(SpotCounts spots, bool withRing, IntervalOptions options, CancellationToken cancellation)
    {
        JudgedPlace PlaceOf(params int[] pieces) => new()
        {
            Spots = [.. pieces.SelectMany(piece => spots.SpotsOfPiece[piece])],
            Size = pieces.Sum(piece => sizes[piece]),
            PeriodsBefore = Record.PeriodsBefore(Area.Pieces[pieces[0]].At),
            FirstAfter = Record.FirstAfter(Area.Pieces[pieces[0]].At),
        };

        // A piece that stands alone is the same place in its site and in the whole, and is tested once.
        var alone = Judged(Enumerable.Range(0, sizes.Length)).ToDictionary(piece => piece, piece => PlaceOf(piece));
        JudgedPlace[] treated = [.. adjoining.Select(pieces => pieces is [var only] ? alone[only] : PlaceOf(pieces))];
        JudgedPlace[] ring = [.. alone.Where(pair => withRing && Area.Pieces[pair.Key].Site is null).Select(pair => pair.Value)];

        var judge = new SchemeJudge(spots.Record, Record.FirstAfter(Days[0]), options, cancellation);
        var all = judge.Judge(treated, ring);
        ImpactEstimate? OfSite(IEnumerable<int> site) => Judged(site) switch
        {
            [] => null,
            _ when Sites.Length == 1 => all.Treated,
            var pieces => judge.JudgeSite([.. pieces.Select(piece => alone[piece])]),
        };

        return new SchemeEstimates(all, [.. Sites.Select(OfSite)]);
    }

    private int[] Judged(IEnumerable<int> pieces) => [.. pieces.Where(piece => isJudged[piece])];

    private string[] SitesWhere(Func<IEnumerable<int>, bool> holds) =>
        [.. Sites.Where(site => holds(site)).Select(site => site.Key)];

    private Diagnostic? PeriodsLeftOut(Period period, bool hasOneDate)
    {
        bool IsInside(DateOnly day) => Record.PeriodsBefore(day) < Record.FirstAfter(day);
        int sites = Sites.Count(site => Judged(site).Any(piece => IsInside(Area.Pieces[piece].At)));
        return (sites, hasOneDate) switch
        {
            (0, _) => null,
            (_, true) => ImpactMessages.PeriodLeftOut(Days[0], Record.Periods[Record.PeriodsBefore(Days[0])]),
            _ => ImpactMessages.OwnPeriodsLeftOut(sites, char.IsAsciiDigit(period.Name[0]) ? "period" : period.Name),
        };
    }
}

using GeoIntensity.Counting;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Turns one group's counts into its layer of an impact. Safe for concurrent use.</summary>
internal sealed class ImpactLayers(
    CountedEvents counted, ImpactScheme scheme, CellLayer blank, ImpactOptions impact, AnalysisOptions options, RunLog log)
{
    private readonly IReadOnlyList<CellResult> blankSites = BlankSites(counted.Frame, scheme, blank, log.Cancellation);

    public GroupFit Fit(GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        var spots = scheme.Counts.EventsOf(counts);
        var (all, bySite) = scheme.Judge(spots, withRing: true, options.Intervals, cancellation);
        bool hasWeights = counted.Sources.Any(source => source.Source.Traits.HasWeights);
        var harm = JudgeHarm(counts, cancellation);

        // A period's count fits 32 bits wherever the first count accepted it.
        CellResult Judged(CellResult place, IEnumerable<int> pieces, ImpactEstimate? estimate)
        {
            var history = new double[scheme.Record.Periods.Length];
            var entries =
                pieces.SelectMany(piece => spots.SpotsOfPiece[piece]).SelectMany(spot => spots.Record.Spots[spot].Counts);
            foreach (var (period, events) in entries)
            {
                history[period] += events;
            }

            return WithEstimate(place with { History = Array.ConvertAll(history, events => (int)events) }, estimate);
        }

        ZoneResult JudgedZone(ZoneResult zone, int index)
        {
            bool isRing = index > 0;
            var estimate = isRing ? all.Ring : all.Treated;
            var pieces = scheme.Area.Pieces.Index().Where(piece => piece.Item.Site is null == isRing);
            var cell = Judged(zone.Cell, pieces.Select(piece => piece.Index), estimate);
            return new ZoneResult
            {
                Cell = estimate is null
                    ? cell with { Actual = cell.History!.Skip(scheme.Record.FirstAfter(scheme.Days[0])).Sum() }
                    : cell,
                Attributes =
                    [new("ratio", estimate?.Ratio), new("ratio_low", estimate?.RatioLow), new("ratio_high", estimate?.RatioHigh)],
            };
        }

        int[]?[] byCell = scheme.Record.ByCell(counts);
        var layer = blank with
        {
            Cells = new ComputedList<CellResult>(byCell.Length, cell => blank.Cells[cell] with { History = byCell[cell] }),
            Zones = [.. blank.Zones.Select(JudgedZone)],
            Features = [.. blankSites.Select((site, index) => Judged(site, scheme.Sites[index], bySite[index]))],
            Group = counts.Name,
            Events = counts.Rows with { Filtered = counted.Counts.Rows.Read - counts.Rows.Read },
            Settings = [.. Settings().OfType<Setting>()],
            Impact = Describe(all, bySite, harm),
        };
        Diagnostic[] ofHarm = hasWeights && harm is null ? [ImpactMessages.HarmNotJudged()] : [];
        return new GroupFit(layer, [.. all.Flaws.Select(Name), .. all.Diagnostics, .. ofHarm]);
    }

    private static IReadOnlyList<CellResult> BlankSites(
        CellFrame frame, ImpactScheme scheme, CellLayer blank, CancellationToken cancellation)
    {
        CellResult OnPlane(IGrouping<string, int> site)
        {
            var shape = Dissolver.Union([.. site.Select(piece => scheme.Area.Pieces[piece].Shape)], cancellation);
            var middle = shape.InteriorPoint;
            return new CellResult(site.Key, shape, middle.X, middle.Y, shape.Area / blank.AreaUnit.SquareMeters());
        }

        var onPlane = new CellLayer
        {
            Cells = [],
            Features = [.. scheme.Sites.Select(OnPlane)],
            Boundary = frame.Area.Shape,
            Crs = frame.Area.Plane,
        };
        return onPlane.To(blank.Crs, cancellation).Features;
    }

    /// <summary>Counts beyond 32 bits are only in the <see cref="ImpactResult"/>.</summary>
    private static CellResult WithEstimate(CellResult place, ImpactEstimate? estimate)
    {
        if (estimate is null || Math.Max(estimate.Actual, estimate.High) > int.MaxValue)
        {
            return place;
        }

        var interval =
            new CellInterval(estimate.Expected, (int)estimate.Low, (int)estimate.High, Capped: false) { Observed = true };
        return place with { Actual = (int)estimate.Actual, Interval = interval };
    }

    /// <summary>Null where the sites or the comparison had too little harm to go by.</summary>
    private SchemeHarm? JudgeHarm(GroupCounts counts, CancellationToken cancellation)
    {
        if (scheme.Counts.HarmOf(counts) is not { Unit: var unit } spots)
        {
            return null;
        }

        // Where the harm to be expected amounts to fewer typical weights, one severe event would decide the verdict.
        const double LeastHarmEvents = 5;

        // A range of whole units reaches half a unit further for a sum that takes any value.
        HarmImpact? Scaled(ImpactEstimate? estimate) => estimate is null ? null : new HarmImpact
        {
            Actual = Math.Round(estimate.ExactActual * unit, 6),
            Expected = estimate.Expected * unit,
            Low = Math.Max(0, estimate.Low - 0.5) * unit,
            High = (estimate.High + 0.5) * unit,
            RatioLow = estimate.RatioLow,
            RatioHigh = estimate.RatioHigh,
            IsInconclusive = estimate.IsInconclusive,
        };

        try
        {
            var (all, bySite) = scheme.Judge(spots, withRing: false, options.Intervals, cancellation);
            return all.Treated.Expected < LeastHarmEvents
                ? null
                : new SchemeHarm(Scaled(all.Treated)!, Array.ConvertAll(bySite, Scaled));
        }
        catch (GeoIntensityException refusal) when (refusal.Kind == FailureKind.Input)
        {
            return null;
        }
    }

    private Diagnostic Name(RecordFlaw flaw)
    {
        var cells = counted.Frame.Grid.Cells;
        double DistanceTo(int cell) => double.Hypot(cells[cell].Center.X - flaw.Center.X, cells[cell].Center.Y - flaw.Center.Y);
        var nearest = blank.Cells[Enumerable.Range(0, cells.Count).MinBy(DistanceTo)];
        var plane = counted.Frame.Area;
        var (x, y) = plane.Transform(plane.Plane, blank.Crs).Apply(flaw.Center.X, flaw.Center.Y);
        var where = ImpactMessages.Place(nearest.Id, nearest.Place, x, y);
        var period = scheme.Record.Periods[flaw.Period];
        long events = (long)flaw.Events;
        return flaw.Kind switch
        {
            RecordFlawKind.Burst => ImpactMessages.BurstLeftOut(where, period, events, flaw.Usual),
            RecordFlawKind.BurstAtSite => ImpactMessages.BurstAtSite(where, period, events, flaw.Usual),
            var kind => ImpactMessages.AreaLeftOut(where, kind == RecordFlawKind.StartsLate, period.First, events, flaw.Usual),
        };
    }

    private Setting?[] Settings()
    {
        static Setting? Given(string name, string? value) => string.IsNullOrEmpty(value) ? null : new Setting(name, value);
        var unrecorded = options.Unrecorded.Select(span => $"{Wording.Iso(span.First)}..{Wording.Iso(span.Last)}");
        var area = scheme.Area;
        return
        [
            new("coverage", options.Intervals.Coverage),
            new("treated", impact.Treated.Name),
            Given("treated_where", string.Join("; ", impact.TreatedWhere)),
            new("at", Wording.Iso(scheme.Days[0])),
            Given("at_field", impact.AtField),
            area.Buffer is { } buffer ? new("buffer_m", buffer.Value, buffer.Automatic) : null,
            new("ring_m", area.RingWidth.Value, area.RingWidth.Automatic),
            Given("control", impact.Control?.Name),
            Given("exclude", impact.Exclude?.Name),
            Given("unrecorded", string.Join("; ", unrecorded)),
        ];
    }

    private ImpactResult Describe(InterventionEstimate all, ImpactEstimate?[] bySite, SchemeHarm? harm)
    {
        var record = scheme.Record;
        SiteImpact OfSite(IGrouping<string, int> site, int index) => new()
        {
            Id = site.Key,
            At = scheme.DayOf(site),
            After = bySite[index] is null ? null : record.After(scheme.DayOf(site)),
            Estimate = bySite[index],
            Harm = harm?.BySite[index],
        };

        var after = record.After(scheme.Days[0])!.Value;
        return new ImpactResult
        {
            TreatedName = impact.Treated.Name,
            TreatedWhere = impact.TreatedWhere,
            HasControl = impact.Control is not null,
            At = scheme.Days[0],
            Before = record.Before(scheme.Days[^1])!.Value,
            After = after,
            Unrecorded = record.GapsIn(after),
            FirstAfter = record.FirstAfter(scheme.Days[0]),
            CutsPeriod = record.CutsPeriod,
            Coverage = options.Intervals.Coverage,
            Treated = all.Treated,
            Ring = all.Ring,
            Together = all.Together,
            Sites = [.. scheme.Sites.Select(OfSite)],
            Harm = harm?.All,
            RingWidth = scheme.Area.RingWidth,
            AfterSpike = all.AfterSpike,
        };
    }

    private sealed record SchemeHarm(HarmImpact All, HarmImpact?[] BySite);
}

using GeoIntensity.HotSpots;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Picks one group's hot spots, tries the choice on events that it had not seen, and adds both to the layer.</summary>
internal sealed class HotSpotChoice
{
    private readonly FittedGroup group;
    private readonly IntervalOptions intervals;
    private readonly HotSpotScale scale;
    private readonly TrialPlan plan;
    private readonly GroupRows rows;
    private readonly UnitPicker units;
    private readonly ISpotPicker picker;

    public HotSpotChoice(HotSpotOptions wishes, AnalysisOptions options, FittedGroup group)
    {
        this.group = group;
        if (Layer.Total is not { Expected: > 0 } || Layer.TotalHarm is { Expected: 0 })
        {
            throw Layer.Total is { Expected: > 0 } ? HotSpotMessages.NoHarm() : HotSpotMessages.NothingExpected();
        }

        intervals = options.Intervals with { Threads = group.Threads };
        scale = new HotSpotScale(wishes, options, group.Counted);
        plan = new TrialPlan(group.Counted.Counts.Timeline, intervals.Horizon, group.Counts.Rows.Used);
        var log = new RunLog(group.Threads, progress: null, group.Cancellation);
        rows = new GroupRows(group.Counted.Counts, group.Counts.Name, Frame.Area, log);
        units = PickerOfUnits();
        picker = scale.Shape == HotSpotShape.Disc
            ? new DiscPicker(rows, units, Frame.Grid, Frame.Area, scale.Size!.Value)
            : units;
    }

    private CellFrame Frame => group.Counted.Frame;

    private CellLayer Layer => group.Fit.Layer;

    public GroupFit Make()
    {
        var latest = picker.Latest();
        double[] worth = latest.Worth();
        scale.RequireRoomFor(picker.SearchBy(worth).Next(double.PositiveInfinity) ?? throw NothingToPick());

        var search = picker.SearchBy(worth);
        var (spots, judged) = SpotTrials.Pick(search, scale.Limit, []);
        bool noneIsLeft = judged.Count == spots.Count && search.Next(double.PositiveInfinity) is null;
        double sizeShare = scale.Spend(spots, noneIsLeft);

        var trials = new SpotTrials(picker, scale.Limit, group.Threads, group.Cancellation);
        var picks = SpotTrials.Describe(judged, latest);
        var counts = HotSpotForecasts.Estimate(picks, trials.Trials, areShrunk: !picker.UsesPlaces, Layer.Total!, intervals);
        var harms = latest.Harm is null ? null : HarmOf(spots, counts, latest);
        double ShareOf(int spot) =>
            harms?[spot].Expected / Layer.TotalHarm?.Expected ?? counts[spot].Expected!.Value / Layer.Total!.Expected;

        var contents = SpotContents.Of(rows, picker, spots, plan.Periods);
        var features = new HotSpotFeatures(group, spots, picker.ShapesOf(spots), contents, scale.Shape);
        CellResult FeatureOf(int spot, int index) =>
            features.Of(spot, rank: index + 1) with { Interval = counts[spot], Harm = harms?[spot] };

        int[] ranked = [.. Enumerable.Range(0, spots.Count).OrderByDescending(ShareOf)];
        var result = new HotSpotResult
        {
            Shape = scale.Shape,
            Budget = scale.Budget,
            SpotSize = scale.Size,
            Spots = [.. ranked.Select(spot => features.Describe(spot, ShareOf(spot)))],
            SizeShare = sizeShare,
            ExpectedShare = ranked.Sum(ShareOf),
            PastShare = PastShareOf(ranked, contents),
            TrackRecord = trials.TrackRecord(plan),
            ByBudget = trials.ByBudget(scale.Budget.Value, scale.MapInBudgets),
        };
        var layer = Layer with
        {
            Features = features.InLayersSystem([.. ranked.Select(FeatureOf)]),
            HotSpots = result,
            Settings = [.. Layer.Settings, .. scale.Settings],
        };
        return new GroupFit(layer, [.. group.Fit.Findings, .. scale.Findings, .. FindingsOf(trials)]);
    }

    private Diagnostic[] FindingsOf(SpotTrials trials) => trials.Trials switch
    {
        [] => [HotSpotMessages.Untested()],
        _ => plan.IsByFolds ? [HotSpotMessages.ByFolds()] : [],
    };

    private double PastShareOf(int[] spots, SpotContents contents) => units.Harm is { } harm
        ? Math.Min(1, spots.Sum(contents.HarmOf) / harm.Sums(0, plan.Periods).Sum())
        : spots.Sum(spot => contents.HistoryOf(spot).Sum(count => (double)count)) / group.Counts.Totals.Sum();

    private IReadOnlyList<HarmForecast> HarmOf(List<SpotStep> spots, IReadOnlyList<CellInterval> counts, MemberValues latest)
    {
        (int, double)[] CellsOf(SpotStep spot) =>
            [.. spot.Members.GroupBy(picker.CellOf, (cell, members) => (cell, latest.Expected.SumOver([.. members])))];

        return HotSpotForecasts.HarmOf(group.Table, units.Expected, counts.Zip(spots.Select(CellsOf)), intervals);
    }

    private GeoIntensityException NothingToPick() => scale.Shape switch
    {
        HotSpotShape.Corridor => HotSpotMessages.NoCorridor(scale.Size!.Value),
        HotSpotShape.Junction => HotSpotMessages.NoJunction(),
        _ => HotSpotMessages.NothingExpected(),
    };

    private UnitPicker PickerOfUnits()
    {
        static double HarmPerEvent(CellResult cell) =>
            cell.Interval?.Expected is > 0 and var events ? cell.Harm!.Value.Expected / events : 0;

        var weighted = group.Counted.Weights?.Of(group.Counts.Name, inZones: false);
        var network = Frame.Streets?.Grid.Network;
        var strokes = scale.Shape == HotSpotShape.Corridor ? new StrokePaths(network!.Cells, network.Units) : null;
        return new UnitPicker
        {
            Units = Frame.Grid.Cells,
            Histories = Array.ConvertAll(group.Counts.ByCell(), group.Counts.AsShown),
            Expected = [.. Layer.Cells.Select(cell => cell.Interval?.Expected ?? 0)],
            Harm = weighted is null ? null : new CellHarm(weighted, [.. Layer.Cells.Select(HarmPerEvent)]),
            Table = group.Table,
            TableOf = histories => Frame.TableOf(histories, null),
            Strokes = strokes,
            Plan = plan,
            Options = intervals,
            NewSearch = values => SearchOfUnits(values, strokes),
            Cancellation = group.Cancellation,
        };
    }

    private ISpotSearch SearchOfUnits(double[] values, StrokePaths? strokes)
    {
        double[] sizes = Frame.Grid.Cells.Areas;
        bool bySize = !scale.Limit.CountsSpots;
        double IfAllowed(double value, int unit) =>
            Frame.Streets?.Grid.Network.Units[unit].Kind == StreetKind.Segment ? 0 : value;

        return strokes is null
            ? new UnitSearch([.. values.Select(IfAllowed)], unit => sizes[unit], byDensity: bySize)
            : new CorridorSearch(strokes, values, sizes, scale.Size!.Value, lengthens: bySize);
    }
}

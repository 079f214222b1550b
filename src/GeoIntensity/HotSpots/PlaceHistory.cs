using GeoIntensity.Grids.Planar;

namespace GeoIntensity.HotSpots;

/// <summary>The events at each distinct place, in spans of periods that are cut wherever a trial begins or ends.</summary>
internal sealed class PlaceHistory
{
    /// <summary>An event that is m months old weighs 1 / √(m + this). That suits lasting spots and passing ones alike.</summary>
    private const double AgeOffset = 3;

    /// <summary>
    /// Rows of one incident share a place and a date. So beyond one event, and this many times the place's rate in the
    /// other spans, a span's events count only in part.
    /// </summary>
    private const double UsualTimes = 2, BurstWeight = 0.3;

    /// <summary>The spans that the periods before the first trial are cut into.</summary>
    private const int EarlySpans = 6;

    /// <summary>Places are told apart to this share of a disc's width.</summary>
    private const double Resolution = 1.0 / 512;

    /// <summary>
    /// Harm is summed in whole units, so that the rows' order cannot matter. The largest weight has 2^this of them, or up
    /// to twice as many.
    /// </summary>
    private const int HarmBits = 12;

    private readonly TrialPlan plan;
    private readonly PlaceCounts counts;

    /// <summary>The first period of each span, and then the number of periods.</summary>
    private readonly int[] cuts;

    public PlaceHistory(GroupRows rows, TrialPlan plan, Box bounds, double width, double? largestWeight)
    {
        this.plan = plan;
        int early = plan.IsByFolds ? 0 : plan.Spans[0].Origin;
        var ofEarly = Enumerable.Range(0, EarlySpans).Select(span => span * early / EarlySpans);
        var ofTrials = plan.Spans.SelectMany(span => new[] { span.Origin, span.First, span.End });
        cuts = [.. ofEarly.Concat(ofTrials).Append(plan.Periods).Distinct().Order()];

        int[] spanOf = [.. Enumerable.Range(0, plan.Periods).Select(period => Array.FindLastIndex(cuts, cut => cut <= period))];
        double? harmUnit =
            largestWeight is { } largest && !plan.IsByFolds ? Math.ScaleB(1, Math.ILogB(largest) - HarmBits) : null;
        counts = new PlaceCounts(bounds, Resolution * width, harmUnit is null ? Spans : 2 * Spans);
        Array.ForEach(rows.Visit(() => new PlaceSink(counts, spanOf, harmUnit), withPlaces: true), sink => sink.Flush());
        Tiles = new DiscTiles([.. Enumerable.Range(0, counts.Count).Select(counts.PointOf)], (bounds.MinX, bounds.MinY), width);
    }

    /// <summary>The places, in the order of all values.</summary>
    public DiscTiles Tiles { get; }

    private int Spans => cuts.Length - 1;

    /// <summary>On the plane.</summary>
    public (double X, double Y) PointOf(int place) => counts.PointOf(Tiles.Order[place]);

    /// <summary>By place: in proportion to its harm in the periods from one cut up to another.</summary>
    public double[] HarmIn(int first, int end)
    {
        var columns = (Spans + Array.IndexOf(cuts, first))..(Spans + Array.IndexOf(cuts, end));
        return Array.ConvertAll(Tiles.Order, place => Sum(counts[place][columns]));
    }

    public MemberValues Latest() => Of(new TrialSpan(plan.Periods, plan.Periods, plan.Periods, Weight: 0));

    public MemberValues Of(TrialSpan trial)
    {
        int known = Array.IndexOf(cuts, trial.Origin);
        var heldOut = Array.IndexOf(cuts, trial.First)..Array.IndexOf(cuts, trial.End);
        double[] weights = [.. Enumerable.Range(0, known).Select(span => WeightOf(span, trial.Origin))];
        var values =
            new MemberValues(new double[counts.Count], new double[counts.Count], new double[counts.Count]) { Span = trial };
        for (int place = 0; place < counts.Count; place++)
        {
            var bySpan = counts[Tiles.Order[place]];
            values.Past[place] = Sum(bySpan[..known]);
            values.Later[place] = Sum(bySpan[heldOut]);
            values.Expected[place] = values.Past[place] > 0 ? Weighted(bySpan[..known], values.Past[place], weights) : 0;
        }

        return values;
    }

    public MemberValues OfFold(int fold)
    {
        Span<int> byFold = stackalloc int[TrialPlan.Folds];
        var (past, later) = (new double[counts.Count], new double[counts.Count]);
        for (int place = 0; place < counts.Count; place++)
        {
            long events = counts[Tiles.Order[place]][0];
            TrialPlan.Deal(counts.KeyOf(Tiles.Order[place]), events, byFold);
            (past[place], later[place]) = (events - byFold[fold], byFold[fold]);
        }

        return new MemberValues(past, past, later);
    }

    private static double Sum(ReadOnlySpan<int> bySpan)
    {
        double sum = 0;
        foreach (int count in bySpan)
        {
            sum += count;
        }

        return sum;
    }

    private double WeightOf(int span, int origin)
    {
        if (plan.IsByFolds)
        {
            return 1;
        }

        double age = (plan.MonthsBetween(cuts[span], origin) + plan.MonthsBetween(cuts[span + 1], origin)) / 2;
        return 1 / Math.Sqrt(age + AgeOffset);
    }

    private double Weighted(ReadOnlySpan<int> bySpan, double total, double[] weights)
    {
        double sum = 0;
        for (int span = 0; span < bySpan.Length; span++)
        {
            double count = bySpan[span];
            if (count > 1 && bySpan.Length > 1)
            {
                int periods = cuts[span + 1] - cuts[span];
                double usual = 1 + (UsualTimes * (total - count) * periods / (cuts[bySpan.Length] - periods));
                count -= (1 - BurstWeight) * Math.Max(0, count - usual);
            }

            sum += weights[span] * count;
        }

        return sum;
    }

    private sealed class PlaceSink(PlaceCounts counts, int[] spanOf, double? harmUnit) : IGroupRowSink
    {
        private const int BatchRows = 2048;

        private readonly List<(double X, double Y, int Column, int Count)> batch = [];

        public void Add(in EventRow row, double x, double y, int period, int cell)
        {
            batch.Add((x, y, spanOf[period], row.Count));
            if (row.Weight / harmUnit is > 0 and var units)
            {
                batch.Add((x, y, (counts.Columns / 2) + spanOf[period], int.CreateSaturating(Math.Round(units) * row.Count)));
            }

            if (batch.Count >= BatchRows)
            {
                Flush();
            }
        }

        public void Flush()
        {
            counts.Add(batch);
            batch.Clear();
        }
    }
}

using GeoIntensity.Statistics;

namespace GeoIntensity.HotSpots;

/// <summary>Makes the choice again from parts of the record, and sets it against the events that it had not seen.</summary>
internal sealed class SpotTrials
{
    /// <summary>The chart of budgets reaches this many times the one asked for, in so many points for each multiple.</summary>
    private const int MostMultiple = 3, PointsInBudget = 10;

    /// <summary>Fewer picks in a trial say too little of their luck, so a small budget is judged with the next best.</summary>
    private const int FewestJudged = 20;

    private readonly SpotLimit limit;
    private readonly List<TrialOutcome> outcomes = [];

    public SpotTrials(ISpotPicker picker, SpotLimit limit, int threads, CancellationToken cancellation)
    {
        this.limit = limit;
        foreach (var some in picker.Trials().Chunk(threads))
        {
            outcomes.AddRange(
                Workers.Map(some.Length, threads, index => Try(picker, some[index]()), cancellation).OfType<TrialOutcome>());
        }
    }

    /// <summary>Those that had events both to pick by and to meet.</summary>
    public HotSpotTrial[] Trials => [.. outcomes.Select(outcome => outcome.Trial)];

    /// <summary>The events, or the harm, that hit rates are shares of.</summary>
    private double HeldOut => outcomes.Sum(outcome => outcome.HeldOut);

    /// <summary>The steps of a search within the budget, joined into spots, and with the next best where they are few.</summary>
    public static (List<SpotStep> Within, List<SpotStep> Judged) Pick(ISpotSearch search, SpotLimit limit, List<SpotStep> steps)
    {
        limit.Fill(steps, search, multiple: 1);
        var within = Joined(steps);
        var further = steps.Count;
        while (within.Count + steps.Count - further < FewestJudged && search.Next(double.PositiveInfinity) is { } step)
        {
            steps.Add(step);
        }

        return (within, [.. within, .. steps.Skip(further)]);
    }

    public static HotSpotPick[] Describe(List<SpotStep> spots, MemberValues values)
    {
        double total = values.Expected.Sum();
        HotSpotPick PickOf(SpotStep spot) => new()
        {
            Share = spot.Smoothing * values.Expected.SumOver(spot.Members) / total,
            Past = values.Past.SumOver(spot.Members),
            Later = values.Later is [] ? 0 : values.Later.SumOver(spot.Members),
        };

        return [.. spots.Select(PickOf)];
    }

    /// <summary>Null where no trial was by periods.</summary>
    public HotSpotTrackRecord? TrackRecord(TrialPlan plan)
    {
        if (plan.IsByFolds || HeldOut == 0)
        {
            return null;
        }

        var (hitRate, pastCountHitRate) = HitRatesAt(PointsInBudget);
        int periods = plan.PeriodsIn(outcomes.Select(outcome => outcome.Span!.Value));
        return new HotSpotTrackRecord { Periods = periods, HitRate = hitRate, PastCountHitRate = pastCountHitRate };
    }

    /// <param name="budget">The budget, in whose unit the amounts are.</param>
    /// <param name="mostMultiple">The whole map, as a multiple of it.</param>
    public BudgetOutcome[] ByBudget(HotSpotBudget budget, double mostMultiple)
    {
        BudgetOutcome At(int point)
        {
            var (hitRate, pastCountHitRate) = HitRatesAt(point);
            double amount = budget.Amount * point / PointsInBudget;
            amount = limit.CountsSpots ? Math.Floor(amount) : amount;
            return new BudgetOutcome { Amount = amount, HitRate = hitRate, PastCountHitRate = pastCountHitRate };
        }

        int points = (int)Math.Clamp(mostMultiple * PointsInBudget, PointsInBudget, MostMultiple * PointsInBudget);
        var all = Enumerable.Range(1, HeldOut > 0 ? points : 0).Select(At);
        return [.. all.Where(outcome => outcome.Amount > 0).DistinctBy(outcome => outcome.Amount)];
    }

    private static List<SpotStep> Joined(IEnumerable<SpotStep> steps)
    {
        var spots = new List<SpotStep>();
        foreach (var step in steps.GroupBy(step => step.Spot).SelectMany(parts => parts.OrderBy(part => part.Position)))
        {
            if (spots is [.., var last] && last.Spot == step.Spot && last.Position + last.Route.Length == step.Position)
            {
                spots[^1] = last with
                {
                    Members = [.. last.Members, .. step.Members],
                    Route = [.. last.Route, .. step.Route],
                    Size = last.Size + step.Size,
                };
            }
            else
            {
                spots.Add(step);
            }
        }

        return spots;
    }

    private (double HitRate, double PastCount) HitRatesAt(int point)
    {
        double ours = outcomes.Sum(outcome => outcome.Caught[point]);
        double theirs = outcomes.Sum(outcome => outcome.PastCountCaught[point]);
        return (ours / HeldOut, theirs / HeldOut);
    }

    private TrialOutcome? Try(ISpotPicker picker, MemberValues values)
    {
        double later = values.Later.Sum();
        double[] worth = values.Worth();
        if (later == 0 || !(worth.Sum() > 0))
        {
            return null;
        }

        var search = picker.SearchBy(worth);
        var steps = new List<SpotStep>();
        var (_, judged) = Pick(search, limit, steps);
        var trial = new HotSpotTrial { Picks = Describe(judged, values), LaterTotal = later, Weight = values.Span?.Weight ?? 1 };
        double[] heldOut = values.Harm?.Later ?? values.Later;
        if (heldOut is [])
        {
            return new TrialOutcome(trial, values.Span, HeldOut: 0, [], []);
        }

        var byPast = picker.SearchByPastCount(values.Harm?.Past ?? values.Past);
        return new TrialOutcome(trial, values.Span, heldOut.Sum(), Caught(search, steps, heldOut), Caught(byPast, [], heldOut));
    }

    /// <summary>Goes on with a search. Gives the later events, or harm, in the steps that each point's budget pays for.</summary>
    private double[] Caught(ISpotSearch search, List<SpotStep> steps, double[] later)
    {
        limit.Fill(steps, search, multiple: 1);
        limit.Fill(steps, search, MostMultiple);
        var caught = new double[(MostMultiple * PointsInBudget) + 1];
        double spent = 0;
        foreach (var step in steps)
        {
            spent += limit.CostOf(step);
            double events = later.SumOver(step.Members);
            for (int point = caught.Length - 1; point > 0 && limit.Holds(spent, (double)point / PointsInBudget); point--)
            {
                caught[point] += events;
            }
        }

        return caught;
    }

    private sealed record TrialOutcome(
        HotSpotTrial Trial, TrialSpan? Span, double HeldOut, double[] Caught, double[] PastCountCaught);
}

using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Forecasting.Breaks;

/// <summary>
/// The forecast after a break in the record: a step in one place, a jump of the total, or a burst. The counts cannot yet tell
/// whether a recent break will last, so each range is joined with its range under the other outcomes.
/// </summary>
internal sealed class Scenarios
{
    private readonly Replay replay;
    private readonly List<Forecast> alternatives = [];

    public Scenarios(Replay replay, Forecast forecast, MethodRun run)
    {
        this.replay = replay;
        Main = forecast;
        if (forecast.Regular.Expected > 0 && !replay.Table.IsAimedAtLast)
        {
            AllowForStep(run);
            AllowForJump();
            AllowForBursts(run.Options.Horizon);
        }
    }

    /// <summary>Gives the expected counts and the chances.</summary>
    public Forecast Main { get; private set; }

    public List<Diagnostic> Findings { get; } = [];

    public CellInterval OfCell(int cell, MethodRun run)
    {
        var interval = Main.IntervalOf(cell, run);
        foreach (var other in alternatives)
        {
            interval = Union(interval, other.IntervalOf(cell, run));
        }

        return interval;
    }

    public CellInterval OfZone(int zone, MethodRun run)
    {
        CellInterval IntervalIn(Forecast forecast) => forecast.Zones[zone].Distribution.Describe(forecast.Zones[zone].Tail, run);
        return alternatives.Select(IntervalIn).Aggregate(IntervalIn(Main), Union);
    }

    public TotalForecast OfTotal()
    {
        TotalForecast[] totals = [Main.DescribeTotal(), .. alternatives.Select(other => other.DescribeTotal())];
        return totals[0] with { Low = totals.Min(total => total.Low), High = totals.Max(total => total.High) };
    }

    private static CellInterval Union(CellInterval main, CellInterval other) => main with
    {
        Low = Math.Min(main.Low, other.Low),
        High = Math.Max(main.High, other.High),
        Capped = other.High > main.High ? other.Capped : main.Capped,
    };

    private void AllowForStep(MethodRun run)
    {
        var search = new StepSearch(replay, Main, run);
        if (search.Find() is not var (cells, first))
        {
            return;
        }

        double[] all = search.EventsSince(0);
        double[] since = search.EventsSince(first);
        int periods = replay.Table.Periods - first;
        double months = periods * replay.Calendar.Days / Calendar.DaysInMonth;
        bool isFollowed = periods > 1 && months >= replay.Parameters.StepFollowedMonths;
        bool isRecent = periods == 1 || months < replay.Parameters.StepSettledMonths;
        var stepped = new StepForecast(replay, Main, cells, first, search, run);
        Main = isFollowed ? stepped.Lasting : Main;
        if (isRecent)
        {
            alternatives.Add(isFollowed ? stepped.Passing : stepped.Lasting);
        }

        double eventsBefore = cells.Sum(cell => all[cell] - since[cell]) / first;
        double eventsSince = cells.Sum(cell => since[cell]) / periods;
        var what = ForecastMessages.Step(cells.Length, eventsBefore, eventsSince, replay.Table.Dates?[first].First, periods);
        Findings.Add(ForecastMessages.Stepped(what, isFollowed, isRecent, rose: eventsSince > eventsBefore));
    }

    /// <summary>The filters follow a larger outlier less, so the expected total moves at least a fixed part of the way.</summary>
    private void AllowForJump()
    {
        if (replay.State.Jump is not { } jump)
        {
            return;
        }

        var unadjusted = Main;
        Forecast WithTotal(double expected, double variance) =>
            replay.WithZones(unadjusted with { Regular = unadjusted.Regular with { Expected = expected, Variance = variance } });

        double passing = jump.Unchanged.Expected;
        double lasting = passing * Math.Max(jump.Total, 0.5) / jump.Expected;
        double chance = jump.IsRepeated ? replay.Parameters.RepeatedJumpLastingChance : replay.Parameters.JumpLastingChance;
        double mean = double.Lerp(passing, lasting, chance);
        bool rose = lasting > passing;
        double expected = rose ? Math.Max(mean, Main.Regular.Expected) : Math.Min(mean, Main.Regular.Expected);
        Main = WithTotal(expected, Main.Regular.Variance);
        alternatives.Add(WithTotal(passing, jump.Unchanged.Variance));
        alternatives.Add(WithTotal(lasting, jump.Unchanged.Variance));
        Findings.Add(ForecastMessages.TotalJumped((long)jump.Total, jump.Expected, rose));
    }

    private void AllowForBursts(Horizon horizon)
    {
        if (replay.State.Bursts.Unforeseen.Count == 0)
        {
            return;
        }

        var recurrences = Main.Recurrences.ToDictionary();
        foreach (var (cell, events) in replay.State.Bursts.Unforeseen)
        {
            recurrences[cell] = new PredictiveDistribution((double)events * horizon.Periods, Dispersion: 0);
        }

        alternatives.Add(replay.WithZones(Main with { Recurrences = recurrences }));
    }
}

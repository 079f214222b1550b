using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Each cell's past as a few discounted sums, whose size does not grow with the record.</summary>
internal sealed class CellHistory(CountTable table, ForecastParameters parameters)
{
    /// <summary>The times of year that are kept apart.</summary>
    private const int Seasons = 12;

    /// <summary>Sums that are discounted for ever would reach subnormal floats, on which processors are slow.</summary>
    private const float Negligible = 1e-12f;

    /// <summary>By cell, with the lanes that depend on the predicted period left at 0.</summary>
    private readonly Vector256<float>[] sums = new Vector256<float>[table.Cells];

    private readonly List<double> periodWeights = [];
    private readonly CyclicSums seasons = new(Seasons, table.Cells);
    private readonly CyclicSums weekdays = new(Calendar.DaysInWeek, table.Cells);
    private double eventsSoFar;
    private int periodsWithEvents;

    /// <summary>The periods before one counts towards its season, so that a recent change is not counted twice.</summary>
    public static int SeasonDelay(Calendar calendar) => calendar.PeriodsInYear / 2;

    /// <summary>
    /// The discount of a cell's history: a log rate known from n events has variance 1 / n, and a period adds the drift to
    /// that, which leaves n / (1 + drift × n) events' worth. So large counts are forgotten sooner.
    /// </summary>
    public float Discount(int cell, double share, double drift) =>
        (float)(1 / (1 + (drift * share * sums[cell][SumLanes.Exposure] / table.Exposure[cell])));

    public double DriftOf(Calendar calendar, double dispersionIndex) =>
        parameters.ShareDrift * calendar.TimeStep / dispersionIndex;

    /// <param name="period">The next period.</param>
    /// <param name="counts">Its events by cell, without bursts.</param>
    /// <param name="shares">Each cell's long-run share so far.</param>
    /// <param name="drift">From <see cref="DriftOf"/>.</param>
    /// <param name="calendar">The dates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int period, int[] counts, double[] shares, double drift, Calendar calendar)
    {
        double total = counts.Sum(count => (long)count);
        eventsSoFar += total;
        periodsWithEvents += total > 0 ? 1 : 0;
        double relative = Math.Min(1, eventsSoFar / periodsWithEvents / total);
        float weight = total > 0 ? (float)Math.Pow(relative, parameters.BusyPeriodPower) : 0;
        periodWeights.Add(weight);

        float recent = (float)calendar.Decay(parameters.RecentHalfLife);
        float last = (float)calendar.Decay(parameters.LastHalfLife);
        var negligible = Vector256.Create(Negligible);
        for (int cell = 0; cell < sums.Length; cell++)
        {
            if (table.Observed[cell])
            {
                float discount = total > 0 ? Discount(cell, shares[cell], drift) : 1;
                float count = counts[cell];
                float exposure = (float)(table.Exposure[cell] * total);
                float lastCount = calendar.HasWeek ? 0 : count;
                var updated = (sums[cell] * Vector256.Create(discount, discount, 1, 0, 0, recent, 0, last))
                    + (Vector256.Create(count, exposure, count, 0, 0, count, 0, lastCount) * weight);
                sums[cell] = updated & Vector256.GreaterThan(updated, negligible);
            }
        }

        for (int weekday = 0; calendar.HasWeek && weekday < Calendar.DaysInWeek; weekday++)
        {
            weekdays.Add(weekday, counts, weight * calendar.ShareOn(weekday, period));
        }
    }

    /// <summary>Lets a period that lies <see cref="SeasonDelay"/> back count towards its time of year.</summary>
    public void AddToSeason(int period, int[] counts, Calendar calendar)
    {
        double weight = periodWeights[period];
        for (int season = 0; season < Seasons; season++)
        {
            double nearness = Math.Max(0, 1 - (Seasons * Apart(season, calendar.PhaseOf(period))));
            seasons.Add(season, counts, weight * nearness);
        }
    }

    /// <summary>The sums for a forecast.</summary>
    /// <param name="next">The index of the next period.</param>
    /// <param name="mix">The share of the predicted events in each period from that one on.</param>
    /// <param name="calendar">The dates.</param>
    /// <param name="target">Receives the sums by cell.</param>
    public void Read(int next, double[] mix, Calendar calendar, Vector256<float>[] target)
    {
        double Mixed(Func<int, double> weightIn) =>
            mix.Select((share, lead) => share > 0 ? share * weightIn(next + lead) : 0).Sum();
        double Kernel(int season, double bandwidth) => Mixed(period =>
            Math.Exp(-Math.Pow(Apart(season, calendar.PhaseOf(period)) / bandwidth, 2) / 2));

        sums.CopyTo(target, 0);
        for (int season = 0; calendar.HasYear && season < Seasons; season++)
        {
            seasons.AddTo(target, SumLanes.AnySeason, season, 1);
            seasons.AddTo(target, SumLanes.SameSeason, season, Kernel(season, parameters.SeasonBandwidth));
            seasons.AddTo(target, SumLanes.SameMonth, season, Kernel(season, parameters.MonthBandwidth));
        }

        for (int weekday = 0; calendar.HasWeek && weekday < Calendar.DaysInWeek; weekday++)
        {
            weekdays.AddTo(target, SumLanes.LastOrWeekday, weekday, Mixed(period => calendar.ShareOn(weekday, period)));
        }
    }

    /// <summary>In years, the short way round, from a season's middle to a time of year.</summary>
    private static double Apart(int season, double phase) => Math.Abs(Math.IEEERemainder(phase - ((season + 0.5) / Seasons), 1));
}

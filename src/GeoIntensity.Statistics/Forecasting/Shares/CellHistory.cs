using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Each cell's past as a few fading sums, in memory that does not grow with the record.</summary>
internal sealed class CellHistory(CountTable table)
{
    /// <summary>The variance of a month's step in a cell's log share. Large counts therefore forget sooner.</summary>
    private const double Drift = 0.001;

    // In months.
    public const double UsualHalfLife = 120;
    public const double RecentHalfLife = 6;
    public const double LatestHalfLife = 1.4;
    public const double LastHalfLife = 0.2;

    /// <summary>The times of year that are kept apart.</summary>
    private const int Seasons = 12;

    /// <summary>The standard deviation, in years, within which times of year count as alike.</summary>
    private const double SeasonWidth = 0.07;

    /// <summary>Events in a crowded period come in bunches, so each weighs (usual total / total) to this power.</summary>
    private const double Crowding = 0.9;

    /// <summary>Sums that fade for ever would reach the floats that processors are slow on.</summary>
    private const float Negligible = 1e-12f;

    /// <summary>By cell, with the lanes that depend on the predicted period left at 0.</summary>
    private readonly Vector256<float>[] tallies = new Vector256<float>[table.Cells];

    private readonly List<double> periodWeights = [];
    private readonly Cycle seasons = new(Seasons, table.Cells);
    private readonly Cycle weekdays = new(Calendar.DaysInWeek, table.Cells);
    private double usualEvents;
    private double usualPeriods;

    /// <summary>How many periods pass before one counts towards its season, so that it is not taken for recent news.</summary>
    public static int SeasonDelay(Calendar calendar) => calendar.PeriodsInYear / 2;

    /// <summary>The weight of the latest period's events.</summary>
    public double LastWeight => periodWeights[^1];

    /// <summary>The share of its history that a cell keeps for another period: a Kalman filter's, for a drifting rate.</summary>
    public float Kept(int cell, double share, double drift) =>
        (float)(1 / (1 + (drift * share * tallies[cell][Tally.Exposure] / table.Exposure[cell])));

    public static double DriftOf(Calendar calendar, double clumping) => Drift * calendar.Pace / clumping;

    /// <param name="period">The next period.</param>
    /// <param name="counts">Its events by cell, without bursts.</param>
    /// <param name="shares">Each cell's usual share so far.</param>
    /// <param name="drift">From <see cref="DriftOf"/>.</param>
    /// <param name="calendar">The dates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int period, int[] counts, double[] shares, double drift, Calendar calendar)
    {
        double total = counts.Sum(count => (long)count);
        float usual = (float)calendar.Decay(UsualHalfLife);
        usualEvents = (usual * usualEvents) + total;
        usualPeriods = (usual * usualPeriods) + (total > 0 ? 1 : 0);
        float weight = total > 0 ? (float)Math.Pow(Math.Min(1, usualEvents / usualPeriods / total), Crowding) : 0;
        periodWeights.Add(weight);

        float latest = (float)calendar.Decay(LatestHalfLife);
        float recent = (float)calendar.Decay(RecentHalfLife);
        float last = (float)calendar.Decay(LastHalfLife);
        var negligible = Vector256.Create(Negligible);
        for (int cell = 0; cell < tallies.Length; cell++)
        {
            if (table.Observed[cell])
            {
                float kept = total > 0 ? Kept(cell, shares[cell], drift) : 1;
                float count = counts[cell];
                float exposure = (float)(table.Exposure[cell] * total);
                float lastCount = calendar.HasWeek ? 0 : count;
                var sums = (tallies[cell] * Vector256.Create(kept, kept, usual, 0, latest, recent, 0, last))
                    + (Vector256.Create(count, exposure, count, 0, count, count, 0, lastCount) * weight);
                tallies[cell] = sums & Vector256.GreaterThan(sums, negligible);
            }
        }

        for (int weekday = 0; calendar.HasWeek && weekday < Calendar.DaysInWeek; weekday++)
        {
            weekdays.Add(weekday, counts, weight * calendar.ShareOn(weekday, period), usual);
        }
    }

    /// <summary>Lets a period that lies <see cref="SeasonDelay"/> back count towards its time of year.</summary>
    public void AddToSeason(int period, int[] counts, Calendar calendar)
    {
        double weight = periodWeights[period];
        for (int season = 0; season < Seasons; season++)
        {
            double nearness = Math.Max(0, 1 - (Seasons * Apart(season, calendar.PhaseOf(period))));
            seasons.Add(season, counts, weight * nearness, calendar.Decay(UsualHalfLife));
        }
    }

    /// <summary>The tallies for a forecast.</summary>
    /// <param name="next">The index of the next period.</param>
    /// <param name="mix">The share of the predicted events in each period from that one on.</param>
    /// <param name="calendar">The dates.</param>
    /// <param name="target">Receives the tallies by cell.</param>
    public void Read(int next, double[] mix, Calendar calendar, Vector256<float>[] target)
    {
        double Mixed(Func<int, double> weightIn) => mix.Select((share, lead) => share > 0 ? share * weightIn(next + lead) : 0).Sum();
        double Alike(int season, int period) => Math.Exp(-Math.Pow(Apart(season, calendar.PhaseOf(period)) / SeasonWidth, 2) / 2);

        tallies.CopyTo(target, 0);
        for (int season = 0; calendar.HasYear && season < Seasons; season++)
        {
            seasons.AddTo(target, Tally.AnySeason, season, 1);
            seasons.AddTo(target, Tally.SameSeason, season, Mixed(period => Alike(season, period)));
        }

        for (int weekday = 0; calendar.HasWeek && weekday < Calendar.DaysInWeek; weekday++)
        {
            weekdays.AddTo(target, Tally.Rhythm, weekday, Mixed(period => calendar.ShareOn(weekday, period)));
        }
    }

    /// <summary>In years, the short way round, from a season's middle to a time of year.</summary>
    private static double Apart(int season, double phase) => Math.Abs(Math.IEEERemainder(phase - ((season + 0.5) / Seasons), 1));
}

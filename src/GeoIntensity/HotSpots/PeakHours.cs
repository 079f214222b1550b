using static GeoIntensity.Counting.HourCounts;

namespace GeoIntensity.HotSpots;

/// <summary>Hours that begin on some days of the week. Days count from 0 for Monday.</summary>
internal readonly record struct PeakHours(int FirstDay, int Days, int FirstHour, int Hours)
{
    /// <summary>
    /// The log likelihood ratio that the best of all windows must reach. Of spots whose week is the map's, fewer than one
    /// in a hundred do.
    /// </summary>
    private const double LeastEvidence = 9;

    /// <summary>
    /// Some days must explain the events better than all days by this much, because there are so many sets of them.
    /// </summary>
    private const double EvidenceForDays = 1.5;

    /// <summary>The spot's share in a window is shrunk towards the map's by this many events.</summary>
    private const double PriorEvents = 10;

    /// <summary>After that it must be this many times the map's, and this many times that of an even week.</summary>
    private const double LeastRatio = 1.5;

    /// <summary>And the window must hold this share of the spot's events, and this many.</summary>
    private const double LeastShare = 0.1, FewestEvents = 8;

    private static readonly int[] Lengths = [2, 3, 4, 5, 6, 7, 8, 10, 12];

    private static readonly (int First, int Count)[] DaySets =
        [(0, 7), (0, 5), (5, 2), (4, 2), (3, 3), (4, 3), (0, 1), (1, 1), (2, 1), (3, 1), (4, 1), (5, 1), (6, 1)];

    /// <summary>The window in which a spot most exceeds the rest of the map; null where chance could explain them all.</summary>
    /// <param name="spot">The spot's events in each hour of the week.</param>
    /// <param name="map">Those of the whole map, with the spot's.</param>
    public static PeakHours? Find(double[] spot, IReadOnlyList<double> map)
    {
        if (spot.Sum() < FewestEvents)
        {
            return null;
        }

        double[] inSpot = RunningSums(spot);
        double[] inRest = RunningSums([.. map.Zip(spot, (all, own) => Math.Max(0, all - own))]);
        double[] inUse = RunningSums([.. map.Select(events => events > 0 ? 1.0 : 0)]);
        var (spotTotal, restTotal, usedHours) = (inSpot[HoursInWeek], inRest[HoursInWeek], inUse[HoursInWeek]);

        double EvidenceOf(PeakHours window)
        {
            double own = window.Sum(inSpot);
            if (own < Math.Max(FewestEvents, LeastShare * spotTotal))
            {
                return 0;
            }

            double others = window.Sum(inRest);
            double mapShare = (own + others) / (spotTotal + restTotal);
            double shrunk = (own + (PriorEvents * mapShare)) / (spotTotal + PriorEvents);
            bool standsOut = shrunk >= LeastRatio * Math.Max(others / restTotal, window.Sum(inUse) / usedHours);
            if (!standsOut)
            {
                return 0;
            }

            double apart = LogLikelihood(own, spotTotal) + LogLikelihood(others, restTotal);
            return apart - LogLikelihood(own + others, spotTotal + restTotal);
        }

        PeakHours? best = null;
        double most = LeastEvidence;
        foreach (var window in Windows)
        {
            double evidence = EvidenceOf(window) - (window.Days < DaysInWeek ? EvidenceForDays : 0);
            (best, most) = evidence > most ? (window, evidence) : (best, most);
        }

        return best;
    }

    /// <summary>The shortest first, so that they win ties.</summary>
    private static PeakHours[] Windows { get; } =
    [
        .. from hours in Lengths
           from days in DaySets.OrderBy(days => days.Count)
           from firstHour in Enumerable.Range(0, HoursInDay)
           select new PeakHours(days.First, days.Count, firstHour, hours),
    ];

    /// <summary>Of a binomial count, at its own share.</summary>
    private static double LogLikelihood(double inside, double all)
    {
        double Term(double count) => count > 0 ? count * Math.Log(count / all) : 0;
        return Term(inside) + Term(all - inside);
    }

    /// <summary>Over a week and a day, since Sunday's window may end on Monday.</summary>
    private static double[] RunningSums(double[] byHour)
    {
        var sums = new double[HoursInWeek + HoursInDay + 1];
        for (int hour = 1; hour < sums.Length; hour++)
        {
            sums[hour] = sums[hour - 1] + byHour[(hour - 1) % HoursInWeek];
        }

        return sums;
    }

    private double Sum(double[] runningSums)
    {
        double sum = 0;
        for (int day = FirstDay; day < FirstDay + Days; day++)
        {
            int start = (day * HoursInDay) + FirstHour;
            sum += runningSums[start + Hours] - runningSums[start];
        }

        return sum;
    }
}

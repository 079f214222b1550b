using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.HotSpots;

/// <summary>One trial: picks are made from the periods before the origin, and meet those from the first up to the end.</summary>
internal readonly record struct TrialSpan(int Origin, int First, int End, double Weight);

/// <summary>
/// The earlier dates at which the choice is made again. A record of one period has none, and is cut into random folds.
/// </summary>
internal sealed class TrialPlan
{
    public const int Folds = 5;

    private const double DaysInMonth = 30.44;

    /// <summary>In months: how far back the trials reach, and the age at which one counts half.</summary>
    private const double Reach = 24, HalfLife = 12;

    /// <summary>With many events, few trials are as exact, and each costs more.</summary>
    private const int MostTrials = 24, MostTrialsOfMany = 8, ManyEvents = 300_000;

    /// <summary>A trial needs a third of the record before it, and a long horizon is tried at most three times over.</summary>
    private const int Thirds = 3;

    private readonly Timeline timeline;

    public TrialPlan(Timeline timeline, Horizon horizon, long events)
    {
        this.timeline = timeline;
        Spans = IsByFolds ? [] : [.. LatestFirst(horizon).Take(events > ManyEvents ? MostTrialsOfMany : MostTrials).Reverse()];
    }

    public int Periods => timeline.Count;

    public bool IsByFolds => Periods == 1;

    /// <summary>Oldest first.</summary>
    public TrialSpan[] Spans { get; }

    /// <summary>The recorded periods that any of the trials held out.</summary>
    public int PeriodsIn(IEnumerable<TrialSpan> spans) => spans
        .SelectMany(span => Enumerable.Range(span.First, span.End - span.First))
        .Distinct()
        .Count(period => timeline.RecordedDays[period] > 0);

    /// <summary>The months from the start of one period to the start of another.</summary>
    public double MonthsBetween(int first, int end) => (StartOf(end) - StartOf(first)) / DaysInMonth;

    /// <summary>Deals the events of one place to the folds, in the same way on every run.</summary>
    /// <param name="place">Tells the place from others.</param>
    /// <param name="events">Its events.</param>
    /// <param name="byFold">Receives the number in each fold.</param>
    public static void Deal(ulong place, long events, Span<int> byFold)
    {
        // Beyond this many, chance makes no difference to a place's rank.
        const int MostDealt = 10_000;
        long evenly = Math.Max(0, events - MostDealt) / Folds;
        byFold.Fill(int.CreateSaturating(evenly));
        ulong state = Mix(place);
        for (long left = events - (evenly * Folds); left > 0; left--)
        {
            state = Mix(state);
            byFold[(int)(state % Folds)]++;
        }
    }

    /// <summary>A step of the SplitMix64 generator.</summary>
    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private int StartOf(int period) =>
        period < Periods ? timeline.Periods[period].First.DayNumber : timeline.Periods[^1].Last.DayNumber + 1;

    /// <summary>Short periods are held out several at a time, and a horizon that the record cannot hold is shortened.</summary>
    private IEnumerable<TrialSpan> LatestFirst(Horizon horizon)
    {
        int available = Periods - ((Periods + Thirds - 1) / Thirds);
        int length = Math.Min(horizon.Periods, available);
        int lead = Math.Min(horizon.First - 1, available - length);
        int inReach = (int)Math.Round(Reach * Periods / MonthsBetween(0, Periods));
        int reach = Math.Min(available, Math.Max(inReach, Thirds * (lead + length)));
        int stride = Math.Max((reach - lead - length + MostTrials) / MostTrials, length / Thirds);
        length = Math.Max(length, stride);
        for (int end = Periods; end - length - lead >= Periods - reach; end -= stride)
        {
            // Where trials overlap, each event is held out several times, and must still count once.
            double weight = Math.Pow(0.5, MonthsBetween(end, Periods) / HalfLife) * stride / length;
            yield return new TrialSpan(end - length - lead, end - length, end, weight);
        }
    }
}

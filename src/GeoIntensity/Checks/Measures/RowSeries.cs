using GeoIntensity.Periods;

namespace GeoIntensity.Checks.Measures;

/// <summary>
/// The number of rows over time, in the steps that the dates can tell apart: days, or else weeks or months. A range of steps
/// includes its start and not its end. Immutable.
/// </summary>
internal sealed class RowSeries
{
    public const double DaysInYear = 365.2425;

    /// <summary>Over a century of days. Of a longer record only the end is looked at.</summary>
    private const int MostSteps = 40_000;

    /// <summary>The rate beside a place is that of four weeks, three steps or thirty rows: the longest of them.</summary>
    private const int BaselineDays = 28, BaselineSteps = 3, BaselineRows = 30;

    /// <summary>A weekday with less than this share of an average day's rows is one on which the office is closed.</summary>
    private const double ClosedWeekday = 0.1;

    private readonly DateSpan[] steps;
    private readonly double[] rowsBefore;
    private readonly double[] weightBefore;

    private RowSeries(DateSpan[] steps, double[] rows, double[] weights, double stepDays, bool hasClosedDays)
    {
        this.steps = steps;
        Rows = rows;
        Weights = weights;
        StepDays = stepDays;
        HasClosedDays = hasClosedDays;
        rowsBefore = Cumulative(rows);
        weightBefore = Cumulative(weights);
    }

    public double[] Rows { get; }

    /// <summary>Each step's recorded days, where a day counts by how busy its weekday is.</summary>
    public double[] Weights { get; }

    public double StepDays { get; }

    public bool HasClosedDays { get; }

    public int Count => steps.Length;

    public double AllRows => rowsBefore[^1];

    public int BaselineLength => Math.Max(Math.Max(StepsIn(BaselineDays), BaselineSteps), StepsFor(BaselineRows));

    /// <param name="dates">Those outside the span or on unrecorded days are ignored.</param>
    /// <param name="recording">Gives the steps and the unrecorded days.</param>
    /// <param name="span">The days to cover.</param>
    /// <param name="volume">What to count of a date. Default: all its rows, since each shows that recording ran.</param>
    public static RowSeries Of(List<DatedRows> dates, Recording recording, DateSpan span, Func<DatedRows, long>? volume = null)
    {
        var grain = recording.Grain;
        int last = grain.NumberOf(span.Last);
        int first = Math.Max(grain.NumberOf(span.First), last - MostSteps + 1);
        var steps = new DateSpan[last - first + 1];
        var weights = new double[steps.Length];
        for (int step = 0; step < steps.Length; step++)
        {
            steps[step] = grain.SpanOf(first + step);
            weights[step] = recording.Days.RecordedIn(steps[step]);
        }

        var rows = new double[steps.Length];
        foreach (var date in dates)
        {
            if (date.Span.Meets(span) && grain.NumberOf(date.Span.Middle()) - first is var step && (uint)step < rows.Length)
            {
                rows[step] += weights[step] > 0 ? volume?.Invoke(date) ?? date.Rows : 0;
            }
        }

        bool hasClosedDays = grain.IsDaily && WeighWeekdays(rows, weights);
        return new RowSeries(steps, rows, weights, grain.Unit.MeanDays, hasClosedDays);
    }

    /// <summary>With time running backwards, so that what examines an end can examine the start.</summary>
    public RowSeries Reversed() => new(Backwards(steps), Backwards(Rows), Backwards(Weights), StepDays, HasClosedDays);

    /// <summary>With no step above twice a busy one, so that a burst or a code such as 9999 sets no rate.</summary>
    public RowSeries Capped()
    {
        double cap = 2 * BusyStep(Rows);
        return new RowSeries(steps, Array.ConvertAll(Rows, rows => Math.Min(rows, cap)), Weights, StepDays, HasClosedDays);
    }

    public double RowsIn(int start, int end) => rowsBefore[end] - rowsBefore[start];

    public double WeightOf(int start, int end) => weightBefore[end] - weightBefore[start];

    public RowRate Over(int start, int end) => new(RowsIn(start, end), WeightOf(start, end));

    public DateSpan DaysOf(int start, int end) => steps[start].First <= steps[end - 1].First
        ? new DateSpan(steps[start].First, steps[end - 1].Last)
        : new DateSpan(steps[end - 1].First, steps[start].Last);

    /// <summary>The steps in so many days, and at least one.</summary>
    public int StepsIn(double days) => Math.Max(1, (int)Math.Round(days / StepDays));

    /// <summary>The steps of a range on which rows could have come.</summary>
    public int OpenSteps(int start, int end)
    {
        int open = 0;
        for (int step = start; step < end; step++)
        {
            open += Weights[step] >= ClosedWeekday ? 1 : 0;
        }

        return open;
    }

    /// <summary>The end of the run of steps without a row that begins here.</summary>
    public int EndOfSilence(int start)
    {
        int found = Rows.AsSpan(start).IndexOfAnyExcept(0);
        return found < 0 ? Count : start + found;
    }

    /// <summary>The start of the run of steps without a row that ends here.</summary>
    public int StartOfSilence(int end) => Rows.AsSpan(0, end).LastIndexOfAnyExcept(0) + 1;

    /// <summary>The start of the run of steps with rows that ends here.</summary>
    public int StartOfRows(int end) => Rows.AsSpan(0, end).LastIndexOf(0) + 1;

    public RowRate Before(int end) => BaselineOf(Math.Max(0, end - BaselineLength), end);

    public RowRate After(int start) => BaselineOf(start, Math.Min(Count, start + BaselineLength));

    /// <summary>The steps that hold so many rows at the average rate.</summary>
    public int StepsFor(double rows) => (int)Math.Min(Count, Math.Ceiling(rows * Count / Math.Max(1, AllRows)));

    private static T[] Backwards<T>(T[] values)
    {
        T[] copy = [.. values];
        Array.Reverse(copy);
        return copy;
    }

    private static double[] Cumulative(double[] values)
    {
        var sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return sums;
    }

    /// <summary>The 95th percentile of the steps that have rows.</summary>
    private static double BusyStep(double[] rows)
    {
        double[] sorted = Array.FindAll(rows, count => count > 0);
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(int)(0.95 * (sorted.Length - 1))];
    }

    /// <summary>Multiplies each day's weight by its weekday's, and tells whether some weekday is closed.</summary>
    private static bool WeighWeekdays(double[] rows, double[] weights)
    {
        // One heap on a default date must not make its weekday busy.
        double cap = BusyStep(rows);
        var sums = new double[7];
        var days = new double[7];
        for (int step = 0; step < rows.Length; step++)
        {
            sums[step % 7] += Math.Min(rows[step], cap);
            days[step % 7] += weights[step];
        }

        // One row more on either side keeps the factors of a short record near 1.
        double mean = sums.Sum() / Math.Max(1, days.Sum());
        double FactorOf(int weekday) => (sums[weekday] + 1) / ((mean * days[weekday]) + 1);
        for (int step = 0; step < rows.Length; step++)
        {
            weights[step] *= FactorOf(step % 7);
        }

        return Enumerable.Range(0, 7).Any(weekday => FactorOf(weekday) < ClosedWeekday);
    }

    private RowRate BaselineOf(int start, int end)
    {
        // A step with a third of the rows of a week or more is a burst, and says nothing of the rate.
        const int FewestSteps = 7;
        double rows = RowsIn(start, end);
        double weight = WeightOf(start, end);
        int burst = end - start < FewestSteps ? -1 : Array.FindIndex(Rows, start, end - start, count => 3 * count > rows);
        return burst < 0 ? new RowRate(rows, weight) : new RowRate(rows - Rows[burst], weight - Weights[burst]);
    }
}

/// <summary>The rows of a range of steps, such as those beside a place, and their weight.</summary>
internal readonly record struct RowRate(double Rows, double Weight)
{
    public double Rate => Weight > 0 ? Rows / Weight : 0;

    /// <summary>The part of the Poisson log likelihood at its own rate that depends on how a record is cut.</summary>
    public double LogLikelihood => Rows > 0 ? Rows * Math.Log(Rate) : 0;
}

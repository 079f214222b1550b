using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>The rows in each minute of the day, which show whether their hours can be trusted. For one thread.</summary>
internal sealed class ClockTally
{
    private const int MinutesInHour = 60;
    private const int HoursInHalfDay = 12;

    /// <summary>Fewer rows, or fewer distinct times, show no shape of the day.</summary>
    private const int TellingRows = 200;
    private const int TellingTimes = 12;

    /// <summary>A stand-in on fewer of the rows barely moves a map.</summary>
    private const double ManyAtOneTime = 0.03;

    /// <summary>
    /// People round to whole hours, so a stand-in must tower over those. It is measured against the fourth commonest time,
    /// since midnight and noon may both be stand-ins, and daylight saving splits one in two.
    /// </summary>
    private const int TimesTheUsual = 3;
    private const int UsualRank = 3;

    private readonly long[] byMinute = new long[2 * HoursInHalfDay * MinutesInHour];

    public void Add(Clock clock) => byMinute[clock.Seconds % Clock.SecondsInDay / 60]++;

    public void Absorb(ClockTally other)
    {
        for (var minute = 0; minute < byMinute.Length; minute++)
        {
            byMinute[minute] += other.byMinute[minute];
        }
    }

    public IEnumerable<Diagnostic> Findings(string file, string field, HourRange hours)
    {
        var rows = byMinute.Sum();
        long[] ranked = [.. byMinute.Where(count => count > 0).OrderDescending()];
        if (rows < TellingRows || ranked.Length < TellingTimes)
        {
            yield break;
        }

        var usedHours = byMinute.Chunk(MinutesInHour).Index().Where(hour => hour.Item.Sum() > 0).Select(hour => hour.Index);
        if (usedHours.SequenceEqual(Enumerable.Range(1, HoursInHalfDay)))
        {
            yield return DateReadingMessages.HalfDayClock(file, field);
        }

        if (ranked[0] >= ManyAtOneTime * rows && ranked[0] >= TimesTheUsual * ranked[UsualRank])
        {
            var time = TimeOnly.MinValue.AddMinutes(Array.IndexOf(byMinute, ranked[0]));
            yield return DateReadingMessages.StandInTime(file, field, (double)ranked[0] / rows, time, hours.Contains(time));
        }
    }
}

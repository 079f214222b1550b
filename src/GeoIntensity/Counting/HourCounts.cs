namespace GeoIntensity.Counting;

/// <summary>
/// Events by hour of the week. Those on the hour are kept apart from the rest, because exports pad unknown times with
/// midnight, noon or the like.
/// </summary>
/// <param name="slots">The events in each of <see cref="Slots"/>.</param>
internal sealed class HourCounts(long[] slots)
{
    public const int HoursInDay = 24, DaysInWeek = 7, HoursInWeek = HoursInDay * DaysInWeek;

    /// <summary>Each hour of the week for times within the hour, and then again for times on the hour.</summary>
    public const int Slots = 2 * HoursInWeek;

    /// <summary>Midnight and noon are stand-ins from this many times the busier of the whole hours beside them.</summary>
    private const double UsualStandIn = 1.3;

    /// <summary>Any other whole hour is one from this many times the fourth commonest, as is midnight in another zone.</summary>
    private const double OtherStandIn = 4;

    /// <summary>Standard deviations of chance, which a stand-in must exceed besides.</summary>
    private const double Chance = 2;

    /// <summary>With fewer timed events, or a smaller share of them, the week has no known pattern.</summary>
    private const double FewestTimed = 20, LeastTimedShare = 0.2;

    public static int SlotOf(DateOnly day, TimeOnly time)
    {
        // Day number 0 is a Monday. Some systems pad with 00:01.
        int hour = (day.DayNumber % DaysInWeek * HoursInDay) + time.Hour;
        return time.Minute <= 1 ? HoursInWeek + hour : hour;
    }

    /// <summary>
    /// The whole hours that seem to stand for unknown times. Of a part of the map, only midnight and noon can be told.
    /// </summary>
    public int[] StandIns(bool ofWholeMap)
    {
        double[] onHour = [.. Enumerable.Range(0, HoursInDay).Select(OnTheHour)];
        double fourth = onHour.OrderDescending().ElementAt(3);
        bool Exceeds(int hour, double usual) => onHour[hour] > usual + (Chance * Math.Sqrt(usual + 1));
        bool IsStandIn(int hour)
        {
            double beside = Math.Max(onHour[(hour + HoursInDay - 1) % HoursInDay], onHour[hour + 1 == HoursInDay ? 0 : hour + 1]);
            bool isMost = onHour[hour] > Within(hour);
            bool isUsual = hour is 0 or 12 && Exceeds(hour, UsualStandIn * beside);
            return isUsual || (ofWholeMap && isMost && Exceeds(hour, OtherStandIn * Math.Max(fourth, 1)));
        }

        return [.. Enumerable.Range(0, HoursInDay).Where(IsStandIn)];
    }

    /// <summary>
    /// The events in each hour of the week. At a stand-in, those on the hour are cut to the mean of the hours beside
    /// it.
    /// </summary>
    public double[] ByHour(int[] standIns)
    {
        double Trusted(int hour) => standIns.Contains(hour % HoursInDay) ? 0 : slots[HoursInWeek + (hour % HoursInWeek)];
        double EventsIn(int hour)
        {
            double onHour = slots[HoursInWeek + hour];
            double beside = (Trusted(hour + HoursInWeek - 1) + Trusted(hour + 1)) / 2;
            return slots[hour] + (standIns.Contains(hour % HoursInDay) ? Math.Min(onHour, beside) : onHour);
        }

        return [.. Enumerable.Range(0, HoursInWeek).Select(EventsIn)];
    }

    /// <summary>Null where too few events have a true time, or where the times lack AM and PM.</summary>
    /// <param name="allEvents">With those that have no time.</param>
    public WeeklyPattern? Pattern(long allEvents)
    {
        double[] events = ByHour(StandIns(ofWholeMap: true));
        double timed = events.Sum();
        var usedHours = Enumerable.Range(0, HoursInDay).Where(hour => OnTheHour(hour) + Within(hour) > 0);
        bool isHalfDay = usedHours.SequenceEqual(Enumerable.Range(1, HoursInDay / 2));
        return timed >= Math.Max(FewestTimed, LeastTimedShare * allEvents) && !isHalfDay
            ? new WeeklyPattern { Events = events, UntimedShare = 1 - (timed / allEvents) }
            : null;
    }

    private double OnTheHour(int hourOfDay) => OverDays(HoursInWeek + hourOfDay);

    private double Within(int hourOfDay) => OverDays(hourOfDay);

    private long OverDays(int firstSlot) => Enumerable.Range(0, DaysInWeek).Sum(day => slots[firstSlot + (day * HoursInDay)]);
}

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>A time of day.</summary>
/// <param name="Seconds">Since midnight. 24:00 is a whole day of them.</param>
/// <param name="Offset">Seconds ahead of UTC, where the value says so.</param>
internal readonly record struct Clock(int Seconds, int? Offset = null)
{
    public const int SecondsInHour = 3600;
    public const int SecondsInDay = 24 * SecondsInHour;

    public TimeOnly Time => new(Seconds % SecondsInDay * TimeSpan.TicksPerSecond);

    /// <summary>Null where that is no time. A leap second counts as the one before it.</summary>
    public static Clock? At(int hour, int minute, int second)
    {
        var seconds = (hour * SecondsInHour) + (minute * 60) + Math.Min(second, 59);
        return hour >= 0 && minute is >= 0 and < 60 && second is >= 0 and <= 60 && seconds <= SecondsInDay
            ? new Clock(seconds)
            : null;
    }

    public static Clock OfDayFraction(double days) => new((int)((days - Math.Floor(days)) * SecondsInDay));

    public static int WithinDay(long seconds) => (int)(((seconds % SecondsInDay) + SecondsInDay) % SecondsInDay);
}

/// <summary>When a row's event happened, as far as the row says.</summary>
internal readonly record struct Moment(DaySpan? Day, Clock? Clock);

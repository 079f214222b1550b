using System.Globalization;
using System.Text.RegularExpressions;
using GeoIntensity.IO.Messages;
using NodaTime;
using NodaTime.TimeZones;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>A time zone, from the database inside NodaTime, so that every system agrees. Safe for concurrent use.</summary>
internal sealed partial class LocalZone
{
    private static readonly int EpochDay = new DateOnly(1970, 1, 1).DayNumber;

    private readonly DateTimeZone zone;

    private LocalZone(DateTimeZone zone) => this.zone = zone;

    public string Name => zone.Id;

    public static LocalZone Named(string name)
    {
        var zones = DateTimeZoneProviders.Tzdb;
        var wanted = name.Trim().Replace(' ', '_');
        var id = zones.Ids.FirstOrDefault(known => known.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (zones.GetZoneOrNull(id ?? wanted) is { } zone)
        {
            return new LocalZone(zone);
        }

        var city = "/" + wanted.Split('/')[^1];
        var meant = AtOffset(name)
            ?? zones.Ids.FirstOrDefault(known => known.EndsWith(city, StringComparison.OrdinalIgnoreCase))
            ?? TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name.Trim());
        throw TimeOptionMessages.NoSuchZone(name, meant);
    }

    /// <summary>
    /// Three likely zones: that of the nearest city, then well-known ones. The nearest city may lie across a border, as
    /// Vancouver does from Portland.
    /// </summary>
    public static string[] NearestTo(double longitude, double latitude)
    {
        double Closeness(TzdbZoneLocation city)
        {
            var (sinHere, cosHere) = Math.SinCos(double.DegreesToRadians(latitude));
            var (sinThere, cosThere) = Math.SinCos(double.DegreesToRadians(city.Latitude));
            var apart = double.DegreesToRadians(city.Longitude - longitude);
            return (sinHere * sinThere) + (cosHere * cosThere * Math.Cos(apart));
        }

        var source = TzdbDateTimeZoneSource.Default;
        string[] nearest = [.. source.ZoneLocations!.OrderByDescending(Closeness).Select(city => city.ZoneId)];

        // Windows has one name for all the zones that keep one time, and maps it back to the best known of them.
        string? BestKnown(string id) => source.WindowsToTzdbIds.GetValueOrDefault(
            source.TzdbToWindowsIds.GetValueOrDefault(id, ""));

        string?[] likely = [nearest[0], BestKnown(nearest[0]), .. nearest.Where(id => BestKnown(id) == id)];
        return [.. likely.OfType<string>().Distinct().Take(3)];
    }

    /// <summary>The day and time here of an instant. Anything else is already local.</summary>
    public Moment Of(Moment written)
    {
        // The calendar's first and last years hold stand-ins, which could not be moved.
        if (written is not { Day: { Last: null, First.Year: > 1 and < 9999 } day, Clock: { Offset: { } offset } clock })
        {
            return written;
        }

        var utc = ((long)(day.First.DayNumber - EpochDay) * Clock.SecondsInDay) + clock.Seconds - offset;
        var here = zone.GetUtcOffset(Instant.FromUnixTimeSeconds(utc)).Seconds;
        var seconds = Clock.WithinDay(utc + here);
        var days = (int)((utc + here - seconds) / Clock.SecondsInDay);
        return new Moment(new DaySpan(DateOnly.FromDayNumber(EpochDay + days)), new Clock(seconds, here));
    }

    /// <summary>The zone for a text such as <c>GMT+8</c>. IANA's names have the opposite sign: that is Etc/GMT-8.</summary>
    private static string? AtOffset(string name)
    {
        if (WrittenOffset().Match(name.Trim()) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var isEast = parts["sign"].Value == "+";
        var hours = int.Parse(parts["hours"].Value, CultureInfo.InvariantCulture);
        var id = parts["minutes"].Value is "" or "00"
            ? FormattableString.Invariant($"Etc/GMT{(isEast ? '-' : '+')}{hours}")
            : FormattableString.Invariant($"UTC{(isEast ? '+' : '-')}{hours:00}:{parts["minutes"].Value}");
        return DateTimeZoneProviders.Tzdb.GetZoneOrNull(id)?.Id;
    }

    [GeneratedRegex("^(?i:GMT|UTC)? *(?<sign>[-+−]) *(?<hours>[0-9]{1,2})(:?(?<minutes>[0-9]{2}))?$")]
    private static partial Regex WrittenOffset();
}

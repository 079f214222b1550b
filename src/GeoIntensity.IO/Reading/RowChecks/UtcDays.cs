using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>Finds times that are stored in UTC far from Greenwich, and a zone that does not do what was meant.</summary>
internal sealed class UtcDays(Dataset data, DateFields dates, CoordinateSystem? crs, List<SampledRow> rows)
{
    private const double DegreesPerHour = 15;

    /// <summary>
    /// One hour moves about 4% of the events to the next day, which a period barely feels. Two are worth a warning.
    /// </summary>
    private const int FarHours = 2;
    private const double ManyMoved = 0.05;

    /// <summary>Of the usual rate. With so many rows, chance is over four standard deviations from such a lull.</summary>
    private const double MostWhenQuiet = 0.65;
    private const int TellingRows = 1200;

    private const int HoursInDay = 24;

    private string Field => data.Columns[dates.Columns[0]];

    /// <param name="hoursMatter">Whether rows are chosen by their hour, which any offset changes.</param>
    public IEnumerable<Diagnostic> Findings(bool hoursMatter)
    {
        var inUtc = rows.FindAll(row => row.Clock is { Offset: 0 });
        var areMidnights = inUtc.Count > 1 && inUtc.TrueForAll(row => row.Clock!.Value.Seconds == 0);
        if (dates.Zone is { } zone)
        {
            return OfZone(zone, areMidnights && inUtc.Count == rows.Count) is { } finding ? [finding] : [];
        }

        // Offsets that vary are local ones, as Britain's are: +00:00 in winter and +01:00 in summer.
        var areLocal = rows.Exists(row => row.Clock is { Offset: not (null or 0) })
            && Math.Abs(HoursAhead(Middle(inUtc)) ?? 0) < FarHours;
        if (inUtc.Count == 0)
        {
            return Unmarked() is { } doubt ? [doubt] : [];
        }

        return areMidnights || areLocal ? [] : [WithoutZone(inUtc, hoursMatter)];
    }

    private static int? HoursAhead((double Longitude, double Latitude)? place) =>
        place is { } known ? (int)Math.Round(Math.IEEERemainder(known.Longitude, 360) / DegreesPerHour) : null;

    /// <summary>Crashes and calls are rarest from 3 to 7 o'clock. Some crimes have their lull as late as 10.</summary>
    private static bool IsNightOnlyUnshifted(int quietHour, int shift) =>
        quietHour is >= 3 and <= 7 && (quietHour + shift + HoursInDay) % HoursInDay is < 2 or > 10;

    /// <summary>The middle of the quietest three hours as written; null where the day has no clear rhythm.</summary>
    private static int? QuietHour(List<SampledRow> some)
    {
        var byHour = new int[HoursInDay];
        some.ForEach(row => byHour[row.Clock!.Value.Time.Hour]++);
        int Around(int hour) => Enumerable.Range(hour + HoursInDay - 1, 3).Sum(near => byHour[near % HoursInDay]);
        var quietest = Enumerable.Range(0, HoursInDay).MinBy(Around);
        var isClear = Around(quietest) <= MostWhenQuiet * 3 * byHour.Average();
        return some.Count >= TellingRows && byHour.Min() > 0 && isClear ? quietest : null;
    }

    /// <summary>Only a note, since some events, such as collisions with deer, truly are rarest by day.</summary>
    private Diagnostic? Unmarked()
    {
        var bare = rows.FindAll(row => row.Clock is { Offset: null });
        if (QuietHour(bare) is not { } quiet || Middle(bare) is not { } place)
        {
            return null;
        }

        var local = (quiet + HoursAhead(place)!.Value + HoursInDay) % HoursInDay;
        return IsNightOnlyUnshifted(local, -HoursAhead(place)!.Value)
            ? DateReadingMessages.MayBeUtc(Field, quiet, LocalZone.NearestTo(place.Longitude, place.Latitude)[0])
            : null;
    }

    private Diagnostic? OfZone(LocalZone zone, bool areMidnights)
    {
        if (rows.Count > 0 && !rows.Exists(row => row.Clock is { Offset: not null }))
        {
            return DateReadingMessages.ZoneUnused(Field);
        }

        var day = areMidnights ? new DaySpan(DateOnly.FromDayNumber(rows[0].Day)) : (DaySpan?)null;
        var isMoved = zone.Of(new Moment(day, new Clock(0, Offset: 0))).Day?.First < day?.First;
        return isMoved ? DateReadingMessages.MidnightsMoved(data.Name, Field, zone.Name) : null;
    }

    private Diagnostic WithoutZone(List<SampledRow> inUtc, bool hoursMatter)
    {
        if (Middle(inUtc) is not { } place)
        {
            return DateReadingMessages.DaysAreNotLocal(data.Name, Field, null, []);
        }

        var hours = HoursAhead(place)!.Value;
        var shift = hours * Clock.SecondsInHour;
        var moved = inUtc.Count(row => row.Clock!.Value.Seconds + shift is < 0 or >= Clock.SecondsInDay);
        var share = (double)moved / rows.Count;
        var daysMatter = Math.Abs(hours) >= FarHours && share >= ManyMoved;
        if (!daysMatter && !hoursMatter)
        {
            return DateReadingMessages.DaysAreUtc(Field);
        }

        if (!hoursMatter && QuietHour(inUtc) is { } quiet && IsNightOnlyUnshifted(quiet, hours))
        {
            return DateReadingMessages.LocalMarkedUtc(Field);
        }

        var zones = LocalZone.NearestTo(place.Longitude, place.Latitude);
        return DateReadingMessages.DaysAreNotLocal(data.Name, Field, daysMatter ? share : null, zones);
    }

    /// <summary>Where on Earth the row with the median x lies, if that is known.</summary>
    private (double Longitude, double Latitude)? Middle(List<SampledRow> some)
    {
        if (some.Count == 0)
        {
            return null;
        }

        var row = some.OrderBy(row => row.X).ElementAt(some.Count / 2);
        if (crs is not null && double.IsFinite(row.X))
        {
            return crs.ToDegrees(row.X, row.Y);
        }

        return Math.Abs(row.X) <= 360 && Math.Abs(row.Y) <= 90 ? (row.X, row.Y) : null;
    }
}

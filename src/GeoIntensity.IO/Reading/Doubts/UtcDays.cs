using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Doubts;

/// <summary>Finds times that are stored in UTC far from Greenwich, and a zone that does not do what was meant.</summary>
internal sealed class UtcDays(Dataset data, DateFields dates, CoordinateSystem? crs, List<SampledRow> rows)
{
    private const double DegreesPerHour = 15;

    /// <summary>One hour moves about 4% of the events to the next day, which a period barely feels. Two are worth a warning.</summary>
    private const int FarHours = 2;
    private const double ManyMoved = 0.05;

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
        var areLocal = rows.Exists(row => row.Clock is { Offset: not (null or 0) }) && HoursAhead(Middle(inUtc)) is null or (> -FarHours and < FarHours);
        return inUtc.Count == 0 || areMidnights || areLocal ? [] : [WithoutZone(inUtc, hoursMatter)];
    }

    private static int? HoursAhead((double Longitude, double Latitude)? place) =>
        place is { } known ? (int)Math.Round(Math.IEEERemainder(known.Longitude, 360) / DegreesPerHour) : null;

    private Diagnostic? OfZone(LocalZone zone, bool areMidnights)
    {
        if (rows.Count > 0 && !rows.Exists(row => row.Clock is { Offset: not null }))
        {
            return DateMessages.ZoneUnused(Field);
        }

        var day = areMidnights ? new DaySpan(DateOnly.FromDayNumber(rows[0].Day)) : (DaySpan?)null;
        var isMoved = zone.Of(new Moment(day, new Clock(0, Offset: 0))).Day?.First < day?.First;
        return isMoved ? DateMessages.MidnightsMoved(data.Name, Field, zone.Name) : null;
    }

    private Diagnostic WithoutZone(List<SampledRow> inUtc, bool hoursMatter)
    {
        if (Middle(inUtc) is not { } place)
        {
            return DateMessages.DaysAreNotLocal(data.Name, Field, null, null);
        }

        var hours = HoursAhead(place)!.Value;
        var moved = inUtc.Count(row => row.Clock!.Value.Seconds + (hours * Clock.SecondsInHour) is < 0 or >= Clock.SecondsInDay);
        var share = (double)moved / rows.Count;
        var daysMatter = Math.Abs(hours) >= FarHours && share >= ManyMoved;
        if (!daysMatter && !hoursMatter)
        {
            return DateMessages.DaysAreUtc(Field);
        }

        var zone = LocalZone.NearestTo(place.Longitude, place.Latitude);
        return DateMessages.DaysAreNotLocal(data.Name, Field, daysMatter ? share : null, zone);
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

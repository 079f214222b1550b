using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Periods;

/// <summary>When recording ran: as declared, or else from the first to the last date that is not a stray.</summary>
/// <param name="Span">The days of recording.</param>
/// <param name="Strays">The dates left out, earliest first.</param>
internal sealed record Recording(DateSpan Span, List<DatedRows> Strays)
{
    /// <summary>Null for undated events.</summary>
    public static Recording? Of(List<DatedRows> dates, DateOnly? from, DateOnly? to)
    {
        if (dates.Count == 0)
        {
            return null;
        }

        var allowed = dates.FindAll(date => !(date.LastDay < from?.DayNumber || date.Day > to?.DayNumber));
        if (allowed.Count == 0)
        {
            throw BadInput($"No event is dated within --from and --to. The dates run from {SpanOf(dates)}.");
        }

        var (first, last) = StrayDates.Bulk(allowed);
        first = from is null ? first : 0;
        last = to is null ? last : allowed.Count - 1;
        var seen = SpanOf(allowed[first..(last + 1)]);
        return new Recording(new DateSpan(from ?? seen.First, to ?? seen.Last), [.. allowed[..first], .. allowed[(last + 1)..]]);
    }

    public string? StrayWarning() => Strays.Count == 0 ? null : Say(
        $"Left out {Count(Strays.Sum(stray => stray.Rows), "row")} dated far from all the others ({Examples(Strays.ConvertAll(stray => Iso(DateOnly.FromDayNumber(stray.Day))))}). Give --from and --to to say when recording ran.");

    private static DateSpan SpanOf(List<DatedRows> dates) => new(DateOnly.FromDayNumber(dates[0].Day), DateOnly.FromDayNumber(dates.Max(date => date.LastDay)));
}

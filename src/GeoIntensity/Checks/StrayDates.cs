using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds dates such as 1900-01-01 or a mistyped year: a small minority, cut off from the rest by a long silence.
/// </summary>
internal sealed class StrayDates : IRecordCheck
{
    public IEnumerable<Finding> Examine(Evidence record)
    {
        var recording = record.Recording!;
        var dates = record.Tally.Dates.FindAll(date => date.Span.Meets(recording.Span));
        var (first, last) = DateBulk.Of(dates);
        first = recording.StartIsKnown ? 0 : first;
        last = recording.EndIsKnown ? dates.Count - 1 : last;
        List<DatedRows> strays = [.. dates[..first], .. dates[(last + 1)..]];
        if (strays.Count > 0)
        {
            var bulk = Recording.SpanOf(dates[first..(last + 1)]);
            string[] days = [.. strays.Select(stray => Wording.Iso(stray.Date))];
            yield return new Finding(DateMessages.Strays(strays.Sum(stray => stray.Rows), days, bulk, first > 0 ? strays[0].Date : null, last < dates.Count - 1 ? strays[^1].Date : null))
            {
                Mend = mended => mended.Over(bulk),
            };
        }
    }
}

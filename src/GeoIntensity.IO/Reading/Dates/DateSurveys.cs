using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Looks over a column to settle what one value cannot: the meaning of its numbers, its era, its labels.</summary>
internal sealed class DateSurveys(Dataset data, int column)
{
    private const int EnoughValues = 2000;

    /// <summary>Besides one stand-in, this share of the distinct numbers may be slips.</summary>
    private const double MostMisfits = 0.2;

    /// <summary>Slips are rarer than this, while files joined from two sources may mix eras.</summary>
    private const double LeastEraShare = 0.2;

    /// <summary>So many different dates in one era are no slips.</summary>
    private const int TellingDates = 10;

    private string Field => data.Columns[column];

    /// <summary>Null where the numbers are no dates.</summary>
    public NumericDates? OfNumbers(Func<Row, double?> numberIn)
    {
        // Distinct values, so that a stand-in such as 99999999 has one vote. Ties go to the earlier form.
        var numbers = data.Read(column).Select(numberIn).OfType<double>().Where(number => number is not (0 or -1));
        var distinct = numbers.Take(EnoughValues).Distinct().ToList();
        var best = NumericDates.All.MaxBy(form => distinct.Count(form.IsTypical))!.In(data.Table.Layout);
        var fitting = distinct.Count(best.IsTypical);
        var misfits = distinct.Count - fitting;
        if (best == NumericDates.MinguoDays)
        {
            misfits = distinct.Count(number => best.Read(number).Known is null);
        }

        if (fitting == 0 || misfits > 1 + (MostMisfits * distinct.Count))
        {
            return null;
        }

        var example = distinct.First(best.IsTypical);
        var day = best.Read(example).Known is { Last: null } known ? known.First : (DateOnly?)null;
        data.Notes.Add(DateReadingMessages.NumbersAreDates(Field, best.Description, example, day));
        return best;
    }

    /// <summary>The era of the years that only their size sets apart.</summary>
    public Era OfEra(Func<Row, DaySpan?> read)
    {
        var dates = data.Read(column).Select(read).OfType<DaySpan>().Take(EnoughValues).ToList();
        foreach (var era in (Era[])[Era.Buddhist, Era.Minguo, Era.Named])
        {
            var inEra = dates.FindAll(date => date.Era == era);
            if (inEra.Count > 0 && inEra.Count >= LeastEraShare * dates.Count)
            {
                data.Notes.Add(NoteOn(era, Field, inEra[0].First.Year));
                return era;
            }
        }

        // A later export may have been joined on.
        var buddhist = data.Read(column).Select(read).OfType<DaySpan>().Where(date => date.Era == Era.Buddhist);
        if (buddhist.Distinct().Take(TellingDates).ToList() is { Count: TellingDates } late)
        {
            data.Notes.Add(NoteOn(Era.Buddhist, Field, late[0].First.Year));
            return Era.Buddhist;
        }

        return Era.Common;
    }

    public static Diagnostic NoteOn(Era era, string field, int year) => era switch
    {
        Era.Buddhist => DateReadingMessages.EraYears(field, "the Buddhist era", year + Eras.BuddhistLead, year),
        Era.Minguo => DateReadingMessages.EraYears(field, "Taiwan's Minguo era", year - Eras.MinguoOrigin, year),
        _ => DateReadingMessages.NamedEras(field),
    };

    /// <summary>Whether values such as 2008-09 are years. A column of months soon shows one that cannot be.</summary>
    public bool ShowsYearLabels()
    {
        var years = new HashSet<int>();
        foreach (var row in data.Read(column))
        {
            var text = row.Chars(column);
            if (YearLabel.Parse(text) is { } label)
            {
                years.Add(label.Year);
            }
            else if (!Spelling.IsMissing(text) && DateText.Parse(text).Known is not null)
            {
                return false;
            }
        }

        return years.Count > 1 || PartNames.Of(Field) == DatePart.Year;
    }
}

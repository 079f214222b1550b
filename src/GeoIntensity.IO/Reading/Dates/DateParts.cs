using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Reads a date from columns of year, then month, week or quarter, and perhaps day. Safe for concurrent use.
/// </summary>
internal sealed class DateParts
{
    private const int None = -1;
    private const int SurveyedRows = 2000;

    private readonly Dataset data;
    private readonly int[] columns;
    private readonly TimePart second;
    private readonly DateRules rules;
    private readonly YearNotes yearNotes;
    private readonly Lazy<Era> era;

    public DateParts(Dataset data, int[] columns, TimePart second, DateRules rules)
    {
        this.data = data;
        this.columns = columns;
        this.second = second;
        this.rules = rules;
        yearNotes = new YearNotes(data, columns[0], rules);
        era = new(SurveyEra);
    }

    /// <summary>A whole number under 10,000, or else a negative one.</summary>
    public static int Whole(Row row, int column)
    {
        if (!NumberText.TryParse(row, column, out var number))
        {
            return None;
        }

        var value = number.InDoubt && !double.IsInteger(number.Value) ? number.AsThousands : number.Value;
        return value is >= 0 and < 10_000 && double.IsInteger(value) ? (int)value : None;
    }

    /// <summary>
    /// The number in <c>3</c>, <c>Q3</c>, <c>Week 3</c>, <c>3月</c> or <c>2024-W03</c>, or else a negative one.
    /// </summary>
    public static int Numbered(Row row, int column)
    {
        if (Whole(row, column) is >= 0 and var plain)
        {
            return plain;
        }

        var text = row.Chars(column);
        var end = text.LastIndexOfAnyInRange('0', '9') + 1;
        var start = text[..end].LastIndexOfAnyExceptInRange('0', '9') + 1;
        var isLabelled = (start > 0 && char.IsLetter(text[..start].TrimEnd(" .") is [.., var last] ? last : ' '))
            || (start == 0 && end < text.Length && char.IsLetter(text[end]));
        var isShort = end - start is 1 or 2;
        return isLabelled && isShort && NumberText.TryParse(text[start..end], out var number) ? (int)number.Value : None;
    }

    /// <summary>False where the first column holds no year, as when it holds a whole date.</summary>
    public bool TryRead(Row row, out DaySpan? date)
    {
        date = null;
        var year = Whole(row, columns[0]);
        var label = year < 0 ? YearLabel.Parse(row.Chars(columns[0])) : null;
        if (label is not null)
        {
            yearNotes.Saw(label.Value);
            date = InYear(label.Value.FirstYear(rules), row, isFiscal: true);
        }
        else if (year >= 0)
        {
            date = InYear(CommonYear(year), row, isFiscal: false);
        }

        return year >= 0 || label is not null;
    }

    private int CommonYear(int year)
    {
        if (Eras.IsBuddhist(year))
        {
            return era.Value == Era.Buddhist ? year - Eras.BuddhistLead : None;
        }

        return year <= Eras.LastMinguoYear && era.Value == Era.Minguo ? year + Eras.MinguoOrigin : DaySpan.FullYear(year);
    }

    private DaySpan? InYear(int year, Row row, bool isFiscal)
    {
        var number = Numbered(row, columns[1]);
        int? day = columns.Length > 2 ? Numbered(row, columns[2]) : null;
        if (second == TimePart.Week)
        {
            return DaySpan.Week(year, number, rules.WeekStarts, day);
        }

        if (second == TimePart.Quarter)
        {
            if (!isFiscal)
            {
                yearNotes.SawCalendarYear();
            }

            return rules.InUsersYear(DaySpan.Quarter(year, number));
        }

        var month = number >= 0 ? number : MonthNames.Find(MonthNames.WithoutThai(row.Chars(columns[1])).TrimEnd('.'));
        year += isFiscal && month < rules.YearStarts ? 1 : 0;
        return day is null ? DaySpan.Month(year, month) : DaySpan.Day(year, month, day.Value);
    }

    /// <summary>The era of most of the first years. Only a year of three digits shows Taiwan's.</summary>
    private Era SurveyEra()
    {
        var written = data.Read(columns[0]).Select(row => Whole(row, columns[0]));
        var years = written.Where(year => year > 0).Take(SurveyedRows).ToList();
        var field = data.Columns[columns[0]];
        if (years.FindAll(year => Eras.IsBuddhist(year)) is var buddhist && 2 * buddhist.Count > years.Count)
        {
            data.Notes.Add(DateSurveys.NoteOn(Era.Buddhist, field, buddhist[0] - Eras.BuddhistLead));
            return Era.Buddhist;
        }

        var small = years.FindAll(year => year <= Eras.LastMinguoYear);
        if (2 * small.Count > years.Count && small.Find(year => year >= 100) is > 0 and var example)
        {
            data.Notes.Add(DateSurveys.NoteOn(Era.Minguo, field, example + Eras.MinguoOrigin));
            return Era.Minguo;
        }

        return Era.Common;
    }
}

using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Guesses what the second time column holds: a month, unless its name or the values show otherwise.</summary>
internal static class SecondColumn
{
    /// <summary>One or two numbers past 12 may be slips, or codes for "unknown".</summary>
    private const int TellingWeeks = 3;

    /// <summary>One year that stops at 4 may have ended in April. Two that do are in quarters.</summary>
    private const int TellingYears = 2;

    private const int QuartersInYear = 4;
    private const int MostWeeks = 53;

    public static TimePart Guess(Dataset data, int first, int second) => PartNames.Of(data.Columns[second]) switch
    {
        DatePart.Month => TimePart.Month,
        DatePart.Week => TimePart.Week,
        DatePart.Quarter => TimePart.Quarter,
        _ => FromValues(data, first, second),
    };

    private static TimePart FromValues(Dataset data, int first, int second)
    {
        var years = new HashSet<int>();
        var numbers = new HashSet<int>();
        foreach (var row in data.Read(first, second))
        {
            var year = DateParts.Whole(row, first) is >= 0 and var whole ? whole : YearLabel.Parse(row.Chars(first))?.Year;
            if (year is null)
            {
                if (years.Count == 0 && row.Chars(first).ContainsAnyInRange('0', '9'))
                {
                    return TimePart.TimeOfDay;
                }

                continue;
            }

            var number = DateParts.Numbered(row, second);
            if (MarkedIn(row.Chars(second), number) is { } marked)
            {
                return marked;
            }

            years.Add(year.Value);
            if (number is >= 1 and <= MostWeeks && numbers.Add(number) && numbers.Count(IsPastMonths) >= TellingWeeks)
            {
                return TimePart.Week;
            }
        }

        var isQuarterly = years.Count >= TellingYears && numbers.Count == QuartersInYear && numbers.Max() == QuartersInYear;
        return isQuarterly ? TimePart.Quarter : TimePart.Month;
    }

    private static bool IsPastMonths(int number) => number > DaySpan.MonthsInYear;

    private static TimePart? MarkedIn(ReadOnlySpan<char> text, int number)
    {
        if (number < 0)
        {
            return MonthNames.Find(text.TrimEnd('.')) > 0 ? TimePart.Month : null;
        }

        if (text.ContainsAny("Qq") || text is ['T', _])
        {
            return TimePart.Quarter;
        }

        return text.ContainsAny("Ww") ? TimePart.Week : null;
    }
}

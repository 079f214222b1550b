using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Finds a column that a spreadsheet has read in the wrong order. It turns 03/01/2023 into 1 March, and leaves 15/01/2023
/// as text. So no settled date has a day past the 12th, and every open one has.
/// </summary>
internal sealed class SwapSurvey(Dataset data, int column, Func<Row, DateText> parse)
{
    /// <summary>
    /// How far into a text file to look for an open date. Dates on the first of each month never end the search.
    /// </summary>
    private const int PatientRows = 50_000;

    /// <summary>So many true dates all fall on days 1 to 12 with a chance of (12/30.4)^5, about 1%.</summary>
    private const int TellingDates = 5;

    /// <summary>Settled dates may lie this far outside the open ones and still belong to the same record.</summary>
    private const int MarginDays = 31;

    private readonly HashSet<DaySpan> settled = [];
    private readonly HashSet<DateOnly> open = [];
    private (Sentence Cited, DaySpan Date)? firstSettled;
    private Sentence? firstOpen;
    private long swappableRows;

    /// <summary>Looks as far as is cheap, before any date is handed on, and says so if the dates need mending.</summary>
    public bool FindsEarly()
    {
        var layout = data.Table.Layout;
        var isSheet = layout.Format == "Excel";
        if ((!isSheet && layout.Delimiter is null) || !Finds(isSheet ? long.MaxValue : PatientRows))
        {
            return false;
        }

        var (cited, date) = firstSettled!.Value;
        var meant = date.Swapped!.Value.First;
        data.Notes.Add(DateReadingMessages.SwapMended(data.Name, data.Columns[column], swappableRows, cited, meant, firstOpen!));
        return true;
    }

    public void RefuseIfFound()
    {
        if (Finds(long.MaxValue))
        {
            throw DateReadingMessages.SwapFound(data.Name, data.Columns[column], firstSettled!.Value.Cited, firstOpen!);
        }
    }

    private bool Finds(long patience)
    {
        foreach (var row in data.Read(column))
        {
            var text = DaySpan.TryParseIso(row.Bytes(column), out var iso) ? new DateText(new DaySpan(iso)) : parse(row);
            if (!Fits(text, row) || (open.Count == 0 && --patience == 0))
            {
                return false;
            }
        }

        // A month has 18 days or more past the 12th, and 11 before whose day and month differ.
        if (settled.Count < 2 || 2 * open.Count < settled.Count)
        {
            return false;
        }

        var first = open.Min().DayNumber - MarginDays;
        var last = open.Max().DayNumber + MarginDays;
        bool IsInRecord(DaySpan date) => date.First.DayNumber >= first && date.First.DayNumber <= last;
        var asWritten = settled.Count(IsInRecord);
        var swapped = settled.Count(date => IsInRecord(date.Swapped!.Value));
        return settled.Count >= TellingDates ? swapped >= asWritten : swapped == settled.Count && swapped > asWritten;
    }

    private bool Fits(DateText text, Row row)
    {
        if (text.Known is { Last: null } known)
        {
            if (known.Swapped is not null)
            {
                settled.Add(known);
                swappableRows++;
                firstSettled ??= (data.Cited(row, column), known);
            }

            return known.First.Day <= DaySpan.MonthsInYear;
        }

        if (text.Open is not null && text.AnyReading is { } date)
        {
            open.Add(date.First);
            firstOpen ??= data.Cited(row, column);
            return date.First.Day > DaySpan.MonthsInYear;
        }

        return true;
    }
}

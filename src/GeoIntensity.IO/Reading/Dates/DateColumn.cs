using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Reads one column of dates, as they are written. Most values speak for themselves; the first that does not, such as
/// <c>01/02/2024</c> or <c>45123</c>, starts a survey of the column. Safe for concurrent use.
/// </summary>
internal sealed class DateColumn
{
    /// <summary>Longer than any month.</summary>
    private const int ShortestQuarter = 89;

    private readonly Dataset data;
    private readonly int column;
    private readonly DateRules rules;
    private readonly DatePattern? pattern;
    private readonly Lazy<NumericDates?> numeric;
    private readonly Lazy<SettledOrder> order;
    private readonly Lazy<bool> areSwapped;
    private readonly Lazy<bool> holdsLabels;
    private readonly Lazy<Era> era;
    private readonly YearNotes yearNotes;

    /// <summary>Whether an ISO day is known to mean what it says.</summary>
    private bool trustsIso;

    public DateColumn(Dataset data, int column, DateRules rules)
    {
        this.data = data;
        this.column = column;
        this.rules = rules;
        pattern = rules.Pattern;
        yearNotes = new YearNotes(data, column, rules);
        var surveys = new DateSurveys(data, column);
        numeric = new(() => pattern?.Numeric?.In(data.Table.Layout) ?? surveys.OfNumbers(NumberIn));
        holdsLabels = new(surveys.ShowsYearLabels);
        era = new(() => surveys.OfEra(row => pattern?.Read(row.Chars(column)) ?? Parse(row).AnyReading));
        areSwapped = new(() => rules.AreSwapped ?? new SwapSurvey(data, column, Parse).FindsEarly());
        order = new(SettleOrder);
    }

    /// <summary>Whether the dates so far were taken at their word, with no mending and without the user's say.</summary>
    public bool TookDaysOnTrust =>
        pattern is null && rules.AreSwapped is null && areSwapped is not { IsValueCreated: true, Value: true };

    /// <summary>Whether a format of the user's has to fit the time too.</summary>
    public bool HasPattern => pattern is not null;

    public DaySpan? Read(Row row) =>
        trustsIso && DaySpan.TryParseIso(row.Bytes(column), out var day) ? new DaySpan(day) : ReadOther(row);

    /// <summary>The time of day beside the date; null where there is none.</summary>
    public Clock? ReadClock(Row row)
    {
        if (row.Bytes(column) is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _])
        {
            return null;
        }

        if (pattern is not { Numeric: null } && NumberIn(row) is { } number)
        {
            return numeric.Value?.ClockOf(number);
        }

        return ClockText.Parse(row.Chars(column)) ?? pattern?.ReadClock(row.Chars(column));
    }

    private DaySpan? ReadOther(Row row)
    {
        if (pattern?.Read(row.Chars(column)) is { } exact)
        {
            return InCalendar(exact);
        }

        if (pattern is { Numeric: null, Order: null })
        {
            return null;
        }

        if (YearLabel.Parse(row.Chars(column)) is { } label && (!label.CouldBeMonth || holdsLabels.Value))
        {
            yearNotes.Saw(label);
            return label.Days(rules);
        }

        var text = Parse(row);
        var date = text.Open is { } open ? InOrder(open, row) : Unswapped(text.Known);
        return date is null ? null : InCalendar(date.Value);
    }

    private DaySpan? InOrder(OpenDate open, Row row)
    {
        var date = pattern?.Order is { } chosen ? open.In(chosen) : order.Value.Read(open, row);
        return rules.AreSwapped == true ? date?.Swapped ?? date : date;
    }

    private DaySpan? Unswapped(DaySpan? known)
    {
        if (known is not { Last: null } day)
        {
            return known;
        }

        // A day past the 12th ends the survey with "no", so it need not start one.
        var isProof = day.First.Day > DaySpan.MonthsInYear && rules.AreSwapped != true;
        if (isProof || pattern?.Order == DateOrder.YearFirst || !areSwapped.Value)
        {
            if (!trustsIso && pattern is null)
            {
                trustsIso = true;
            }

            return day;
        }

        return day.Swapped ?? day;
    }

    private DaySpan? InCalendar(DaySpan date)
    {
        if (date.Era != Era.Common && date.Era != era.Value && date.Era != Era.Named)
        {
            // One such year among ordinary ones is a slip, which must not turn into a plausible date.
            return date.Era == Era.Buddhist ? date.MonthsLater(Eras.BuddhistLead * DaySpan.MonthsInYear) : null;
        }

        if (date.Days < ShortestQuarter)
        {
            return date;
        }

        yearNotes.SawCalendarYear();
        return rules.InUsersYear(date);
    }

    private DateText Parse(Row row) => NumberIn(row) is { } number
        ? numeric.Value?.Read(number) ?? default
        : DateText.Parse(row.Chars(column), pattern?.Order, rules.WeekStarts);

    private double? NumberIn(Row row)
    {
        if (row.TryGetNumber(column, out var typed))
        {
            return typed;
        }

        var bytes = row.Bytes(column);
        var isNumber = NumberText.TryParsePlain(bytes, out var number)
            || (bytes.IndexOfAny("Ee='"u8) >= 0 && NumberText.TryParse(row.Chars(column), out number));

        // 2024.03 and 03.2024 are months.
        return isNumber && (Math.Abs(number.Value) >= 10_000 || double.IsInteger(number.Value)) ? number.Value : null;
    }

    private SettledOrder SettleOrder()
    {
        // Rows have been handed on as written by now, so what only a whole pass shows can no longer be mended.
        if (rules.AreSwapped is null && !areSwapped.Value)
        {
            new SwapSurvey(data, column, Parse).RefuseIfFound();
        }

        return new OrderSurvey(data, column, Parse).Run();
    }
}

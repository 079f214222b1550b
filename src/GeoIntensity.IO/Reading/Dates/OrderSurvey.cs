using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The order of a column's open dates, with the value that shows it.</summary>
internal sealed record SettledOrder(Dataset Data, int Column, DateOrder Order, Sentence Proof)
{
    public static string NameOf(DateOrder order) => order == DateOrder.DayFirst ? "day" : "month";

    /// <summary>Refuses a date that fits only the opposite order, since others may then be wrong unseen.</summary>
    public DaySpan? Read(OpenDate open, Row row)
    {
        var date = open.In(Order);
        var opposite = Order == DateOrder.DayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;
        if (date is null && Order != DateOrder.Minguo && open.In(opposite) is not null)
        {
            var contrary = Data.Cited(row, Column);
            throw DateReadingMessages.TwoOrders(
                Data.Name, Data.Columns[Column], Proof, NameOf(Order), contrary, NameOf(opposite));
        }

        return date;
    }
}

/// <summary>Looks through a column for a date that shows whether the day, the month or the year comes first.</summary>
internal sealed class OrderSurvey(Dataset data, int column, Func<Row, DateText> parse)
{
    private readonly ShortYears shortYears = new();
    private SettledOrder? proven;
    private Sentence? doubtful;
    private Sentence? eraless;
    private bool allDotted = true;
    private bool sawMinguo;

    private string Field => data.Columns[column];

    public SettledOrder Run()
    {
        foreach (var row in data.Read(column))
        {
            var text = parse(row);
            sawMinguo |= text.Known?.Era == Era.Minguo;
            if (text.Open is { } open && Settles(open, row))
            {
                break;
            }
        }

        // Taiwan's years reached three digits in 2011.
        if (sawMinguo && shortYears.Example is not null && shortYears.AreDatesYearFirst)
        {
            return new SettledOrder(data, column, DateOrder.Minguo, Sentence.Empty);
        }

        RequireYearLast();
        if (proven is not null)
        {
            data.Notes.Add(DateReadingMessages.OrderShown(Field, SettledOrder.NameOf(proven.Order), proven.Proof));
            return proven;
        }

        if (doubtful is not null)
        {
            data.Notes.Add(allDotted
                ? DateReadingMessages.DotsPutDayFirst(Field, doubtful)
                : throw DateReadingMessages.OrderOpen(data.Name, Field, doubtful));
        }

        return new SettledOrder(data, column, DateOrder.DayFirst, Sentence.Empty);
    }

    private bool Settles(OpenDate open, Row row)
    {
        var dayFirst = open.In(DateOrder.DayFirst);
        var monthFirst = open.In(DateOrder.MonthFirst);
        if (dayFirst is null != monthFirst is null)
        {
            var order = dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
            proven ??= new SettledOrder(data, column, order, data.Cited(row, column));
        }
        else if (dayFirst != monthFirst)
        {
            doubtful ??= data.Cited(row, column);
        }

        allDotted &= open.Separator == '.';
        eraless ??= open.BeginsWithYear ? data.Cited(row, column) : null;
        if (open.HasShortYear)
        {
            shortYears.Add(open);
            shortYears.Example ??= data.Cited(row, column);
        }

        return proven is not null && !open.HasShortYear;
    }

    private void RequireYearLast()
    {
        if (eraless is not null)
        {
            throw DateReadingMessages.EraOpen(data.Name, Field, eraless);
        }

        if (shortYears.Example is { } example)
        {
            data.Notes.Add(DateReadingMessages.TwoDigitYears(Field));
            if (shortYears.MayComeFirst)
            {
                throw DateReadingMessages.YearPlaceOpen(data.Name, Field, example);
            }
        }
    }

    // 24/01/15 is a date in either direction. Days vary more than years, so the year is last if that number varies least.
    private sealed class ShortYears
    {
        /// <summary>The rest may be slips.</summary>
        private const double NearlyAll = 0.95;

        private readonly HashSet<int> firsts = [];
        private readonly HashSet<int> thirds = [];
        private long count;
        private long validYearFirst;

        public Sentence? Example { get; set; }

        public bool AreDatesYearFirst => validYearFirst >= NearlyAll * count;

        public bool MayComeFirst => AreDatesYearFirst && thirds.Count > firsts.Count && firsts.Max() > 1;

        public void Add(OpenDate date)
        {
            firsts.Add(date.First);
            thirds.Add(date.Third);
            count++;
            validYearFirst += date.In(DateOrder.YearFirst) is null ? 0 : 1;
        }
    }
}

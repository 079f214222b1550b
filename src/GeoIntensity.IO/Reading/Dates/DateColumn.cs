using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Reads one column of dates. Most values speak for themselves; the first that does not, such as <c>01/02/2024</c> or
/// <c>45123</c>, starts a survey of the column. Safe for concurrent use.
/// </summary>
internal sealed class DateColumn
{
    private const int EnoughNumbers = 2000;

    private readonly Dataset data;
    private readonly int column;
    private readonly DatePattern? pattern;
    private readonly Lazy<NumericDates?> numeric;
    private readonly Lazy<(DateOrder Order, string Proof)> order;

    public DateColumn(Dataset data, int column, DatePattern? pattern)
    {
        (this.data, this.column, this.pattern) = (data, column, pattern);
        numeric = new(() => pattern?.Numeric ?? SurveyNumbers());
        order = new(SurveyOrder);
    }

    public DaySpan? Read(Row row) => pattern is null && DaySpan.TryParseIso(row.Bytes(column), out var day) ? new DaySpan(day) : ReadOther(row);

    private static string NameOf(DateOrder order) => order == DateOrder.DayFirst ? "day" : "month";

    private static DateOrder Opposite(DateOrder order) => order == DateOrder.DayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;

    private DaySpan? ReadOther(Row row)
    {
        if (pattern?.Read(row.Chars(column)) is { } exact)
        {
            return exact;
        }

        if (pattern is { Numeric: null, Order: null })
        {
            return null;
        }

        var text = Parse(row);
        if (text.Open is not { } open)
        {
            return text.Known;
        }

        if (pattern?.Order is { } chosen)
        {
            return open.In(chosen);
        }

        var (settled, proof) = order.Value;
        var date = open.In(settled);
        return date is not null || settled == DateOrder.YearFirst || open.In(Opposite(settled)) is null ? date : throw Faults.Input(
            $"In {data.Name}, the column {data.Label(column)} mixes two orders: {proof} has the {NameOf(settled)} first, and {data.Cite(row, column)} the {NameOf(Opposite(settled))}. "
            + "Mend the dates, or add --time-format dd/MM/yyyy or MM/dd/yyyy to count those that do not fit as invalid.");
    }

    private DateText Parse(Row row) => TryReadNumber(row, out var number) ? numeric.Value?.Read(number) ?? default : DateText.Parse(row.Chars(column), pattern?.Order);

    // 2024.03 and 03.2024 are months.
    private bool TryReadNumber(Row row, out double value)
    {
        if (row.TryGetNumber(column, out value))
        {
            return true;
        }

        var bytes = row.Bytes(column);
        var isNumber = NumberText.TryParsePlain(bytes, out var number) || (bytes.IndexOfAny("Ee='"u8) >= 0 && NumberText.TryParse(row.Chars(column), out number));
        value = number.Value;
        return isNumber && (Math.Abs(value) >= 10_000 || double.IsInteger(value));
    }

    private NumericDates? SurveyNumbers()
    {
        var numbers = new List<double>();
        foreach (var row in data.Read(column))
        {
            if (TryReadNumber(row, out var number) && number is not (0 or -1))
            {
                numbers.Add(number);
            }

            if (numbers.Count == EnoughNumbers)
            {
                break;
            }
        }

        // Distinct values, so that a stand-in such as 99999999 has one vote. Ties go to the earlier form.
        var distinct = numbers.Distinct().ToList();
        var best = NumericDates.All.MaxBy(form => distinct.Count(form.IsTypical))!;
        var fitting = distinct.Count(best.IsTypical);
        if (fitting == 0 || distinct.Count - fitting > 1 + (0.2 * distinct.Count))
        {
            return null;
        }

        var example = distinct.First(best.IsTypical);
        var meaning = best.Read(example).Known is { Last: null } day ? Invariant($": {example:0.#####} is {day.First:O}") : "";
        data.Notes.Add($"The numbers in {data.Label(column)} are read as {best.Description}{meaning}.");
        return best;
    }

    private (DateOrder Order, string Proof) SurveyOrder()
    {
        (DateOrder Order, string Proof)? found = null;
        string? doubtful = null;
        var (allDotted, shortYears) = (true, new ShortYears());
        foreach (var row in data.Read(column))
        {
            if (Parse(row).Open is not { } open)
            {
                continue;
            }

            var (dayFirst, monthFirst) = (open.In(DateOrder.DayFirst), open.In(DateOrder.MonthFirst));
            if (dayFirst is null != monthFirst is null)
            {
                found ??= (dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst, data.Cite(row, column));
            }
            else if (dayFirst != monthFirst)
            {
                doubtful ??= data.Cite(row, column);
            }

            allDotted &= open.Separator == '.';
            if (open.HasShortYear)
            {
                shortYears.Add(open);
                shortYears.Example ??= data.Cite(row, column);
            }
            else if (found is not null)
            {
                break;
            }
        }

        if (shortYears.Example is not null)
        {
            data.Notes.Add($"Two-digit years in {data.Label(column)} are read as 1969 to 2068.");
            if (shortYears.MayComeFirst)
            {
                throw Faults.Input($"In {data.Name}, {shortYears.Example} in the column {data.Label(column)} could begin or end with its year. Add --time-format yy/MM/dd, dd/MM/yy or MM/dd/yy.");
            }
        }

        if (found is var (settled, proof))
        {
            data.Notes.Add($"Dates in {data.Label(column)} have the {NameOf(settled)} first, as {proof} shows.");
            return (settled, proof);
        }

        if (doubtful is not null && !allDotted)
        {
            throw Faults.Input($"In {data.Name}, {doubtful} in the column {data.Label(column)} could have the day or the month first, and no date there settles it. Add --time-format dd/MM/yyyy or --time-format MM/dd/yyyy.");
        }

        if (doubtful is not null)
        {
            data.Notes.Add($"Dates in {data.Label(column)}, such as {doubtful}, are read with the day first, as is usual with dots; --time-format overrides this.");
        }

        return (DateOrder.DayFirst, "");
    }

    // 24/01/15 is a date in either direction. Days vary more than years do, so the year is last if the last number varies least.
    private sealed class ShortYears
    {
        private readonly HashSet<int> firsts = [];
        private readonly HashSet<int> thirds = [];
        private long count;
        private long validYearFirst;

        public string? Example { get; set; }

        public bool MayComeFirst => validYearFirst >= 0.95 * count && thirds.Count > firsts.Count && firsts.Max() > 1;

        public void Add(OpenDate date)
        {
            firsts.Add(date.First);
            thirds.Add(date.Third);
            count++;
            validYearFirst += date.In(DateOrder.YearFirst) is null ? 0 : 1;
        }
    }
}

using System.IO.Enumeration;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>Compares one field of each row with a condition's value. Safe for concurrent use.</summary>
internal interface IComparison
{
    /// <summary>The sign of the field less the value; null where the field has nothing of that kind.</summary>
    /// <param name="row">The row.</param>
    /// <param name="comparables">The calling thread's texts, in comparable form.</param>
    int? Compare(Row row, TextCache<string> comparables);
}

internal sealed class TextComparison(int column, string value, bool isOrdering) : IComparison
{
    private readonly string comparable = VisibleText.Comparable(value);

    public int? Compare(Row row, TextCache<string> comparables)
    {
        var text = row.Chars(column);
        return isOrdering && Spelling.IsMissing(text) ? null : string.CompareOrdinal(comparables[text], comparable);
    }
}

/// <summary>Text with <c>*</c> for any characters and <c>?</c> for one. A backslash is text like any other.</summary>
internal sealed class WildcardComparison(int column, string value) : IComparison
{
    private readonly string pattern = VisibleText.Comparable(value).Replace(@"\", @"\\", StringComparison.Ordinal);

    public int? Compare(Row row, TextCache<string> comparables)
    {
        var text = comparables[row.Chars(column)];
        var matches = text.Length == 0
            ? !pattern.AsSpan().ContainsAnyExcept('*')
            : FileSystemName.MatchesSimpleExpression(pattern, text, ignoreCase: false);
        return matches ? 0 : null;
    }
}

internal sealed class NumberComparison(Dataset data, int column, string value, double number, bool isOrdering) : IComparison
{
    private readonly NumberColumns numbers = new(data, NumberKind.Any, column);
    private readonly Lock gate = new();

    /// <summary>Whether a field was written just as the value is.</summary>
    public bool MatchedAsWritten { get; private set; }

    /// <summary>The first, in ordinal order, of the other texts that were equal as numbers.</summary>
    public string? OtherSpelling { get; private set; }

    public int? Compare(Row row, TextCache<string> comparables)
    {
        if (!isOrdering && row.Chars(column).SequenceEqual(value))
        {
            if (!MatchedAsWritten)
            {
                MatchedAsWritten = true;
            }

            return 0;
        }

        int? order = numbers.TryRead(row, column, out var found) ? found.CompareTo(number) : null;
        if (order == 0 && !isOrdering && !row.TryGetNumber(column, out _))
        {
            Saw(row.Chars(column));
        }

        return order;
    }

    private void Saw(ReadOnlySpan<char> spelling)
    {
        if (ComesFirst(spelling))
        {
            lock (gate)
            {
                OtherSpelling = ComesFirst(spelling) ? spelling.ToString() : OtherSpelling;
            }
        }
    }

    private bool ComesFirst(ReadOnlySpan<char> spelling) =>
        OtherSpelling is not { } other || spelling.SequenceCompareTo(other) < 0;
}

/// <summary>Local days; or days and times, where the value has both.</summary>
internal sealed class DateComparison(DateFields dates, DateOnly day, Clock? time) : IComparison
{
    /// <summary>Null where it has a time too.</summary>
    public DateOnly? WholeDay => time is null ? day : null;

    public int? Compare(Row row, TextCache<string> comparables)
    {
        if (time is not { } wanted)
        {
            return dates.Read(row)?.First.CompareTo(day);
        }

        var (date, clock) = dates.ReadMoment(row);
        var order = date?.First.CompareTo(day);
        return order == 0 ? (clock?.Seconds ?? 0).CompareTo(wanted.Seconds) : order;
    }
}

/// <summary>Times of day, whether the column holds them alone or beside dates.</summary>
internal sealed class ClockComparison(Dataset data, int column, Clock time) : IComparison
{
    private const int SampleRows = 200;

    private readonly Func<Row, Clock?> read = ReaderOf(data, column);

    public int? Compare(Row row, TextCache<string> comparables) => read(row)?.Seconds.CompareTo(time.Seconds);

    private static Func<Row, Clock?> ReaderOf(Dataset data, int column)
    {
        static bool IsDate(string text) => NumberText.TryParse(text, out var number)
            ? number.Value > 24_00_00 || (NumericDates.Excel.IsTypical(number.Value) && !double.IsInteger(number.Value))
            : DateText.Parse(text).AnyReading is not null;

        if (!data.Read(column).Take(SampleRows).Any(row => IsDate(row.Text(column))))
        {
            return new ClockColumn(data, column).Read;
        }

        var dates = DateFields.OfColumn(data, column);
        return row => dates.ReadTimed(row).Clock;
    }
}

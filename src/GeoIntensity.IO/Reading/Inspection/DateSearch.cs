using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Finds the columns that a user might give as the time, by their names and first values.</summary>
internal sealed class DateSearch(Dataset data, int[] taken)
{
    private const int SampleRows = 200;
    private const int MostCandidates = 6;

    /// <summary>Of the values that are not missing.</summary>
    private const double Most = 0.8;

    private readonly List<string[]> sample = data.Sample(SampleRows);
    private readonly int[] columns = [.. Enumerable.Range(0, data.Columns.Count).Except(taken)];

    public IEnumerable<IReadOnlyList<string>> Candidates()
    {
        // Any id can pass for a count of days or seconds, so numbers need a telling name as well.
        bool HoldsDates(int column) =>
            Mostly(column, IsWrittenDate) || (DateNames.SuggestsDate(data.Columns[column]) && Mostly(column, IsNumericDate));

        var whole = columns.Where(HoldsDates)
            .Select(column => data.Columns[column])
            .OrderBy(DateNames.IsOfRecordKeeping)
            .ThenBy(name => !DateNames.SuggestsDate(name))
            .Take(MostCandidates)
            .ToList();
        var parts = Parts();
        if (parts.Length < 2 && whole.TrueForAll(name => parts.Contains(name) || DateNames.IsOfRecordKeeping(name)))
        {
            int[] years = parts is [var year]
                ? [data.FindColumn(year)!.Value]
                : Array.FindAll(columns, column => Mostly(column, IsYear));
            parts = UnnamedDateParts.Beside(years, data, columns) ?? parts;
        }

        return whole.Select(name => new[] { name })
            .Append(parts)
            .Where(names => names.Length > 0)
            .DistinctBy(names => string.Join(',', names));
    }

    private static bool IsWrittenDate(string value) =>
        !NumberText.TryParse(value, out _) && DateText.Parse(value).AnyReading is { First.Year: >= 1600 and <= 2200 };

    private static bool IsNumericDate(string value) =>
        NumberText.TryParse(value, out var number) && NumericDates.All.Any(form => form.IsTypical(number.Value));

    private static bool IsYear(string value) => NumberText.TryParse(value, out var number)
        ? number.Value is >= 1000 and <= 2200 || Eras.IsBuddhist((long)number.Value)
        : YearLabel.Parse(value) is not null;

    /// <summary>Such as 3, Q3 or 3月.</summary>
    private static bool IsUpTo(string value, int most)
    {
        var digits = value.Trim([.. value.Where(letter => char.IsLetter(letter) || letter == ' ')]);
        return NumberText.TryParse(digits, out var number) && double.IsInteger(number.Value) && number.Value >= 1
            && number.Value <= most;
    }

    /// <summary>The year with the finest parts that the table has beside it.</summary>
    private string[] Parts()
    {
        var year = Named(DatePart.Year, IsYear);
        var month = Named(DatePart.Month, value => IsUpTo(value, DaySpan.MonthsInYear) || MonthNames.Find(value) > 0);
        var day = Named(DatePart.Day, value => IsUpTo(value, 31));
        var week = Named(DatePart.Week, value => IsUpTo(value, 53));
        var quarter = Named(DatePart.Quarter, value => IsUpTo(value, 4));
        if (year is null)
        {
            return [];
        }

        if (month is not null && day is not null)
        {
            return [year, month, day];
        }

        return (month ?? week ?? quarter) is { } second ? [year, second] : [year];
    }

    private string? Named(DatePart part, Func<string, bool> fits) => columns
        .Where(column => PartNames.Of(data.Columns[column]) == part && Mostly(column, fits))
        .Select(column => data.Columns[column])
        .OrderBy(DateNames.IsOfRecordKeeping)
        .FirstOrDefault();

    private bool Mostly(int column, Func<string, bool> fits)
    {
        var values = sample.Select(row => row[column]).Where(value => !Spelling.IsMissing(value)).ToList();
        return values.Count > 0 && values.Count(fits) >= Most * values.Count;
    }
}

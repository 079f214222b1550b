using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Finds the columns that a user might give as the time, and their range.</summary>
internal static class DateSearch
{
    private const int SampleRows = 200;
    private const int MostCandidates = 6;

    private static readonly string[] DateStems = ["date", "time", "fecha", "datum", "data", "when", "epoch", "period", "tarih", "zeit", "дата", "日期", "日付", "日時", "时间"];

    public static IEnumerable<IReadOnlyList<string>> Candidates(Dataset data, EventReadOptions options, LocationPlan? plan)
    {
        if (options.Time.Count > 0)
        {
            return [options.Time];
        }

        var sample = data.Sample(SampleRows);
        var columns = Enumerable.Range(0, data.Columns.Count).Except(plan?.Columns ?? []).ToList();
        bool Mostly(int column, Func<string, bool> fits) =>
            sample.Select(row => row[column]).Where(value => !Spelling.IsMissing(value)).ToList() is { Count: > 0 } values && values.Count(fits) >= 0.8 * values.Count;

        // Any id can pass for a count of days or seconds, so numbers need a telling name as well.
        var whole = columns.Where(column => Mostly(column, IsWrittenDate) || (HasDateName(data.Columns[column]) && Mostly(column, IsNumericDate)))
            .OrderBy(column => !HasDateName(data.Columns[column])).Select(column => new[] { data.Columns[column] });
        Func<string, bool>[] partTests = [value => IsWhole(value, 1000, 2200), value => IsWhole(value, 1, 12) || MonthNames.Find(value) > 0, value => IsWhole(value, 1, 31)];
        var parts = partTests.Select((fits, part) => columns.Where(column => DateFields.PartOf(data.Columns[column]) == part && Mostly(column, fits)).Select(column => data.Columns[column]).FirstOrDefault())
            .TakeWhile(name => name is not null).OfType<string>().ToArray();
        return whole.Take(MostCandidates).Append(parts).Where(names => names.Length > 0).DistinctBy(names => string.Join(',', names));
    }

    /// <summary>Null where no row has a readable date.</summary>
    public static DateReport? Describe(Dataset data, IReadOnlyList<string> names, string? format, RowFilter filter)
    {
        var (fields, keeps) = (new DateFields(data, names, format), filter.CreateTest());
        var (rows, first, last, longest) = (0L, DateOnly.MaxValue, DateOnly.MinValue, 1);
        foreach (var row in data.Read([.. fields.Columns, .. filter.Columns]))
        {
            if (row.Problem is null && keeps?.Invoke(row) != false && fields.Read(row) is { } date)
            {
                var end = date.Last ?? date.First;
                (rows, first, last) = (rows + 1, date.First < first ? date.First : first, end > last ? end : last);
                longest = Math.Max(longest, end.DayNumber - date.First.DayNumber + 1);
            }
        }

        return rows == 0 ? null : new DateReport([.. fields.Columns.Select(column => data.Columns[column])], rows, first, last, longest);
    }

    private static bool HasDateName(string name) => Spelling.Key(name) is var key && (key is "dt" or "ts" or "day" || Array.Exists(DateStems, stem => key.Contains(stem, StringComparison.Ordinal)));

    private static bool IsWrittenDate(string value) => !NumberText.TryParse(value, out _) && DateText.Parse(value).AnyReading is { First.Year: >= 1600 and <= 2200 };

    private static bool IsNumericDate(string value) => NumberText.TryParse(value, out var number) && NumericDates.All.Any(form => form.IsTypical(number.Value));

    private static bool IsWhole(string value, int least, int most) => NumberText.TryParse(value, out var number) && double.IsInteger(number.Value) && number.Value >= least && number.Value <= most;
}

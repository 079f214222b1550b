using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Finds columns of year, month and day by their values, where their names are not known.</summary>
internal static class UnnamedDateParts
{
    /// <summary>How many columns may lie from the year to the month, and from that to the day.</summary>
    private const int Reach = 2;

    private const int FirstYear = 1900;
    private const int LastYear = 2100;
    private const int LongestMonth = 31;

    /// <summary>Fewer months than this could be any small code.</summary>
    private const int FewestMonths = 6;

    private const int FewestDays = 25;

    /// <summary>Leaves room for a stand-in, such as 99 for an unknown day.</summary>
    private const double LeastFitting = 0.98;

    /// <summary>Events spread over the months and days, whereas most rows of a code or a count share a value or two.</summary>
    private const double LargestShare = 0.35;

    /// <summary>The names of the first year that has a month beside it, and of any day; null if there is none.</summary>
    public static string[]? Beside(int[] years, Dataset data, int[] free)
    {
        // The first rows of a sorted file have only one month, so all are read.
        var tallies = free
            .Where(column => years.Any(year => Math.Abs(column - year) <= 2 * Reach))
            .ToDictionary(column => column, _ => new Dictionary<int, long>());
        foreach (var row in tallies.Count == 0 ? [] : data.Read([.. tallies.Keys]))
        {
            foreach (var (column, tally) in tallies.Where(each => !Spelling.IsMissing(row.Chars(each.Key))))
            {
                var number = DateParts.Whole(row, column);
                tally[number] = tally.GetValueOrDefault(number) + 1;
            }
        }

        int? Near(int column, int most, int fewest, int? taken) => tallies.Keys
            .Where(other => other != taken && other != column && Math.Abs(other - column) <= Reach)
            .OrderBy(other => (Math.Abs(other - column), other < column))
            .Cast<int?>()
            .FirstOrDefault(other => IsSpread(tallies[other!.Value], most, fewest));
        foreach (var year in years.Where(year => Fits(tallies[year], FirstYear, LastYear)))
        {
            if (Near(year, DaySpan.MonthsInYear, FewestMonths, taken: null) is { } month)
            {
                int?[] parts = [year, month, Near(month, LongestMonth, FewestDays, taken: year)];
                return [.. parts.OfType<int>().Select(column => data.Columns[column])];
            }
        }

        return null;
    }

    private static bool Fits(Dictionary<int, long> rowsByNumber, int least, int most) =>
        rowsByNumber.Where(each => each.Key >= least && each.Key <= most).Sum(each => each.Value)
        >= LeastFitting * rowsByNumber.Values.Sum();

    private static bool IsSpread(Dictionary<int, long> rowsByNumber, int most, int fewest) =>
        rowsByNumber.Keys.Count(number => number >= 1 && number <= most) >= fewest
        && Fits(rowsByNumber, 1, most)
        && rowsByNumber.Values.Max() <= LargestShare * rowsByNumber.Values.Sum();
}

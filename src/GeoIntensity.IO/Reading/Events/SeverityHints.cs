using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>Finds the two ways in which users ask for harm without knowing that they can.</summary>
internal static class SeverityHints
{
    /// <summary>A scale of severity has at most so many weights.</summary>
    private const int MostWeights = 6;

    /// <summary>With fewer rows, gaps among the counts are chance.</summary>
    private const int LeastRows = 50;

    /// <summary>Kept rows are few below this number, and this share of all.</summary>
    private const int FewRows = 2000;
    private const double FewShare = 0.2;

    /// <summary>
    /// True counts take every small value in turn. Weights take a few, far apart, and the heavy ones again and again.
    /// </summary>
    public static Diagnostic? CountsAsWeights(string file, string field, IEnumerable<int> sampledCounts)
    {
        var rows = sampledCounts.Where(count => count > 0).CountBy(count => count).OrderBy(count => count.Key).ToList();
        bool areFew = rows.Count is > 1 and <= MostWeights && rows.Sum(count => count.Value) >= LeastRows;
        var repeated = rows.FindAll(count => count.Value > 2);
        bool areFarApart = repeated.Count > 1 && repeated[^1].Key > rows.Count * repeated[0].Key;
        return areFew && areFarApart
            ? SeverityMessages.CountsLookLikeWeights(
                file, field, [.. rows.Select(count => count.Key.ToString(CultureInfo.InvariantCulture))])
            : null;
    }

    /// <summary>For conditions that all pick values of one field.</summary>
    public static Diagnostic? FewOfMany(IReadOnlyList<string> conditions, long kept, long rows)
    {
        string[][] parts = [.. conditions.Select(condition => condition.Split('=', 2, StringSplitOptions.TrimEntries))];
        bool picksValues = parts.Length > 0
            && Array.TrueForAll(parts, part => part is [[.., not ('!' or '<' or '>')], _] && part[0] == parts[0][0]);
        return picksValues && kept < Math.Min(FewRows, FewShare * rows)
            ? SeverityMessages.FewKept(kept, rows, parts[0][0], string.Join("=1,", parts.Select(part => part[1])))
            : null;
    }
}

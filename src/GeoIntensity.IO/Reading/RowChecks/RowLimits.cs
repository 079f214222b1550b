using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.RowChecks;

/// <summary>Finds a table that ends just where a spreadsheet or a portal cuts one off.</summary>
internal static class RowLimits
{
    /// <summary>The rows of a sheet before and since Excel 2007.</summary>
    private static readonly long[] OfSheets = [1 << 16, 1 << 20];

    /// <summary>The header, and a title above it, take up to so many of them.</summary>
    private const int MostHeaderRows = 5;

    /// <summary>Usual sizes of a page in ArcGIS, Socrata, CKAN, OpenDataSoft and WFS. A sample may be as round.</summary>
    private static readonly long[] OfPortals = [1000, 2000, 5000, 10_000, 32_000, 50_000];

    public static IEnumerable<Diagnostic> Findings(Dataset data, long rows)
    {
        if (Array.Exists(data.Notes.Diagnostics, FormatMessages.SaysTruncated))
        {
            return [];
        }

        if (Array.Exists(OfSheets, limit => limit - rows is >= 0 and <= MostHeaderRows))
        {
            return [FormatMessages.FullSheet(data.Name, rows)];
        }

        // One of several such files is a page that was fetched on purpose.
        var isAlone = data.Options is not EventReadOptions { MayBeEmpty: true };
        return isAlone && OfPortals.Contains(rows) ? [RowMessages.RoundRowCount(data.Name, rows)] : [];
    }
}

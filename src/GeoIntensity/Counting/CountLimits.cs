using GeoIntensity.Messages;

namespace GeoIntensity.Counting;

/// <summary>How large a count may be.</summary>
internal static class CountLimits
{
    public const int MostGroups = 1000;

    /// <summary>The most memory for the compact counts of all groups.</summary>
    public const long MostBytes = 2_000_000_000;

    /// <summary>The most cells × periods, as one group at a time is laid out in full: 5 million cells by 52 weeks.</summary>
    private const long MostCounts = 260_000_000;

    /// <summary>The most cells × groups, each of which becomes a feature: 5 million cells in ten groups.</summary>
    private const long MostFeatures = 50_000_000;

    public static void Require(int cells, int periods, int groups)
    {
        if ((long)cells * groups > MostFeatures)
        {
            throw CountingMessages.TooManyFeatures(cells, groups, MostFeatures);
        }

        if ((long)cells * periods > MostCounts)
        {
            throw CountingMessages.TooManyCounts(cells, periods, MostCounts);
        }
    }
}

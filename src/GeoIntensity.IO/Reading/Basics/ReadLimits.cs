using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading;

/// <summary>Sizes above real use, past which an input is refused before it can exhaust memory or disk.</summary>
internal static class ReadLimits
{
    /// <summary>One row or feature, and so any field. A boundary of three million vertices fits as text.</summary>
    public const int RowBytes = 128 << 20;

    public const int Columns = 20_000;

    /// <summary>Levels of JSON, XML or geometry collections.</summary>
    public const int Nesting = 64;

    /// <summary>Archives inside archives.</summary>
    public const int ArchiveDepth = 3;

    public const int ArchiveMembers = 10_000;

    /// <summary>One unpacked Parquet page, and a raster that has to be held in memory.</summary>
    public const int BlockBytes = 1 << 30;

    /// <summary>The values of one Parquet page, which are held in memory at once.</summary>
    public const int PageValues = 64 << 20;

    public const int ExpansionRatio = 500;

    public const long FreeExpansionBytes = 256L << 20;

    /// <summary>How many bytes a file of the given size may unpack to.</summary>
    public static long Expansion(long fileBytes) => Math.Max(FreeExpansionBytes, ExpansionRatio * fileBytes);

    /// <summary>The steps that a query may take in a database of this size. A table needs about one a byte.</summary>
    public static long QuerySteps(long fileBytes) => Math.Max(20_000_000, 250 * fileBytes);

    public static GeoIntensityException RowTooLong(Sentence place) => FileMessages.RowTooLong(place, RowBytes >> 20);

    public static GeoIntensityException TooManyColumns(Sentence place) => FileMessages.TooManyColumns(place, Columns);

    public static GeoIntensityException ExpandsTooFar(string name) => FileMessages.ExpandsTooFar(name, ExpansionRatio);
}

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

    /// <summary>The polygons of a grid.</summary>
    public const int GridCells = 1_000_000;

    /// <summary>The values of one Parquet column that are held in memory at once.</summary>
    public const int RowGroupRows = 64 << 20;

    public const int ExpansionRatio = 500;

    public const long FreeExpansionBytes = 256L << 20;

    /// <summary>How many bytes a file of the given size may unpack to.</summary>
    public static long Expansion(long fileBytes) => Math.Max(FreeExpansionBytes, ExpansionRatio * fileBytes);
}

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>What a file is opened for.</summary>
internal enum Purpose
{
    Events,

    /// <summary>Events that name their cell, and need no locations.</summary>
    Rows,

    Polygons,

    /// <summary>Lines that may enclose an area.</summary>
    Outlines,

    /// <summary>Points, lines and polygons alike.</summary>
    Features,

    /// <summary>Polygons, or else points.</summary>
    Either,

    /// <summary>Whatever it has, to be described.</summary>
    Any,
}

/// <summary>Where a table keeps its locations.</summary>
internal abstract record LocationPlan
{
    public virtual int[] Columns => [];

    /// <summary>No locations, as where rows name their cell.</summary>
    public sealed record None : LocationPlan;

    /// <summary>The format's own geometry.</summary>
    public sealed record Native : LocationPlan;

    /// <summary>Two columns of coordinates.</summary>
    public sealed record AxisColumns(int X, int Y) : LocationPlan
    {
        public override int[] Columns => [X, Y];
    }

    /// <summary>One column of pairs, such as <c>(45.5, -122.6)</c>.</summary>
    public sealed record Pairs(int Column, bool XFirst) : LocationPlan
    {
        public override int[] Columns => [Column];
    }

    /// <summary>One column of WKT, hexadecimal WKB or GeoJSON, with the EPSG code that extended WKT or WKB gives.</summary>
    public sealed record Shapes(int Column, int? EpsgCode) : LocationPlan
    {
        public override int[] Columns => [Column];
    }
}

using System.Globalization;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Detection;

/// <summary>A table that suits a purpose, with where its locations are.</summary>
/// <param name="Layer">Its name within the file; empty for a file's only table.</param>
/// <param name="Data">The table.</param>
/// <param name="Plan">Its locations.</param>
internal sealed record LocatedTable(string Layer, Dataset Data, LocationPlan Plan)
{
    /// <summary>Columns beside a geometry may be in any system, so the file's does not cover them.</summary>
    private IReadOnlyList<string> Definitions => Plan switch
    {
        LocationPlan.None => [],
        { Columns: [var first, ..] } when Layout.ColumnCrs.TryGetValue(Data.Columns[first], out var own) => own,
        LocationPlan.Shapes { EpsgCode: { } code } => [string.Create(CultureInfo.InvariantCulture, $"EPSG:{code}")],
        LocationPlan.Native => Layout.Crs,
        _ => Layout.HasGeometry || Layout.ColumnCrs.Count > 0 ? [] : Layout.Crs,
    };

    private TableLayout Layout => Data.Table.Layout;

    /// <summary>The user's system, or else the file's.</summary>
    public CoordinateSystem? ResolveCrs(OptionMention option) =>
        Data.Options.Crs ?? StatedCrs.Parse(Data.Name, Definitions, option);
}

using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Catalog;

/// <summary>The known datums and their shifts to WGS 84.</summary>
internal static class DatumCatalog
{
    private static readonly Table Datums = new("datums");
    private static readonly Table Spellings = new("datum-names");
    private static readonly Table Shifts = new("shifts");

    public static Datum? Find(string id)
    {
        if (Datums.Row(id) is not { } row)
        {
            return null;
        }

        var ellipsoid = new Ellipsoid(Table.Number(row[5]), Table.Number(row[6]));
        return new Datum(id, new(row[1], row[2]), ellipsoid, new(row[3], row[4]), row[7], Table.Number(row[8]));
    }

    /// <summary>The datums that go by this name in any dialect, or have a geographic system that does.</summary>
    public static IEnumerable<Datum> Named(string name) =>
        Spellings.RowsStarting(Names.Key(name)).Select(row => Find(row[1])!);

    public static List<PublishedShift> ShiftsOf(Datum datum) =>
        datum.Id is null ? [] : [.. Shifts.RowsStarting(datum.Id).Select(ReadShift)];

    private static PublishedShift ReadShift(string[] row)
    {
        double? accuracy = row[2].Length == 0 ? null : Table.Number(row[2]);
        var helmert = row[4].Length == 0 ? null : Helmert.Of(Table.Numbers(row[4]));
        double[] seconds = row[5].Length == 0 ? [0, 0] : Table.Numbers(row[5]);
        return new PublishedShift(row[1], accuracy, GeoBox.Of(Table.Numbers(row[3])), helmert)
        {
            Offset = (double.DegreesToRadians(seconds[0] / 3600), double.DegreesToRadians(seconds[1] / 3600)),
            Ellipsoid = row[6].Length == 0 ? null : Ellipsoid.Wgs84,
            IsOffshore = row[7].Length > 0,
        };
    }
}

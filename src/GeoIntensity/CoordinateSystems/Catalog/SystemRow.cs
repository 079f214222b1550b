using GeoIntensity.CoordinateSystems.Projections;

namespace GeoIntensity.CoordinateSystems.Catalog;

/// <summary>An entry of the tables of geographic and projected systems, parsed only as far as it is asked.</summary>
internal sealed class SystemRow(string[] fields)
{
    private const int GeographicFields = 8;

    private static readonly Table Geographic = new("geographic");
    private static readonly Table Projected = new("projected");

    public static IEnumerable<SystemRow> All => Holding("\nE", isProjected: false).Concat(Holding("\nE", isProjected: true));

    /// <summary>Such as <c>EPSG:2913</c>.</summary>
    public string Id => fields[0];

    public bool IsEpsg => Id.StartsWith("EPSG", StringComparison.Ordinal);

    public string DatumId => fields[1];

    public Names Name => new(fields[2], fields[3]);

    /// <summary>Metres, or for a geographic system degrees, in one unit.</summary>
    public double Unit => Table.Number(fields[4]);

    public Axes? Axes => Definition.AxesOf(fields[5]);

    public GeoBox AreaOfUse => GeoBox.Of(Table.Numbers(fields[6]));

    public bool IsDeprecated => fields[7].Length > 0;

    public bool IsProjected => fields.Length > GeographicFields;

    public GeographicBase Base => IsProjected
        ? FindGeographic(fields[8])!.Base
        : new(Id, Name, DatumCatalog.Find(DatumId)!, Unit, Axes ?? CoordinateSystems.Axes.NorthEast);

    /// <summary>The projection's name; or the whole system's WKT, where there are no <see cref="Parameters"/>.</summary>
    public string Method => fields[9];

    public ProjectionParameters? Parameters => fields[10].Length == 0 ? null : new(Table.Numbers(fields[10]));

    public static SystemRow? FindGeographic(string? id) => id is not null && Geographic.Row(id) is { } row ? new(row) : null;

    public static SystemRow? FindProjected(string? id) => id is not null && Projected.Row(id) is { } row ? new(row) : null;

    public static SystemRow? Find(string? id) => FindGeographic(id) ?? FindProjected(id);

    public static IEnumerable<SystemRow> OnDatum(string id, bool isProjected) => Holding($"\t{id}\t", isProjected);

    /// <summary>The entries that go by a name, however its dialect punctuates it.</summary>
    public static IEnumerable<SystemRow> Named(string name, bool isProjected)
    {
        var firstWord = string.Concat(name.TakeWhile(char.IsAsciiLetterOrDigit));
        return firstWord.Length == 0 ? [] : Holding($"\t{firstWord}", isProjected).Where(row => row.Name.Matches(name));
    }

    private static IEnumerable<SystemRow> Holding(string text, bool isProjected) =>
        (isProjected ? Projected : Geographic).RowsHolding(text).Select(row => new SystemRow(row));
}

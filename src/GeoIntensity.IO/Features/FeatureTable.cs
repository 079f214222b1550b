using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using NetTopologySuite.Features;

namespace GeoIntensity.IO.Features;

/// <summary>Features in memory as a table, so that they are read by the same rules as a file.</summary>
internal sealed class FeatureTable : ITable
{
    private readonly IFeature[] features;

    public FeatureTable(IEnumerable<IFeature> features, string name)
    {
        this.features = [.. features];
        var attributes = this.features.Select(feature => feature.Attributes).OfType<IAttributesTable>();
        string[] columns = [.. attributes.SelectMany(table => table.GetNames()).Distinct(StringComparer.Ordinal)];
        var onLocalClock = columns.Where(column =>
            attributes.Any(table => table.GetOptionalValue(column) is DateTime { Kind: DateTimeKind.Local }));
        Layout = new TableLayout("features", columns)
        {
            HasGeometry = true,
            Notes = [.. onLocalClock.Select(column => FeatureMessages.OnThisMachinesClock(name, column))],
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan)
    {
        var row = new Row(scan.Notes);
        var columns = Layout.Columns;
        for (int index = 0; index < features.Length; index++)
        {
            row.Start(index + 1, columns.Count);
            for (int column = 0; column < columns.Count; column++)
            {
                row.SetValue(column, features[index].Attributes?.GetOptionalValue(columns[column]));
            }

            row.ReadGeometry(features[index], feature => feature.Geometry);
            yield return row;
        }
    }
}

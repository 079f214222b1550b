using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>Lists of hot spots, alerts or sites, whose names show them on the map.</summary>
internal static class FeatureTables
{
    /// <summary>A row for each feature, with its number and name before the columns. Nothing where there are none.</summary>
    /// <typeparam name="T">What the columns read.</typeparam>
    /// <param name="html">The page.</param>
    /// <param name="heading">The heading of the names, such as "Hot spot".</param>
    /// <param name="features">All the features on the layer's map, in their order.</param>
    /// <param name="items">Item i describes feature i. Features after the last item get no row.</param>
    /// <param name="columns">A null column is left out.</param>
    public static void FeatureTable<T>(
        this Markup html, string heading, IReadOnlyList<MapFeature> features, IReadOnlyList<T> items, params Column<T>?[] columns)
    {
        void WriteName(Markup row, int index)
        {
            using (row.Open("th", ("scope", "row"), ("class", "name")))
            {
                row.FeatureLink(index, features[index].Name);
            }
        }

        Column<int> ByIndex(Column<T> column) => new(column.WriteHeading, (row, index) => column.WriteCell(row, items[index]));

        if (items.Count > 0)
        {
            Column<int> number = new("No.", index => features[index].Number, "number");
            Column<int> name = new(heading, WriteName, "name");
            var figures = columns.OfType<Column<T>>().Select(ByIndex);
            html.Table("places features", Enumerable.Range(0, items.Count), [number, name, .. figures]);
        }
    }

    /// <summary>Text that shows the layer's feature with this index on the map.</summary>
    public static void FeatureLink(this Markup html, int index, string text) => html.MapLink("feature", index, text);
}

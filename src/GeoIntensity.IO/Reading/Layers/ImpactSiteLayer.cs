using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Layers;

/// <summary>Treated sites, with their names and first days.</summary>
internal static class ImpactSiteLayer
{
    public static ShapeLayer Read(OpenedFile file, string? idField, string? atField)
    {
        var reading = Choose(file, atField ?? idField);
        var data = reading.Data;
        data.Table.FindLateColumns(data.Cancellation);
        int? idColumn = idField is null ? null : data.Column(idField, ImpactSiteMessages.TreatedId);
        int? atColumn = atField is null ? null : data.Column(atField, ImpactSiteMessages.AtField);
        var dates = atColumn is null ? null : new DateColumn(data, atColumn.Value, new DateRules());
        int[] nameColumns = idColumn is null ? [.. reading.Attributes.Where(column => column != atColumn)] : [];
        var names = nameColumns.Select(column => new AttributeColumn(data, column)).ToList();
        int vagueDates = 0;

        Shape Described(Row row, Shape shape)
        {
            names.ForEach(name => name.Add(row));
            string? id = idColumn is null ? null : row.Text(idColumn.Value);
            if (id?.Length == 0)
            {
                throw ImpactSiteMessages.NoId(data.Name, data.At(row.Number), idField!);
            }

            if (dates is null)
            {
                return shape with { Id = id };
            }

            var days = dates.Read(row) ?? throw ImpactSiteMessages.NoDate(data.Name, data.Cited(row, atColumn!.Value), atField!);
            vagueDates += days.Days > 1 ? 1 : 0;
            return shape with { Id = id, Attributes = [new(atField!, days.First)] };
        }

        var layer =
            reading.Read([.. nameColumns, .. new[] { idColumn, atColumn }.OfType<int>()], Described, ImpactSiteMessages.Where);
        var chosen = ZoneLayer.NameField(names.FindAll(name => name.Texts.Distinct().Count() == name.Texts.Count));
        Diagnostic?[] notes =
        [
            chosen is null ? null : ImpactSiteMessages.NamedBy(chosen.Name),
            vagueDates > 0 ? ImpactSiteMessages.VagueDates(vagueDates, atField!) : null,
        ];
        return layer with
        {
            Shapes = chosen is null
                ? layer.Shapes
                : [.. layer.Shapes.Zip(chosen.Texts, (shape, name) => shape with { Id = name })],
            Diagnostics = [.. layer.Diagnostics, .. notes.OfType<Diagnostic>()],
        };
    }

    /// <summary>The file's one layer; or among several, the one of polygons.</summary>
    private static LayerReading Choose(OpenedFile file, string? column)
    {
        try
        {
            return new LayerReading(file, Purpose.Features, column);
        }
        catch (GeoIntensityException fault)
        {
            try
            {
                return LayerReading.OfArea(file);
            }
            catch (GeoIntensityException)
            {
                throw new GeoIntensityException(fault.Diagnostic, fault.Kind, fault.InnerException);
            }
        }
    }
}

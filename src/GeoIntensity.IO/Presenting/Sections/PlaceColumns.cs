using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>A place in a list.</summary>
/// <param name="Index">Its position among the layer's cells or zones.</param>
/// <param name="Cell">The cell, street or zone.</param>
/// <param name="Number">Its number on the map, if it has one.</param>
internal sealed record PlaceRow(int Index, CellResult Cell, int Number = 0);

/// <summary>The columns that name a cell or street, and those of its figures.</summary>
internal sealed class PlaceColumns(ResultView view, Scene scene, CellLayer layer)
{
    private readonly PlaceNames names = new(layer);

    /// <summary>Where it is, in columns of their own, so that a spreadsheet gets them apart from the name.</summary>
    public Column<PlaceRow>?[] Whereabouts =>
    [
        new("Id", row => row.Cell.Id, "text wide"),
        layer.Crs.IsLocal ? null : new("Latitude, longitude", row => scene.PositionOf(row.Index) ?? "", "text wide"),
    ];

    /// <summary>Null where no row has the figure. A figure with an arrow takes the arrow's colour.</summary>
    public static Column<PlaceRow>? Of(PlaceFigure figure, IEnumerable<PlaceRow> rows, string? kind = null)
    {
        void Write(Markup html, PlaceRow row)
        {
            string text = figure.Of(row.Cell) ?? Words.Nothing;
            string? direction = text switch { ['↑', ..] => "rising", ['↓', ..] => "falling", _ => null };
            html.Text("td", text, ("class", direction is null ? kind : $"{kind} {direction}".TrimStart()));
        }

        return rows.Any(row => figure.Of(row.Cell) is not null) ? new(figure.Name, Write, kind) : null;
    }

    /// <param name="heading">Such as "Junction".</param>
    /// <param name="period">Which held-out period the map is to show with it, from the latest.</param>
    public Column<PlaceRow> Name(string heading, int? period = null)
    {
        void Write(Markup html, PlaceRow row)
        {
            using (html.Open("th", ("scope", "row"), ("class", "name")))
            {
                html.MapLink("cell", row.Index, NameOf(row), period);
            }
        }

        return new(heading, Write, "name");
    }

    private string NameOf(PlaceRow row)
    {
        var cell = row.Cell;
        string? street = view.IsStreets ? scene.PlaceOf(row.Index) : cell.Place;
        string? place = street ?? (scene.LandmarkNear(row.Index) is { } near ? "Near " + near : null);
        return (place, cell.Zone, cell.Street) switch
        {
            (not null, _, not null) => place,
            (not null, _, _) => names.OfCell(cell with { Place = place })!,
            (_, null, null) => $"Cell {cell.Id}",
            _ => names.KindOf(cell, view.Result.Run),
        };
    }
}

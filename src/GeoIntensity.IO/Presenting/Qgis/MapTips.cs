using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>What QGIS shows under the pointer.</summary>
internal static class MapTips
{
    /// <summary>HTML such as "4 to 11 next month, 80% interval", with a few lines under it.</summary>
    public static string Of(ResultView view, LayerTable table)
    {
        string LineOf(string field, string before) =>
            table.Has(field) ? $"[% coalesce('{before}' || {AsText(field)}, '') %]" : "";

        string kind = table.Kind is LayerKind.Cells or LayerKind.Series && !view.IsStreets ? "Cell " : "";
        string place = $"{kind}[% {AsText("cell_id")} %]{LineOf("place", ", ")}"
            + (table.Kind == LayerKind.Zones ? "" : LineOf("zone", ", "))
            + LineOf("group_name", ", ");
        return table.Kind switch
        {
            LayerKind.Series => $"<b>[% \"count\" %] {Plain(view.Noun)}</b><br>{place}",
            LayerKind.Impact => $"<b>[% \"actual\" %] {Plain(view.Noun)}</b> against [% \"low\" %] to [% \"high\" %] "
                + $"without the intervention<br>{place}",
            LayerKind.Sites or LayerKind.HotSpots or LayerKind.Alerts => AllFields(table),
            _ when table.Has("low") => $"{Forecast(view, table)}<br>{place}",
            _ => place,
        };
    }

    /// <summary>The feature's name, and a line for each of its figures that has a value.</summary>
    private static string AllFields(LayerTable table)
    {
        static string LineOf(Field field)
        {
            string value = field.Type switch
            {
                FieldType.Real => $"round(\"{field.Name}\", if(abs(\"{field.Name}\") < 10, 2, 1))",
                FieldType.Date => $"format_date(\"{field.Name}\", 'yyyy-MM-dd')",
                _ => AsText(field.Name),
            };
            return $"[% coalesce({QgisExpressions.Literal($"<br>{Plain(field.Alias)}: ")} || {value}, '') %]";
        }

        string name = table.Has("place") ? "place" : "cell_id";
        string[] unlisted = [name, "cell_id", "center_x", "center_y"];
        var figures = table.Fields.Where(field => !field.IsUsers && !unlisted.Contains(field.Name));
        return $"<b>[% {AsText(name)} %]</b>{string.Concat(figures.Select(LineOf))}";
    }

    private static string Forecast(ResultView view, LayerTable table)
    {
        const string Rounded = MapStyles.RoundedExpected;
        const string Percent = "if(\"chance\" > 0.99, 'over 99', if(\"chance\" < 0.01, 'under 1', round(100 * \"chance\")))";
        string dates = view.When == view.During ? "" : " " + view.During;
        string atLeast = CellFields.AtLeast(view.Result);
        string range = $"[% \"low\" %] to [% \"high\" %][% if(\"capped\" = 1, ' or more', '') %]";
        string chance = $"[% coalesce('<br>Chance of {atLeast} or more: ' || {Percent} || '%', '') %]";
        string figures = table.Kind == LayerKind.Cells && RareEvents.AreIn(table.Layers[0])
            ? $"<b>[% {Rounded} %] expected {view.During}</b>{chance}<br>{view.Coverage} interval: {range}"
                + "[% coalesce('<br>Recorded so far: ' || \"count\", '') %]"
            : $"<b>{range} {Plain(view.When)}, {view.Coverage} interval</b>"
                + $"[% coalesce('<br>About ' || {Rounded} || ' expected{dates}', '') %]{chance}";
        return figures
            + (table.Has("harm") ? "[% coalesce('<br>Expected harm: ' || round(\"harm\", 2), '') %]" : "")
            + (table.Has("actual") ? "[% coalesce('<br>Actual count: ' || \"actual\", '') %]" : "")
            + $"[% if(\"observed\" = 0, '<br>{Words.Unobserved}', '') %]";
    }

    private static string AsText(string field) => $"replace(replace(\"{field}\", '&', '&amp;'), '<', '&lt;')";

    /// <summary>Users' text in a map tip, where "[%" would start an expression and "%]" end one.</summary>
    private static string Plain(string text) => Markup.Escape(text)
        .Replace("[", "&#91;", StringComparison.Ordinal)
        .Replace("]", "&#93;", StringComparison.Ordinal);
}

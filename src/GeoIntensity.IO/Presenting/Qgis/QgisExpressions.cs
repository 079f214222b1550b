using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>Text in QGIS's expression language.</summary>
internal static class QgisExpressions
{
    /// <summary>Matches what <see cref="MapStyle.ClassOf"/> does.</summary>
    public static string Filter(string value, StyleClass entry, bool isLowest) => entry switch
    {
        { IsNull: true } => $"{value} IS NULL",
        { IsExact: true } => $"{value} = {Numbers.Exact(entry.UpTo)}",
        _ when isLowest => $"{value} <= {Numbers.Exact(entry.UpTo)}",
        _ => $"{value} > {Numbers.Exact(entry.From)} AND {value} <= {Numbers.Exact(entry.UpTo)}",
    };

    public static string Literal(string text) => "'" + string.Concat(text.Select(c => c switch
    {
        '\'' => "''",
        '\\' => @"\\",
        < ' ' => $"' || char({Numbers.Exact(c)}) || '",
        _ => c.ToString(),
    })) + "'";

    public static string Column(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>HTML such as "4 to 11 next month, 80% interval", with a few lines under it.</summary>
    public static string MapTip(ResultView view, LayerTable table)
    {
        string LineOf(string field, string before) =>
            table.Has(field) ? $"[% coalesce('{before}' || {AsText(field)}, '') %]" : "";

        string kind = table.Kind is LayerKind.Cells or LayerKind.Series ? "Cell " : "";
        string place = $"{kind}[% {AsText("cell_id")} %]{LineOf("place", ", ")}"
            + (table.Kind == LayerKind.Zones ? "" : LineOf("zone", ", "))
            + LineOf("group_name", ", ");
        return table.Kind switch
        {
            LayerKind.Series => $"<b>[% \"count\" %] {Plain(view.Noun)}</b><br>{place}",
            LayerKind.Impact => $"<b>[% \"actual\" %] {Plain(view.Noun)}</b> against [% \"low\" %] to [% \"high\" %] "
                + $"without the intervention<br>{place}",
            _ when table.Has("low") => $"{Forecast(view, table)}<br>{place}",
            _ => place,
        };
    }

    private static string Forecast(ResultView view, LayerTable table)
    {
        const string Rounded = "round(\"expected\", if(\"expected\" < 1, 2, if(\"expected\" < 100, 1, 0)))";
        const string Percent = "if(\"chance\" > 0.99, 'over 99', if(\"chance\" < 0.01, 'under 1', round(100 * \"chance\")))";
        string dates = view.When == view.During ? "" : " " + view.During;
        string atLeast = CellFields.AtLeast(view.Result);
        return $"<b>[% \"low\" %] to [% \"high\" %][% if(\"capped\" = 1, ' or more', '') %] "
            + $"{Plain(view.When)}, {view.Coverage} interval</b>"
            + $"[% coalesce('<br>About ' || {Rounded} || ' expected{dates}', '') %]"
            + (table.Has("chance") ? $"[% coalesce('<br>Chance of {atLeast} or more: ' || {Percent} || '%', '') %]" : "")
            + (table.Has("actual") ? "[% coalesce('<br>Actual count: ' || \"actual\", '') %]" : "")
            + $"[% if(\"observed\" = 0, '<br>{Words.Unobserved}', '') %]";
    }

    private static string AsText(string field) => $"replace(replace(\"{field}\", '&', '&amp;'), '<', '&lt;')";

    /// <summary>Users' text in a map tip, where "[%" would start an expression.</summary>
    private static string Plain(string text) => Markup.Escape(text).Replace("[", "&#91;", StringComparison.Ordinal);
}

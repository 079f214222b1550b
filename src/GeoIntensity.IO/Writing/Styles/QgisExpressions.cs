using GeoIntensity.IO.Writing.Drawing;
using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>Text in QGIS's expression language.</summary>
internal static class QgisExpressions
{
    /// <summary>Matches what <see cref="StyleClass.Holds"/> does.</summary>
    public static string Filter(string field, StyleClass entry)
    {
        string column = $"\"{field}\"";
        string lower = double.IsFinite(entry.From) ? $"{column} {(entry.IsExact ? "=" : entry.IsOpen ? ">" : ">=")} {Numbers.Exact(entry.From)}" : $"{column} IS NOT NULL";
        return entry.IsNull ? $"{column} IS NULL" : double.IsFinite(entry.Below) ? $"{lower} AND {column} < {Numbers.Exact(entry.Below)}" : lower;
    }

    public static string Literal(string text) => "'" + string.Concat(text.Select(c => c switch
    {
        '\'' => "''",
        '\\' => @"\\",
        < ' ' => $"' || char({Numbers.Exact(c)}) || '",
        _ => c.ToString(),
    })) + "'";

    /// <summary>HTML such as "4 to 11 next month, 80% interval", with a few lines under it.</summary>
    public static string MapTip(AnalysisResult result, List<Field> fields)
    {
        bool Has(string name) => fields.Exists(field => field.Name == name);
        static string AsText(string field) => $"[% replace(replace(\"{field}\", '&', '&amp;'), '<', '&lt;') %]";

        string cell = $"Cell {AsText("cell_id")}" + (Has("group_name") ? $", {AsText("group_name")}" : "");
        if (!Has("low"))
        {
            return cell;
        }

        string dates = result.Predicts is { } span && !Has("actual") ? " " + Words.During(span) : "";
        return $"<b>[% \"low\" %] to [% \"high\" %][% if(\"capped\" = 1, ' or more', '') %] {Markup.Escape(Words.When(result))}, {Words.Coverage(result)} interval</b>"
            + $"[% coalesce('<br>About ' || round(\"expected\", if(\"expected\" < 1, 2, if(\"expected\" < 100, 1, 0))) || ' expected{dates}', '') %]"
            + (Has("actual") ? "[% coalesce('<br>Actual count: ' || \"actual\", '') %]" : "")
            + $"[% if(\"observed\" = 0, '<br>{Words.Unobserved}', '') %]<br>{cell}";
    }
}

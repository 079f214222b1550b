using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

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
}

using System.Buffers;

namespace GeoIntensity.IO.Tabulating;

/// <summary>Writes text so that it stays text in a CSV file.</summary>
internal static class CsvText
{
    /// <summary>The longest text that a cell of Excel holds.</summary>
    public const int MostCharactersInExcel = 32_767;

    /// <summary>Semicolons and tabs too: a spreadsheet that splits on them must not find a formula after one.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly SearchValues<char> Numeric = SearchValues.Create("0123456789.");

    public static string Escape(string text)
    {
        if (LooksLikeFormula(text))
        {
            text = "'" + text;
        }

        bool quoted = text.AsSpan().ContainsAny(NeedQuotes);
        return quoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>A signed number can run nothing, and as an id it has to keep its spelling for joins.</summary>
    public static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart(' ') switch
    {
        ['=' or '@' or '\t' or '\r' or '\n', ..] => true,
        ['+' or '-', .. var rest] => rest.ContainsAnyExcept(Numeric),
        _ => false,
    };
}

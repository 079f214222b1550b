using System.Text;

namespace GeoIntensity.CoordinateSystems;

/// <summary>What EPSG and Esri call one thing.</summary>
/// <param name="Official">EPSG's name, or the only one.</param>
/// <param name="Esri">Empty where Esri has none.</param>
internal sealed record Names(string Official, string Esri = "")
{
    /// <summary>A name without case, punctuation and Esri's prefixes, so that dialects compare equal. CH1903+ is not CH1903.</summary>
    public static string Key(string name)
    {
        var start = name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? 2 : name.StartsWith("GCS_", StringComparison.OrdinalIgnoreCase) ? 4 : 0;
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.AsSpan(start))
        {
            if (char.IsAsciiLetterOrDigit(letter) || letter == '+')
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>A name as WKT 1 spells datums, and Esri everything.</summary>
    public static string Underscored(string name) =>
        string.Join('_', string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '+' ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public bool Matches(string name) => Key(name) == Key(Official) || (Esri.Length > 0 && Key(name) == Key(Esri));

    public string EsriOrMadeUp(string prefix = "") =>
        Esri.Length > 0 ? Esri : Official.StartsWith(prefix, StringComparison.Ordinal) ? Underscored(Official) : prefix + Underscored(Official);
}

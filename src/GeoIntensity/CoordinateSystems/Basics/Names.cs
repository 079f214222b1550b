using System.Text;

namespace GeoIntensity.CoordinateSystems;

/// <summary>What EPSG and Esri call one thing.</summary>
/// <param name="Official">EPSG's name, or the only one.</param>
/// <param name="Esri">Empty where Esri has none.</param>
internal sealed record Names(string Official, string Esri = "")
{
    private static readonly string[] EsriPrefixes = ["D_", "GCS_"];

    /// <summary>
    /// A name without case, punctuation and Esri's prefixes, as dialects agree on it. CH1903+ is not CH1903.
    /// </summary>
    public static string Key(string name)
    {
        var prefix = Array.Find(EsriPrefixes, prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.AsSpan(prefix?.Length ?? 0))
        {
            if (char.IsAsciiLetterOrDigit(letter) || letter == '+')
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    /// <summary>A name as WKT 1 spells datums, and Esri everything.</summary>
    public static string Underscored(string name)
    {
        var spaced = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '+' ? c : ' '));
        return string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    public bool Matches(string name) => Key(name) == Key(Official) || (Esri.Length > 0 && Key(name) == Key(Esri));

    public string EsriOrMadeUp(string prefix = "")
    {
        if (Esri.Length > 0)
        {
            return Esri;
        }

        return (Official.StartsWith(prefix, StringComparison.Ordinal) ? "" : prefix) + Underscored(Official);
    }
}

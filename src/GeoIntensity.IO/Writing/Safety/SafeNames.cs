using System.Globalization;
using System.Text;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Makes any text fit to be part of a file or layer name, on every system.</summary>
internal static class SafeNames
{
    private const int MaxUtf8Bytes = 100;

    /// <summary>One name per text, all different even where letter case and the spelling of accents are ignored.</summary>
    public static string[] For(IReadOnlyList<string> texts)
    {
        string[] names = [.. texts.Select(Clean)];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

        // A text that needed no change has first claim to its name. The others add a hash, which stays the same from run to run.
        foreach (int i in Enumerable.Range(0, names.Length).OrderBy(i => names[i] != texts[i]).ToList())
        {
            while (!taken.Add(Folded(names[i])))
            {
                names[i] += "-" + Hash(texts[i]);
            }
        }

        return names;
    }

    /// <summary>FNV-1a, as eight hexadecimal digits.</summary>
    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, c) => unchecked((hash ^ c) * 16777619)).ToString("x8", CultureInfo.InvariantCulture);

    private static string Clean(string text)
    {
        var name = new StringBuilder();
        int bytes = 0;
        foreach (var rune in text.Trim().EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= MaxUtf8Bytes))
        {
            bool plain = Rune.IsLetterOrDigit(rune) || IsMark(Rune.GetUnicodeCategory(rune)) || rune.Value is ' ' or '-' or '+' or '(' or ')';
            name.Append(plain ? rune.ToString() : "_");
        }

        // A leading hyphen would read as an option on a command line.
        string cleaned = name.ToString().TrimEnd();
        return cleaned.Length == 0 ? "blank" : cleaned[0] == '-' || IsWindowsDevice(cleaned.ToUpperInvariant()) ? "_" + cleaned : cleaned;
    }

    private static bool IsMark(UnicodeCategory category) => category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static bool IsWindowsDevice(string name) =>
        name is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];

    private static string Folded(string name) => Ascii.IsValid(name) ? name : name.Normalize();
}

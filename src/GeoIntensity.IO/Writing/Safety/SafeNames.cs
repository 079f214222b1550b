using System.Globalization;
using System.Text;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Makes any text fit to be part of a file or layer name, on every system.</summary>
internal static class SafeNames
{
    private const int MaxUtf8Bytes = 100;

    /// <summary>One name per text, all different even where letter case and the spelling of accents are ignored.</summary>
    public static string[] For(IReadOnlyList<string> texts)
    {
        string[] names = [.. texts.Select(Clean)];
        var outlines = names.CountBy(Outline).ToDictionary();
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);

        // A text that needed no change has first claim to its name. The others add a hash, the same in every run.
        foreach (int i in Enumerable.Range(0, names.Length).OrderBy(i => names[i] != texts[i]).ToList())
        {
            bool mayClash = names[i].Any(HasOtherSpelling) && outlines[Outline(names[i])] > 1;
            while (mayClash || !taken.Add(Folded(names[i])))
            {
                names[i] += "-" + Hash(texts[i]);
                mayClash = false;
            }
        }

        return names;
    }

    /// <summary>The name of the zones or sites beside a layer. Where a group has that name, they get a number.</summary>
    public static string Beside(string layer, LayerKind kind, Func<string, bool> isTaken)
    {
        string wanted = $"{layer}_{kind.ToString().ToLowerInvariant()}";
        string name = wanted;
        for (int number = 2; isTaken(name); number++)
        {
            name = string.Create(CultureInfo.InvariantCulture, $"{wanted}_{number}");
        }

        return name;
    }

    /// <summary>FNV-1a, as eight hexadecimal digits.</summary>
    public static string Hash(string text) => text
        .Aggregate(2166136261, (hash, c) => unchecked((hash ^ c) * 16777619))
        .ToString("x8", CultureInfo.InvariantCulture);

    private static string Clean(string text)
    {
        var name = new StringBuilder();
        int bytes = 0;
        var runes = text.Trim().EnumerateRunes();
        foreach (var rune in runes.TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= MaxUtf8Bytes))
        {
            name.Append(IsPlain(rune) ? rune.ToString() : "_");
        }

        string cleaned = name.ToString().TrimEnd();
        if (cleaned.Length == 0)
        {
            return "blank";
        }

        // A leading hyphen would read as an option on a command line.
        return cleaned[0] == '-' || IsWindowsDevice(cleaned.ToUpperInvariant()) ? "_" + cleaned : cleaned;
    }

    private static bool IsPlain(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
        || rune.Value is ' ' or '-' or '+' or '(' or ')';

    private static bool IsWindowsDevice(string name) => name
        is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];

    /// <summary>Spells out what macOS takes for plain letters: the sharp s and the Kelvin sign.</summary>
    private static string Folded(string name) => name
        .Replace("\u00DF", "ss", StringComparison.Ordinal)
        .Replace("\u1E9E", "ss", StringComparison.Ordinal)
        .Replace('\u212A', 'k');

    /// <summary>
    /// macOS takes a letter with a separate accent for the accented letter. The tool has no Unicode tables to join the
    /// two, so it doubts every name with such a character that another name's outline matches.
    /// </summary>
    private static bool HasOtherSpelling(char c) => IsAccent(c) || c
        is (>= '\u1100' and <= '\u11FF') // Hangul's separate letters
        or (>= '\u1F70' and <= '\u1FFF') // Greek with a second code for its accent
        or '\u2126' or '\u212B' // The ohm and the ångström
        or (>= '\uF900' and <= '\uFAFF'); // Ideographs that were encoded twice

    /// <summary>The marks that join a letter in Latin, Greek, Cyrillic, Arabic, Devanagari, Bengali and kana.</summary>
    private static bool IsAccent(char c) =>
        c is (>= '\u0300' and <= '\u036F') or (>= '\u0653' and <= '\u0655') or '\u093C' or '\u09BC' or '\u3099' or '\u309A';

    /// <summary>The name's unaccented ASCII, with one question mark for each run of anything else.</summary>
    private static string Outline(string name)
    {
        string folded = Folded(name);
        var outline = new StringBuilder();
        for (int i = 0; i < folded.Length; i++)
        {
            bool isAccented = i + 1 < folded.Length && IsAccent(folded[i + 1]);
            if (char.IsAscii(folded[i]) && !isAccented)
            {
                outline.Append(char.ToUpperInvariant(folded[i]));
            }
            else if (outline is not [.., '?'])
            {
                outline.Append('?');
            }
        }

        return outline.ToString();
    }
}

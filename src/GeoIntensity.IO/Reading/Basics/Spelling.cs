using System.Text;

namespace GeoIntensity.IO.Reading;

/// <summary>Compares words the same way in every locale, and without ICU, which the tool does not load.</summary>
internal static class Spelling
{
    // Three strings of one length: a letter, its base, and the combining accent that makes the difference.
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿāăąćĉċčďēĕėęěĝğġģĥĩīĭįĵķĺļľńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżžșț"
        + "άέήίόύώйё";

    private const string Bases = "aaaaaaceeeeiiiinooooouuuuyyaaaccccdeeeeegggghiiiijklllnnnooorrrssssttuuuuuuwyzzzst"
        + "αεηιουωие";

    private const string Accents =
        "\u0300\u0301\u0302\u0303\u0308\u030A\u0327\u0300\u0301\u0302\u0308\u0300\u0301\u0302\u0308\u0303\u0300"
        + "\u0301\u0302\u0303\u0308\u0300\u0301\u0302\u0308\u0301\u0308\u0304\u0306\u0328\u0301\u0302\u0307\u030C"
        + "\u030C\u0304\u0306\u0307\u0328\u030C\u0302\u0306\u0307\u0327\u0302\u0303\u0304\u0306\u0328\u0302\u0327"
        + "\u0301\u0327\u030C\u0301\u0327\u030C\u0304\u0306\u030B\u0301\u0327\u030C\u0301\u0302\u0327\u030C\u0327"
        + "\u030C\u0303\u0304\u0306\u030A\u030B\u0328\u0302\u0302\u0301\u0307\u030C\u0326\u0326\u0301\u0301\u0301"
        + "\u0301\u0301\u0301\u0301\u0306\u0308";

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords =
        new HashSet<string>(StringComparer.OrdinalIgnoreCase)
        {
            "", "NA", "N/A", "N.A.", "#N/A", "#NV", "<NA>", "NaN", "NaT", "NULL", "<Null>", "(null)", "\\N", "None", "nil",
            "ND", "N/D", "S/D", "k.A.", "-", "--", "\u2013", "\u2014", ".", "..", "?", "unknown", "missing", "sin dato",
            "#VALUE!", "#REF!", "#DIV/0!",
        }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether a trimmed text is one of the usual ways to say that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => MissingWords.Contains(text);

    /// <summary>A letter in lower case and without its accent.</summary>
    public static char Fold(char letter)
    {
        var lower = letter == 'İ' ? 'i' : char.ToLowerInvariant(letter);
        return lower switch
        {
            < '\u0080' => lower,
            'ı' => 'i',
            'ł' => 'l',
            'ø' => 'o',
            'đ' => 'd',
            _ => Accented.IndexOf(lower) is >= 0 and var index ? Bases[index] : lower,
        };
    }

    /// <summary>Only the letters and digits of a name, folded.</summary>
    public static string Key(string name) => string.Concat(Words(name));

    /// <summary>A name's folded words, split at punctuation, digits and capitals: <c>decimalLat_84</c> has three.</summary>
    public static List<string> Words(string name)
    {
        var words = new List<string>();
        var word = new StringBuilder();
        var previous = ' ';
        foreach (var letter in name + " ")
        {
            if (letter is >= '\u0300' and <= '\u036F')
            {
                continue;
            }

            var isBreak = !char.IsLetterOrDigit(letter)
                || char.IsDigit(letter) != char.IsDigit(previous)
                || (char.IsUpper(letter) && char.IsLower(previous));
            if (isBreak && word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(letter))
            {
                word.Append(Fold(letter));
            }

            previous = letter;
        }

        return words;
    }

    /// <summary>A value as it is compared: in lower case, with plain spaces, and accents kept but decomposed.</summary>
    public static string Comparable(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            var lower = letter switch
            {
                'İ' or 'ı' => 'i',
                _ when char.IsWhiteSpace(letter) => ' ',
                _ => char.ToLowerInvariant(letter),
            };
            if (Accented.IndexOf(lower) is >= 0 and var index)
            {
                result.Append(Bases[index]).Append(Accents[index]);
            }
            else
            {
                result.Append(lower);
            }
        }

        return result.ToString();
    }
}

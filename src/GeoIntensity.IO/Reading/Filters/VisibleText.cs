using System.Text;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>Gives texts that look the same one spelling.</summary>
internal static class VisibleText
{
    /// <summary>Soft hyphen, zero-width space, direction marks, word joiner and byte-order mark.</summary>
    private const string Invisible = "\u00AD\u200B\u200E\u200F\u2060\uFEFF";

    /// <summary>With accents joined to their letters, one plain space between words, and nothing invisible.</summary>
    public static string Of(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.Contains("  ", StringComparison.Ordinal))
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        foreach (var letter in text.Where(letter => !Invisible.Contains(letter)))
        {
            var previous = result.Length > 0 ? result[^1] : ' ';
            if (char.IsWhiteSpace(letter) && !char.IsControl(letter))
            {
                result.Append(previous == ' ' ? "" : " ");
            }
            else if (Accents.Join(previous, letter) is { } joined)
            {
                result[^1] = joined;
            }
            else
            {
                result.Append(letter);
            }
        }

        return result.ToString().TrimEnd(' ');
    }

    /// <summary>The form in which conditions compare it, which ignores case too.</summary>
    public static string Comparable(string text) => Of(Spelling.Comparable(Of(text)));
}

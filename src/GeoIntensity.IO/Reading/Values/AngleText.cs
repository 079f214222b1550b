using System.Globalization;

namespace GeoIntensity.IO.Reading.Values;

/// <summary>An angle written with degrees, minutes and seconds, or with a hemisphere.</summary>
/// <param name="Degrees">Its signed value.</param>
/// <param name="Hemisphere">N, S, E or W; zero if it names none.</param>
internal readonly record struct AngleText(double Degrees, char Hemisphere)
{
    private const string Separators = " °º˚'′’‘´\"″”“:dms";

    public bool IsLatitude => Hemisphere is 'N' or 'S';

    public bool IsLongitude => Hemisphere is 'E' or 'W';

    /// <summary>Reads forms such as <c>45°30'15.2"N</c>, <c>W 122 40.5</c>, <c>-45:30:15</c> and <c>122.67W</c>.</summary>
    /// <param name="text">Trimmed text.</param>
    /// <param name="letterO">What O stands for: west in Spanish and French, east in German; zero if unknown.</param>
    /// <param name="angle">The angle.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char letterO, out AngleText angle)
    {
        angle = default;
        if (text.Length is < 2 or > 64)
        {
            return false;
        }

        // In 45d30m15s the last letter is the seconds' unit.
        var hemisphere = text[^1] == 's' && text.Contains('m') ? '\0' : HemisphereOf(text[^1], letterO);
        if (hemisphere != '\0')
        {
            text = text[..^1];
        }
        else if ((hemisphere = HemisphereOf(text[0], letterO)) != '\0')
        {
            text = text[1..].TrimStart();
        }

        var sign = text.IsEmpty ? '\0' : NumberText.Plain(text[0]);
        if ((sign == '-' && hemisphere is 'N' or 'E') || !TrySum(sign is '-' or '+' ? text[1..] : text, out var degrees))
        {
            return false;
        }

        angle = new AngleText(sign == '-' || hemisphere is 'S' or 'W' ? -degrees : degrees, hemisphere);
        return true;
    }

    private static char HemisphereOf(char letter, char letterO) => char.ToUpperInvariant(letter) switch
    {
        ('N' or 'S' or 'E' or 'W') and var known => known,
        'O' => letterO,
        'L' => 'E',
        _ => '\0',
    };

    private static bool TrySum(ReadOnlySpan<char> text, out double degrees)
    {
        Span<char> plain = stackalloc char[text.Length];
        for (var at = 0; at < text.Length; at++)
        {
            plain[at] = text[at] switch
            {
                ',' => '.',
                var letter when Separators.Contains(letter) => ' ',
                var letter => NumberText.Plain(letter),
            };
        }

        degrees = 0;
        var parts = 0;
        var unit = 1.0;
        var hadFraction = false;
        foreach (var range in ((ReadOnlySpan<char>)plain).Split(' '))
        {
            var part = plain[range];
            if (part.IsEmpty)
            {
                continue;
            }

            const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint;
            var isNumber = double.TryParse(part, Unsigned, CultureInfo.InvariantCulture, out var value);
            var isInRange = isNumber && value <= (parts == 0 ? 360 : 60);
            if (parts == 3 || hadFraction || !isInRange)
            {
                return false;
            }

            degrees += value / unit;
            parts++;
            unit *= 60;
            hadFraction = part.Contains('.');
        }

        return parts > 0;
    }
}

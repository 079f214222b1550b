namespace GeoIntensity.IO.Reading.Values;

/// <summary>Two coordinates in one field.</summary>
/// <param name="First">The one written first.</param>
/// <param name="Second">The other.</param>
/// <param name="XFirst">The order, where hemispheres or labels show it.</param>
/// <param name="IsPrecise">Whether both have fractions, so that the text can hardly be anything but a location.</param>
internal readonly record struct PairText(double First, double Second, bool? XFirst, bool IsPrecise)
{
    private const int LongestPair = 100;

    /// <summary>
    /// Reads <c>(45.5, -122.6)</c>, also after an address; <c>45,5; -122,6</c>; <c>45°30'N 122°36'W</c>;
    /// <c>{"latitude": "45.5", "longitude": "-122.6"}</c>.
    /// </summary>
    public static PairText? Parse(ReadOnlySpan<char> text)
    {
        if (text is ['{', .., '}'])
        {
            return Labelled(text);
        }

        text = text.EndsWith(')') ? text[(text.LastIndexOf('(') + 1)..^1] : text.Trim("[]");
        if (text.Length > LongestPair)
        {
            return null;
        }

        // The separator is the one place where both sides are coordinates. Spaces are the weakest evidence.
        return Split(text, ";") ?? Split(text, ", ") ?? Split(text, ",") ?? Split(text, " ");
    }

    /// <summary>The fast path: <c>(45.5, -122.6)</c>, with any brackets or none.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out double first, out double second)
    {
        text = text is [(byte)'(', .., (byte)')'] or [(byte)'[', .., (byte)']'] ? text[1..^1] : text;
        var comma = text.IndexOf((byte)',');
        NumberText other = default;
        var isPair = NumberText.TryParsePlain(text[..Math.Max(comma, 0)], out var one)
            && NumberText.TryParsePlain(text[(comma + 1)..].TrimStart((byte)' '), out other);
        first = one.Value;
        second = other.Value;
        return isPair && one.Mark == '.' && other.Mark == '.';
    }

    // An object as JSON, Python and DuckDB write it, whatever its quotes and its other members.
    private static PairText? Labelled(ReadOnlySpan<char> text)
    {
        const string Padding = "{}\"' \t\r\n";
        double? x = null;
        double? y = null;
        foreach (var range in text.Split(','))
        {
            var member = text[range];
            var colon = member.IndexOf(':');
            if (colon < 0 || !NumberText.TryParse(member[(colon + 1)..].Trim(Padding), out var number))
            {
                continue;
            }

            var label = member[..colon].Trim(Padding);
            x ??= IsOneOf(label, "longitude", "lon", "lng", "long", "x") ? number.Value : null;
            y ??= IsOneOf(label, "latitude", "lat", "y") ? number.Value : null;
        }

        return x is null || y is null ? null : new PairText(x.Value, y.Value, XFirst: true, IsPrecise: true);
    }

    private static bool IsOneOf(ReadOnlySpan<char> label, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (label.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static PairText? Split(ReadOnlySpan<char> text, string separator)
    {
        PairText? found = null;
        for (var at = 1; at < text.Length; at++)
        {
            if (text[at..].StartsWith(separator)
                && text[at - 1] != ' '
                && Coordinate(text[..at]) is { } first
                && Coordinate(text[(at + 1)..]) is { } second
                && first.IsLatitude == second.IsLongitude
                && first.IsLongitude == second.IsLatitude)
            {
                if (found is not null)
                {
                    return null;
                }

                var isPrecise = !double.IsInteger(first.Degrees) && !double.IsInteger(second.Degrees);
                bool? xFirst = first.Hemisphere == '\0' ? null : first.IsLongitude;
                found = new PairText(first.Degrees, second.Degrees, xFirst, isPrecise);
            }
        }

        return found;
    }

    private static AngleText? Coordinate(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (!text.Contains(' ') && text.Count('.') + text.Count(',') <= 1 && NumberText.TryParse(text, out var number))
        {
            return new AngleText(number.Value, '\0');
        }

        var isAngle = AngleText.TryParse(text, '\0', out var angle);
        return isAngle && (angle.Hemisphere != '\0' || text.ContainsAny('°', 'º')) ? angle : null;
    }
}

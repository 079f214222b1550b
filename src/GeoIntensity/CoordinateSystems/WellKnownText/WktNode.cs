using System.Globalization;
using System.Text;
using static GeoIntensity.Messages.CoordinateSystemMessages;

namespace GeoIntensity.CoordinateSystems.WellKnownText;

/// <summary>One <c>KEYWORD[...]</c> of WKT in any dialect, with its plain values apart from its nested nodes.</summary>
internal sealed class WktNode
{
    private const int MaxDepth = 32;
    private const int MaxLength = 100_000;

    private WktNode(string keyword) => Keyword = keyword;

    /// <summary>In capitals.</summary>
    public string Keyword { get; }

    public List<string> Values { get; } = [];

    public List<WktNode> Children { get; } = [];

    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <summary>Such as <c>EPSG:2913</c>, where the node states one.</summary>
    public string? Id => Child("AUTHORITY", "ID") is { Values: [var authority, var code, ..] }
        ? $"{authority.ToUpperInvariant()}:{code}"
        : null;

    /// <summary>The first node of the text. Esri appends a vertical system after a comma, which is left unread.</summary>
    public static WktNode Parse(string text)
    {
        var position = 0;
        return text.Length <= MaxLength
            ? ReadNode(ReadWord(text, ref position), text, ref position, 0)
            : throw MalformedWkt(WktTooLong(MaxLength));
    }

    public WktNode? Child(params ReadOnlySpan<string> keywords)
    {
        foreach (var child in Children)
        {
            if (keywords.Contains(child.Keyword))
            {
                return child;
            }
        }

        return null;
    }

    public WktNode Required(params ReadOnlySpan<string> keywords) =>
        Child(keywords) ?? throw MalformedWkt(WktLacks(Keyword, keywords[0]));

    public List<WktNode> All(string keyword) => Children.FindAll(child => child.Keyword == keyword);

    public double Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw MalformedWkt(WktNoNumber(Keyword, index + 1));

    private static WktNode ReadNode(string keyword, string text, ref int position, int depth)
    {
        if (depth > MaxDepth || Peek(text, ref position) is not ('[' or '('))
        {
            throw MalformedWkt(depth > MaxDepth ? WktTooDeep : WktNoBracket(position + 1));
        }

        var node = new WktNode(keyword.ToUpperInvariant());
        do
        {
            position++;
            var isQuoted = Peek(text, ref position) == '"';
            var word = isQuoted ? ReadQuoted(text, ref position) : ReadWord(text, ref position);
            if (!isQuoted && Peek(text, ref position) is '[' or '(')
            {
                node.Children.Add(ReadNode(word, text, ref position, depth + 1));
            }
            else
            {
                node.Values.Add(word);
            }
        }
        while (Peek(text, ref position) == ',');

        return text[position++] is ']' or ')' ? node : throw MalformedWkt(WktNoComma(position));
    }

    private static char Peek(string text, ref int position)
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : throw MalformedWkt(WktEndsEarly);
    }

    private static string ReadWord(string text, ref int position)
    {
        var start = position;
        while (position < text.Length && (char.IsAsciiLetterOrDigit(text[position]) || "_.+-:".Contains(text[position])))
        {
            position++;
        }

        return text[start..position];
    }

    /// <summary>A doubled quotation mark stands for one.</summary>
    private static string ReadQuoted(string text, ref int position)
    {
        var value = new StringBuilder();
        while (true)
        {
            var end = text.IndexOf('"', position + 1);
            if (end < 0)
            {
                throw MalformedWkt(WktOpenQuote);
            }

            value.Append(text, position + 1, end - position - 1);
            position = end + 1;
            if (position == text.Length || text[position] != '"')
            {
                return value.ToString();
            }

            value.Append('"');
        }
    }
}

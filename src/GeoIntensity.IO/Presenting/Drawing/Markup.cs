using System.Globalization;
using System.Text;

namespace GeoIntensity.IO.Presenting.Drawing;

/// <summary>Writes XML, SVG or HTML. Every text and attribute value is escaped, so users' text stays text.</summary>
internal sealed class Markup
{
    private readonly StringBuilder output = new();

    /// <summary>In a report, the group that is being written, which headings and tables then name.</summary>
    public string? Group { get; set; }

    /// <summary>Opens an element, which disposing the result closes. An attribute whose value is null is left out.</summary>
    public Scope Open(string name, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        StartTag(name, attributes).Append(">\n");
        return new Scope(this, name);
    }

    /// <summary>An element without content.</summary>
    public void Empty(string name, params ReadOnlySpan<(string Name, object? Value)> attributes) =>
        StartTag(name, attributes).Append("/>\n");

    /// <summary>An element that holds only text.</summary>
    public void Text(string name, string text, params ReadOnlySpan<(string Name, object? Value)> attributes) =>
        StartTag(name, attributes).Append('>').Append(Escape(text)).Append("</").Append(name).Append(">\n");

    /// <summary>Markup that is already well formed.</summary>
    public void Raw(string markup) => output.Append(markup);

    public override string ToString() => output.ToString();

    /// <summary>Characters that XML forbids become U+FFFD.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            _ = rune.Value switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '"' => escaped.Append("&quot;"),
                (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF => escaped.Append('\uFFFD'),
                <= char.MaxValue => escaped.Append((char)rune.Value),
                _ => escaped.Append(rune.ToString()),
            };
        }

        return escaped.ToString();
    }

    private StringBuilder StartTag(string name, ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        output.Append('<').Append(name);
        foreach (var (attribute, value) in attributes)
        {
            if (value is not null)
            {
                // A double here is a position on a page, where a hundredth is finer than any printer.
                object shown = value is double number ? Math.Round(number, 2) : value;
                string text = Convert.ToString(shown, CultureInfo.InvariantCulture) ?? "";
                output.Append(' ').Append(attribute).Append("=\"").Append(Escape(text)).Append('"');
            }
        }

        return output;
    }

    internal readonly struct Scope(Markup markup, string name) : IDisposable
    {
        public void Dispose() => markup.Raw($"</{name}>\n");
    }
}

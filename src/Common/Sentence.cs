using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace GeoIntensity;

/// <summary>
/// An interpolated string that keeps its facts. A hole that is a plain name becomes a value of the diagnostic, and
/// <c>file</c>, <c>row</c> and <c>field</c> become its place. Backticks in the literal text mark an option, as in
/// <c>`--to {last}`</c>. Nothing in a hole is ever read as markup. <see cref="HoleText"/> lists the holes' formats.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Sentence
{
    /// <summary>The format of a hole that is only wording, such as a verb, and no value.</summary>
    private const string OnlyWords = "words";

    private readonly StringBuilder template;
    private readonly List<OptionMention> options = [];
    private readonly List<Range> valueSpans = [];
    private readonly OrderedDictionary<string, object> values;

    /// <summary>The text since an opening backtick; null outside an option.</summary>
    private StringBuilder? option;

    public Sentence(int literalLength, int formattedCount)
    {
        template = new StringBuilder(literalLength);
        values = new OrderedDictionary<string, object>(formattedCount);
    }

    public static Sentence Empty => new(0, 0);

    /// <summary>The finding with this wording, which may hold its old one.</summary>
    public Diagnostic AsWordingOf(Diagnostic finding) =>
        finding with { Template = template.ToString(), ValueSpans = valueSpans, Options = options };

    /// <summary>Types a phrase that goes into a hole of another sentence, with its options and values.</summary>
    public static Sentence Of(Sentence phrase) => phrase;

    public void AppendLiteral(string literal)
    {
        string[] pieces = literal.Split('`');
        AppendText(pieces[0]);
        foreach (string piece in pieces.Skip(1))
        {
            ToggleOption();
            AppendText(piece);
        }
    }

    public void AppendFormatted<T>(
        T value, string? format = null, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        switch (value)
        {
            case null:
                break;
            case Sentence phrase:
                Splice(phrase.template.ToString(), phrase.valueSpans, phrase.options, phrase.values);
                break;
            case Diagnostic inner:
                Splice(inner.Template, inner.ValueSpans ?? [0..inner.Template.Length], inner.Options, inner.Values);
                break;
            case OptionMention mention:
                AppendOption(mention);
                break;
            default:
                AppendValue(value, format, name);
                break;
        }
    }

    public Diagnostic ToDiagnostic(string code, Severity severity) => new()
    {
        Code = code,
        Severity = severity,
        Template = template.ToString(),
        ValueSpans = valueSpans,
        Options = options,
        File = values.GetValueOrDefault("file") as string,
        Row = values.GetValueOrDefault("row") as long?,
        Field = values.GetValueOrDefault("field") as string,
        Values = new OrderedDictionary<string, object>(values.Where(pair => pair.Key is not ("file" or "row" or "field"))),
    };

    private void AppendValue(object value, string? format, string name)
    {
        bool onlyWords = format == OnlyWords;
        int start = template.Length;
        AppendText(HoleText.Of(value, onlyWords ? null : format, inOption: option is not null));
        if (value is string or IEnumerable<string> && template.Length > start)
        {
            valueSpans.Add(start..template.Length);
        }

        if (!onlyWords && name.All(char.IsAsciiLetterOrDigit) && HoleText.Fact(value) is { } fact)
        {
            values[HoleText.SnakeCase(name)] = fact;
        }
    }

    private void AppendText(string text)
    {
        if (option is not null)
        {
            option.Append(text);
            return;
        }

        template.Append(text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal));
    }

    private void ToggleOption()
    {
        if (option is null)
        {
            option = new StringBuilder();
            return;
        }

        string[] nameAndValue = option.ToString().Split(' ', 2);
        option = null;
        AppendOption(new OptionMention { Name = nameAndValue[0], Value = nameAndValue.ElementAtOrDefault(1) });
    }

    private void AppendOption(OptionMention mention) => template.Append(PlaceholderFor(mention));

    private string PlaceholderFor(OptionMention mention)
    {
        if (!options.Contains(mention))
        {
            options.Add(mention);
        }

        return string.Create(CultureInfo.InvariantCulture, $"{{{options.IndexOf(mention)}}}");
    }

    /// <summary>Copies another template, with its placeholders renumbered.</summary>
    private void Splice(
        string other, IReadOnlyList<Range> spans, IReadOnlyList<OptionMention> mentions, IReadOnlyDictionary<string, object> facts)
    {
        var positions = new int[other.Length + 1];
        for (int at = 0; at < other.Length; at++)
        {
            positions[at] = template.Length;
            if (other[at] != '{')
            {
                template.Append(other[at]);
            }
            else if (other[at + 1] == '{')
            {
                template.Append("{{");
                at++;
            }
            else
            {
                int end = other.IndexOf('}', at);
                AppendOption(mentions[int.Parse(other.AsSpan((at + 1)..end), CultureInfo.InvariantCulture)]);
                at = end;
            }
        }

        positions[^1] = template.Length;
        valueSpans.AddRange(spans.Select(span => positions[span.Start.Value]..positions[span.End.Value]));
        foreach (var (name, fact) in facts)
        {
            values.TryAdd(name, fact);
        }
    }
}

using System.Text.Encodings.Web;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// Writes JSON straight into the page, so that a large map is never held as text. Every <c>&lt;</c> is escaped, so no
/// text can end the script element around it. A name is null inside a list.
/// </summary>
internal sealed class PageJson(TextWriter output)
{
    private bool needsComma;

    public void Text(string? name, string? value)
    {
        Start(name);
        output.Write(value is null ? "null" : $"\"{JavaScriptEncoder.Default.Encode(value)}\"");
    }

    public void Number(string? name, double? value)
    {
        Start(name);
        if (Numbers.Finite(value) is { } number)
        {
            output.WriteExact(number);
        }
        else
        {
            output.Write("null");
        }
    }

    public void Object(string? name, Action writeMembers) => Enclose(name, '{', writeMembers, '}');

    public void List<T>(string? name, IEnumerable<T> items, Action<T> write)
    {
        void WriteAll()
        {
            foreach (var item in items)
            {
                write(item);
            }
        }

        List(name, WriteAll);
    }

    public void List(string? name, Action writeItems) => Enclose(name, '[', writeItems, ']');

    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) =>
        List(name, items, item => Object(null, () => writeMembers(item)));

    public void Texts(string? name, IEnumerable<string?> values) => List(name, values, value => Text(null, value));

    public void Wholes(string? name, IEnumerable<int> values) => List(name, values, value => Number(null, value));

    /// <summary>A column with the few digits that a chart needs. One without any value is left out.</summary>
    public void Column(string name, IEnumerable<double?> values)
    {
        double?[] all = [.. values];
        if (Array.Exists(all, value => value is not null))
        {
            List(name, all, value => Number(null, value is { } exact and < 1000 ? Numbers.Round(exact, 4) : Whole(value)));
        }
    }

    /// <summary>A column of texts that repeat, as the distinct ones and each row's position among them.</summary>
    public void Coded(string name, IEnumerable<string?> values) => Object(name, () =>
    {
        var known = new OrderedDictionary<string, int>();
        int CodeOf(string text) => known.TryAdd(text, known.Count) ? known.Count - 1 : known[text];

        Wholes("codes", values.Select(text => text is null ? -1 : CodeOf(text)));
        Texts("texts", known.Keys);
    });

    private static double? Whole(double? value) => value is { } number ? Math.Round(number) : null;

    private void Enclose(string? name, char open, Action writeInside, char close)
    {
        Start(name);
        output.Write(open);
        needsComma = false;
        writeInside();
        output.Write(close);
        needsComma = true;
    }

    private void Start(string? name)
    {
        if (needsComma)
        {
            output.Write(',');
        }

        if (name is not null)
        {
            output.Write($"\"{name}\":");
        }

        needsComma = true;
    }
}

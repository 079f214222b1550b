using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>The building blocks of the report's sections.</summary>
internal static class HtmlBlocks
{
    public static Markup.Scope Section(this Markup html, string heading, string? introduction = null, string? kind = null)
    {
        var scope = html.Open("section", ("class", kind));
        html.Text("h2", heading);
        if (introduction is not null)
        {
            html.Text("p", introduction);
        }

        return scope;
    }

    public static void List(this Markup html, IEnumerable<string> sentences)
    {
        using (html.Open("ul"))
        {
            foreach (string sentence in sentences)
            {
                html.Text("li", sentence);
            }
        }
    }

    /// <summary>A table with a row per item. It scrolls sideways by itself on a narrow screen.</summary>
    public static void Table<T>(this Markup html, string kind, string[] headings, IEnumerable<T> items, Action<T> writeCells, Action? writeLastHeading = null)
    {
        using (html.Open("div", ("class", "scroll")))
        using (html.Open("table", ("class", kind)))
        {
            using (html.Open("thead"))
            using (html.Open("tr"))
            {
                Array.ForEach(headings, heading => html.Text("th", heading, ("scope", "col")));
                writeLastHeading?.Invoke();
            }

            using (html.Open("tbody"))
            {
                foreach (var item in items)
                {
                    using (html.Open("tr"))
                    {
                        writeCells(item);
                    }
                }
            }
        }
    }

    public static void Cells(this Markup html, params string[] texts) => Array.ForEach(texts, text => html.Text("td", text));

    /// <summary>The heading over a column of <see cref="RangeCell"/>s: their axis, with labels at shares of its width.</summary>
    public static void AxisHeading(this Markup html, params (double Share, string Label)[] ticks)
    {
        using (html.Open("th", ("class", "range"), ("scope", "col")))
        using (html.Open("svg"))
        {
            foreach (var (share, label) in ticks)
            {
                html.Text("text", label, ("x", At(share)), ("y", "80%"), ("text-anchor", share switch { 0 => "start", 1 => "end", _ => "middle" }));
            }
        }
    }

    /// <summary>A table cell with a bar from low to high and a dot on it. All positions are shares of its width.</summary>
    public static void RangeCell(this Markup html, double low, double high, double? dot, string kind, double? target = null)
    {
        using (html.Open("td", ("class", "range " + kind)))
        using (html.Open("svg", ("aria-hidden", "true")))
        {
            html.Empty("line", ("class", "track"), ("x1", 0), ("x2", "100%"), ("y1", "50%"), ("y2", "50%"));
            html.Empty("line", ("class", "bar"), ("x1", At(low)), ("x2", At(high)), ("y1", "50%"), ("y2", "50%"));
            if (target is { } line)
            {
                html.Empty("line", ("class", "target"), ("x1", At(line)), ("x2", At(line)), ("y1", 0), ("y2", "100%"));
            }

            if (dot is { } point)
            {
                html.Empty("circle", ("cx", At(point)), ("cy", "50%"), ("r", 4.5));
            }
        }
    }

    private static string At(double share) => Wording.Percent(Math.Clamp(share, 0, 1), 2);
}

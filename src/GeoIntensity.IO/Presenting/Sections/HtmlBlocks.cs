using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>One column of a table in the report.</summary>
/// <param name="WriteHeading">Writes its <c>th</c>.</param>
/// <param name="WriteCell">Writes an item's <c>td</c> or <c>th</c>.</param>
internal sealed record Column<T>(Action<Markup> WriteHeading, Action<Markup, T> WriteCell)
{
    /// <summary>Plain text. The kind is a CSS class, such as <c>wide</c> for a column that a phone leaves out.</summary>
    public Column(string heading, Func<T, string> text, string? kind = null)
        : this(heading, (html, item) => html.Text("td", text(item), ("class", kind)), kind)
    {
    }

    public Column(string heading, Action<Markup, T> writeCell, string? kind = null)
        : this(html => html.Text("th", heading, ("scope", "col"), ("class", kind)), writeCell)
    {
    }
}

/// <summary>A bar from low to high with a dot on it. All positions are shares of a column's width.</summary>
internal sealed record RangeBar(double Low, double High, double? Dot, string Kind = "")
{
    /// <summary>Where a dashed line crosses the bar.</summary>
    public double? Target { get; init; }
}

/// <summary>The building blocks of the report's sections.</summary>
internal static class HtmlBlocks
{
    public static Markup.Scope Section(this Markup html, string heading, string? introduction = null, string? kind = null)
    {
        var scope = html.Open("section", ("class", kind));
        html.Text("h2", html.Group is null ? heading : $"{heading}: {html.Group}");
        if (!string.IsNullOrEmpty(introduction))
        {
            html.Text("p", introduction);
        }

        return scope;
    }

    /// <summary>A block for each group, of which the script shows the chosen one.</summary>
    public static void PerLayer(this Markup html, ResultView view, Action<CellLayer> write)
    {
        foreach (var (index, layer) in view.Layers.Index())
        {
            view.Cancellation.ThrowIfCancellationRequested();
            using (html.Open("div", ("data-layer", index), ("hidden", index == 0 ? null : "")))
            {
                html.Group = layer.Group is null ? null : Words.GroupOf(layer);
                write(layer);
                html.Group = null;
            }
        }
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

    public static void Aside(this Markup html, string text) => html.Text("p", text, ("class", "aside"));

    /// <summary>A table with a row for each item. A null column is left out.</summary>
    public static void Table<T>(this Markup html, string kind, IEnumerable<T> items, params Column<T>?[] columns)
    {
        Column<T>[] shown = [.. columns.OfType<Column<T>>()];
        using (html.Open("div", ("class", "table")))
        using (html.Open("div", ("class", "scroll")))
        using (html.Open("table", ("class", kind), ("data-group", html.Group)))
        {
            if (html.Group is { } group)
            {
                html.Text("caption", group);
            }

            using (html.Open("thead"))
            using (html.Open("tr"))
            {
                Array.ForEach(shown, column => column.WriteHeading(html));
            }

            using (html.Open("tbody"))
            {
                foreach (var item in items)
                {
                    using (html.Open("tr"))
                    {
                        Array.ForEach(shown, column => column.WriteCell(html, item));
                    }
                }
            }
        }
    }

    /// <summary>A name that shows its place on the map. It is plain text until the page's script enables it.</summary>
    /// <param name="html">The page.</param>
    /// <param name="kind"><c>cell</c>, <c>zone</c> or <c>feature</c>.</param>
    /// <param name="index">The place's position among those.</param>
    /// <param name="name">The text.</param>
    /// <param name="period">The held-out period to show, from the latest.</param>
    public static void MapLink(this Markup html, string kind, int index, string name, int? period = null) =>
        html.Text("button", name, ("type", "button"), ("disabled", ""), ($"data-{kind}", index), ("data-period", period));

    /// <summary>The column that names the rows.</summary>
    public static Column<T> Names<T>(string heading, Func<T, string> name) =>
        new(heading, (html, item) => html.Text("th", name(item), ("scope", "row")));

    /// <summary>A column of bars, under an axis with labels at shares of its width.</summary>
    public static Column<T> Ranges<T>(Func<T, RangeBar> bar, params (double Share, string Label)[] ticks) =>
        new(html => WriteAxis(html, ticks), (html, item) => WriteBar(html, bar(item)));

    private static void WriteAxis(Markup html, (double Share, string Label)[] ticks)
    {
        using (html.Open("th", ("class", "range"), ("scope", "col")))
        using (html.Open("svg"))
        {
            foreach (var (share, label) in ticks)
            {
                string anchor = share switch { 0 => "start", 1 => "end", _ => "middle" };
                html.Text("text", label, ("x", Svg.Across(share)), ("y", "80%"), ("text-anchor", anchor));
            }
        }
    }

    private static void WriteBar(Markup html, RangeBar bar)
    {
        void Line(string kind, double from, double to, string top, string bottom) => html.Empty(
            "line", ("class", kind), ("x1", Svg.Across(from)), ("x2", Svg.Across(to)), ("y1", top), ("y2", bottom));

        using (html.Open("td", ("class", "range " + bar.Kind)))
        using (html.Open("svg", ("aria-hidden", "true")))
        {
            Line("track", 0, 1, "50%", "50%");
            Line("bar", bar.Low, bar.High, "50%", "50%");
            if (bar.Target is { } target)
            {
                Line("target", target, target, "0", "100%");
            }

            if (bar.Dot is { } dot)
            {
                html.Empty("circle", ("cx", Svg.Across(dot)), ("cy", "50%"), ("r", 4.5));
            }
        }
    }
}

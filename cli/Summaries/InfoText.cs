using GeoIntensity.Cli.Display;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What <c>info</c> prints for people.</summary>
internal static class InfoText
{
    private const int LabelWidth = 11;
    private const int ValueWidth = 24;
    private const int ShownRows = 3;
    private const int ShownColumns = 60;

    public static string Of(FileReport report, Func<LayerReport, string?> suggest)
    {
        var page = new TextPage();
        void Entry(string label, IEnumerable<string> lines)
        {
            foreach (var (index, line) in lines.Index())
            {
                page.Entry(index == 0 ? label : "", Printable(line), LabelWidth);
            }
        }

        Entry("File", [report.Name + (report.Layers.Count > 1 ? $", with {report.Layers.Count} layers" : "")]);
        foreach (var layer in report.Layers)
        {
            if (report.Layers.Count > 1)
            {
                page.Line();
            }

            Entry("Layer", layer.Name.Length > 0 ? [layer.Name] : []);
            if (layer.Format.Length > 0)
            {
                Entry("Format", [layer.Format + (layer.Encoding is null ? "" : $", in {layer.Encoding}")]);
                Entry("Rows", [Rows(layer)]);
            }

            if (layer.Extent is { } box)
            {
                Entry("CRS", [Crs(layer)]);
                Entry("Extent", [$"x {box.MinX:0.######} to {box.MaxX:0.######}, y {box.MinY:0.######} to {box.MaxY:0.######}"]);
            }

            Entry("Dates", layer.Dates.Select(dates => $"{string.Join(',', dates.Columns)}: {dates.First:O} to {dates.Last:O}" + (dates.Rows < layer.Rows ? $", in {dates.Rows:N0} rows" : "")));

            // A read-me beside the data needs only a line.
            bool isAside = layer.Extent is null && report.Layers.Any(other => other.Extent is not null);
            Entry("Notes", isAside ? [] : layer.Notes);
            Entry("Problems", layer.Problems.Select(problem => isAside ? problem.Split(" Its columns are ")[0] : problem));
            if (!isAside)
            {
                Columns(page, layer);
            }

            if (suggest(layer) is { } command)
            {
                page.Line("Try".PadRight(LabelWidth) + Printable(command));
            }
        }

        return page.ToString();
    }

    private static string Rows(LayerReport layer)
    {
        (long Count, string What)[] kinds = [(layer.Points, "with a point"), (layer.Polygons, "with a polygon"), (layer.Rows - layer.Points - layer.Polygons, "without a usable location")];
        return $"{layer.Rows:N0}" + (layer.Extent is null ? "" : ": " + string.Join(", ", kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count:N0} {kind.What}")));
    }

    private static string Crs(LayerReport layer) => layer.Crs is { } crs ? crs.Name + (crs.EpsgCode is { } code ? $" (EPSG:{code})" : "")
        : layer.LooksLikeDegrees ? "not stated; the coordinates look like degrees"
        : "not stated; the coordinates are not degrees, so a run needs their system unless its other file has the same";

    // One line per column, which stays readable however wide the table is.
    private static void Columns(TextPage page, LayerReport layer)
    {
        string[][] lines = [.. layer.Columns.Take(ShownColumns).Select((name, column) => layer.SampleRows.Take(ShownRows).Select(row => Cut(row[column])).Prepend(Printable(name)).ToArray())];
        int[] widths = [.. Enumerable.Range(0, lines.FirstOrDefault()?.Length ?? 0).Select(at => Math.Min(lines.Max(line => line[at].Length), 40))];
        foreach (var (index, line) in lines.Index())
        {
            page.Line((index == 0 ? "Columns" : "").PadRight(LabelWidth) + string.Join(" | ", line.Select((cell, at) => cell.PadRight(widths[at]))));
        }

        if (layer.Columns.Count > ShownColumns)
        {
            page.Entry("", $"and {layer.Columns.Count - ShownColumns:N0} more, which --json lists", LabelWidth);
        }
    }

    private static string Cut(string value) => Printable(value.Length > ValueWidth ? value[..(ValueWidth - 3)] + "..." : value);

    // A file's text must not be able to steer the terminal.
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}

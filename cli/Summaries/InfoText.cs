using GeoIntensity.Cli.Display;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What <c>info</c> prints for people.</summary>
internal sealed class InfoText
{
    private const int LabelWidth = 11;
    private const int NameWidth = 40;
    private const int ValueWidth = 24;
    private const int ShownRows = 3;
    private const int ShownColumns = 60;

    private readonly TextPage page = new();

    public static string Of(IReadOnlyList<FileReport> reports, SuggestedCommand suggestion)
    {
        var text = new InfoText();
        foreach (var report in reports)
        {
            text.File(report, suggestion, isLast: ReferenceEquals(report, reports[^1]));
        }

        return text.page.ToString();
    }

    /// <summary>Whether a layer has no locations while another has, like a read-me beside the data.</summary>
    public static bool IsAside(FileReport report, LayerReport layer) =>
        layer.Extent is null && report.Layers.Any(other => other.Extent is not null);

    private static string Rows(LayerReport layer)
    {
        (long Count, string What)[] kinds =
        [
            (layer.Points, "with a point"),
            (layer.Polygons, "with a polygon"),
            (layer.Rows - layer.Points - layer.Polygons, "without a usable location"),
        ];
        var present = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count:N0} {kind.What}");
        return layer.Extent is null ? $"{layer.Rows:N0}" : $"{layer.Rows:N0}: {string.Join(", ", present)}";
    }

    private static string Crs(LayerReport layer) => layer switch
    {
        { Crs: { EpsgCode: { } code } crs } => $"{crs.Name} (EPSG:{code})",
        { Crs: { } crs } => crs.Name,
        { LooksLikeDegrees: true } => "not stated; the coordinates look like degrees",
        _ => "not stated; the coordinates are not degrees, so a run needs their system unless its other file has the same",
    };

    private static string Dates(DateReport dates, long rows)
    {
        string range = $"{string.Join(',', dates.Columns)}: {dates.First:O} to {dates.Last:O}";
        return dates.Rows < rows ? $"{range}, in {dates.Rows:N0} rows" : range;
    }

    private static string Checks(LayerReport layer)
    {
        string checkedBy = layer.Dates is [var dates, ..] ? $"by {string.Join(',', dates.Columns)}" : "without dates";
        return layer.Warnings.Count == 0
            ? $"no warning, {checkedBy}"
            : $"{Wording.Count(layer.Warnings.Count, "warning")}, {checkedBy}; see the end";
    }

    private static string Cut(string value) =>
        Printable(value.Length > ValueWidth ? value[..(ValueWidth - 3)] + "..." : value);

    // A file's text must not be able to steer the terminal.
    private static string Printable(string text) => Wording.OneLine(text, text.Length);

    private void File(FileReport report, SuggestedCommand suggestion, bool isLast)
    {
        page.Line();
        Entry("File", report.Layers.Count > 1 ? $"{report.Name}, with {report.Layers.Count} layers" : report.Name);
        foreach (var layer in report.Layers)
        {
            if (report.Layers.Count > 1)
            {
                page.Line();
            }

            Layer(layer, IsAside(report, layer));
            if ((isLast || !suggestion.IsJoint) && suggestion.For(report, layer) is { } command)
            {
                page.Line("Try".PadRight(LabelWidth) + Printable(command));
            }
        }
    }

    private void Layer(LayerReport layer, bool isAside)
    {
        Entry("Layer", layer.Name.Length > 0 ? [layer.Name] : []);
        if (layer.Format.Length > 0)
        {
            Entry("Format", layer.Encoding is null ? layer.Format : $"{layer.Format}, in {layer.Encoding}");
            Entry("Rows", Rows(layer));
        }

        if (layer.Extent is { } box)
        {
            Entry("CRS", Crs(layer));
            Entry("Extent", $"x {box.MinX:0.######} to {box.MaxX:0.######}, y {box.MinY:0.######} to {box.MaxY:0.######}");
        }

        Entry("Dates", layer.Dates.Select(dates => Dates(dates, layer.Rows)));
        if (isAside)
        {
            Entry("Problems", layer.Problems.Select(problem => problem.Split(" Its columns are ")[0]));
            return;
        }

        Entry("Notes", layer.Notes);
        Entry("Problems", layer.Problems);
        Entry("Checks", layer.HasEvents ? [Checks(layer)] : []);
        Columns(layer);
    }

    private void Entry(string label, params IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            page.Entry(index == 0 ? label : "", Printable(line), LabelWidth);
        }
    }

    // One line per column, which stays readable however wide the table is.
    private void Columns(LayerReport layer)
    {
        string[] LineOf(string name, int column) =>
            [Printable(name), .. layer.SampleRows.Take(ShownRows).Select(row => Cut(row[column]))];

        string[][] lines = [.. layer.Columns.Take(ShownColumns).Select(LineOf)];
        int WidthAt(int place) => Math.Min(lines.Max(line => line[place].Length), NameWidth);
        foreach (var (index, line) in lines.Index())
        {
            var cells = line.Select((cell, place) => cell.PadRight(WidthAt(place)));
            page.Line((index == 0 ? "Columns" : "").PadRight(LabelWidth) + string.Join(" | ", cells));
        }

        if (layer.Columns.Count > ShownColumns)
        {
            Entry("", $"and {layer.Columns.Count - ShownColumns:N0} more, which --json lists");
        }
    }
}

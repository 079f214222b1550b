using System.Text;

namespace GeoIntensity.Cli.Display;

/// <summary>Lays out plain text. The width is fixed, so a log reads the same as a terminal.</summary>
internal sealed class TextPage
{
    private const int Width = 100;
    private const int SectionLabelWidth = 11;

    private readonly StringBuilder text = new();

    public TextPage Line(string line = "")
    {
        text.Append(line.ReplaceLineEndings(" ").TrimEnd()).Append('\n');
        return this;
    }

    public TextPage Heading(string heading) => Line().Line(heading);

    public TextPage Paragraph(string words) => Entry("", words, 0);

    /// <summary>Lines under one label; nothing where there are none.</summary>
    public TextPage Section(string label, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            Entry(index == 0 ? label : "", line, SectionLabelWidth);
        }

        return this;
    }

    /// <summary>A label, then words that wrap in a column of their own.</summary>
    public TextPage Entry(string label, string words, int labelWidth)
    {
        if (label.Length > 0 && label.Length >= labelWidth)
        {
            Line(label);
            label = "";
        }

        string line = label.PadRight(labelWidth);
        foreach (string word in words.Split(' '))
        {
            if (line.Length > labelWidth && line.Length + word.Length > Width)
            {
                Line(line);
                line = new string(' ', labelWidth);
            }

            line += word + " ";
        }

        return Line(line);
    }

    /// <summary>Rows in columns: the first flush left, and the others, which hold figures, flush right.</summary>
    public TextPage Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => row[column].Length))];
        string Padded(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        foreach (string[] row in rows)
        {
            Line("  " + string.Join("  ", row.Select(Padded)));
        }

        return this;
    }

    public override string ToString() => text.ToString().Trim('\n');
}

using GeoIntensity.IO.Reading.Values;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>An opened table with all that detection needs around it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Table">The rows.</param>
/// <param name="Options">The user's choices.</param>
/// <param name="Cancellation">Stops any read made through this value.</param>
internal sealed record Dataset(string Name, ITable Table, ReadOptions Options, CancellationToken Cancellation)
{
    public NoteList Notes { get; } = new();

    public IReadOnlyList<string> Columns => Table.Layout.Columns;

    public Scan Scan => new(Notes, Cancellation);

    /// <summary>The rows, with at least these columns.</summary>
    public IEnumerable<Row> Read(params int[] columns) => Table.Read(Scan with { Columns = columns });

    /// <summary>The text of the first rows.</summary>
    public List<string[]> Sample(int rows) => [.. Table.Read(Scan with { Notes = new() }).Take(rows).Select(row => row.Texts(Columns.Count))];

    /// <summary>A place in the table, such as <c>line 12</c>.</summary>
    public string Place(long number) => Invariant($"{Table.Layout.RowWord} {number}");

    /// <summary>A value with its place, such as <c>"1,234" (line 12)</c>.</summary>
    public string Cite(Row row, int column) => $"{Faults.Quote(row.Text(column))} ({Place(row.Number)})";

    public string Label(int column) => Faults.Quote(Columns[column]);

    /// <summary>The column that an option names.</summary>
    public int Column(string name, string option)
    {
        if (FindColumn(name) is null)
        {
            Table.FindLateColumns(Cancellation);
        }

        var column = FindColumn(name) ?? throw Faults.Usage(Columns.Count == 0
            ? $"{option} names the column {Faults.Quote(name)}, but {Name} has no attributes."
            : $"{option} names the column {Faults.Quote(name)}, which {Name} does not have. Its columns are {Faults.List(Columns)}.");
        if (Columns.Count(other => other == Columns[column]) > 1)
        {
            Notes.Add($"Several columns are named {Label(column)}; the first is used.");
        }

        return column;
    }

    /// <summary>The column of this name: exactly, or else apart from case, and then from accents and punctuation.</summary>
    public int? FindColumn(string name)
    {
        var key = Spelling.Key(name);
        return Find(column => column == name)
            ?? Find(column => column.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (key.Length == 0 ? null : Find(column => Spelling.Key(column) == key));
    }

    private int? Find(Func<string, bool> matches)
    {
        for (var column = 0; column < Columns.Count; column++)
        {
            if (matches(Columns[column]))
            {
                return column;
            }
        }

        return null;
    }
}

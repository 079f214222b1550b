using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>An opened table with all that detection needs around it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Table">The rows.</param>
/// <param name="Options">The user's choices.</param>
/// <param name="Cancellation">Stops any read made through this value.</param>
internal sealed record Dataset(string Name, ITable Table, ReadOptions Options, CancellationToken Cancellation)
{
    /// <summary>Separates the names that a column has had, as in <c>OCC_DATE|occurred_on</c>.</summary>
    private const char Or = '|';

    public NoteList Notes { get; } = new();

    public IReadOnlyList<string> Columns => Table.Layout.Columns;

    public Scan Scan => new(Notes, Cancellation);

    /// <summary>The rows, with at least these columns.</summary>
    public IEnumerable<Row> Read(params int[] columns) => Table.Read(Scan with { Columns = columns });

    /// <summary>The text of the first rows.</summary>
    public List<string[]> Sample(int rows) =>
        [.. Table.Read(Scan with { Notes = new() }).Take(rows).Select(row => row.Texts(Columns.Count))];

    /// <summary>A place in the table, such as <c>line 12</c>. In a message it sets the row.</summary>
    public Sentence At(long number) => Table.Place(number);

    /// <summary>A value with its place, such as <c>"1,234" (line 12)</c>. In a message it sets the row.</summary>
    public Sentence Cited(Row row, int column) => TableMessages.Cited(row.Text(column), At(row.Number));

    /// <summary>The column that an option names.</summary>
    public int Column(string name, OptionMention option)
    {
        // An earlier alternative may be among the columns that only later rows have.
        if (FindColumn(name) is null || name.Contains(Or))
        {
            Table.FindLateColumns(Cancellation);
        }

        if (FindColumn(name) is not { } column)
        {
            throw Columns.Count == 0
                ? TableMessages.NoColumns(Name, name, option)
                : TableMessages.NoSuchColumn(Name, name, option, Columns);
        }

        string found = Columns[column];
        if (Columns.Count(other => other == found) > 1)
        {
            Notes.Add(TableMessages.RepeatedColumn(found));
        }

        if (name.Contains(Or) && !found.Contains(Or))
        {
            Notes.Add(TableMessages.AlternativeTaken(name, found));
        }

        return column;
    }

    /// <summary>
    /// The column of this name: exactly, or else apart from case, and then from accents and punctuation. Of
    /// <c>A|B</c> it is the first that the table has, unless a column has that very name.
    /// </summary>
    public int? FindColumn(string name)
    {
        if (!name.Contains(Or))
        {
            return FindAsWritten(name) ?? FindByKey(name);
        }

        string[] alternatives = name.Split(Or, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return FindAsWritten(name) ?? alternatives.Select(FindColumn).FirstOrDefault(column => column is not null);
    }

    private int? FindAsWritten(string name) =>
        Find(column => column == name) ?? Find(column => column.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    private int? FindByKey(string name) =>
        Spelling.Key(name) is { Length: > 0 } key ? Find(column => Spelling.Key(column) == key) : null;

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

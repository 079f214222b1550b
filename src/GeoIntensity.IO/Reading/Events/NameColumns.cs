using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>
/// The columns whose text a row carries along: its group, label, cell and event id. Safe for concurrent use.
/// </summary>
internal sealed class NameColumns
{
    /// <summary>In place of a field: every row is an event of its own, whatever it looks like.</summary>
    private const string NoIds = "none";

    /// <summary>More than a run takes, so that a column of ids given as groups costs no memory.</summary>
    private const int MostGroups = 10_000;

    private readonly Dataset data;
    private readonly Dictionary<string, string> spellings = [];
    private readonly SortedSet<string> joinedGroups = new(StringComparer.Ordinal);

    public NameColumns(Dataset data, EventReadOptions options)
    {
        this.data = data;
        int? Find(string? name, OptionMention option) => name is null ? null : data.Column(name, option);
        Group = Find(options.GroupField, EventFlags.GroupBy);
        Label = Find(options.LabelField, EventFlags.LabelField);
        Cell = Find(options.CellField, EventFlags.CellField);
        RowsAreDistinct = NoIds.Equals(options.EventIdField, StringComparison.OrdinalIgnoreCase)
            && data.FindColumn(NoIds) is null;
        Id = options.EventIdField is { } id && !RowsAreDistinct ? IdColumns(id) : [];
        Columns = [.. Id, .. new[] { Group, Label, Cell }.OfType<int>()];
    }

    public int? Group { get; }

    public int? Label { get; }

    public int? Cell { get; }

    /// <summary>The columns that make up the id together; none without ids.</summary>
    public int[] Id { get; }

    /// <summary>Whether the user says that no two rows are one event.</summary>
    public bool RowsAreDistinct { get; }

    public int[] Columns { get; }

    /// <summary>The groups that had several spellings.</summary>
    public IReadOnlyList<string> JoinedGroups => [.. joinedGroups];

    /// <summary>Whether a number too long for a double has been through one, as 6.177E+17 has.</summary>
    public static bool HasLostDigits(Row row, int column)
    {
        const double ExactUpTo = 1L << 53;
        if (row.TryGetNumber(column, out var typed))
        {
            return Math.Abs(typed) > ExactUpTo;
        }

        return row.Bytes(column) is [.., (byte)'E' or (byte)'e', (byte)'+', _, _] && NumberText.TryParse(row, column, out _);
    }

    public string GroupNamed(string spelling)
    {
        var name = VisibleText.Of(spelling);
        lock (spellings)
        {
            if (spellings.Count < MostGroups && !spellings.TryAdd(name, spelling) && spellings[name] != spelling)
            {
                joinedGroups.Add(name);
            }
        }

        return name;
    }

    private int[] IdColumns(string names)
    {
        // A column may have a comma in its name.
        var each = data.Columns.Contains(names) ? [names] : names.Split(',', StringSplitOptions.TrimEntries);
        return [.. each.Select(name => data.Column(name, EventFlags.EventId))];
    }
}

using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing;
using GeoIntensity.IO.Writing.Layers;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO;

/// <summary>
/// Writes <see cref="DailyCounts"/> as <c>.parquet</c> or <c>.csv</c>. The columns are <c>cell_id</c>, <c>date</c> and
/// <c>count</c>, and then <c>group</c>, <c>severity</c> and <c>weight</c> where the events have those.
/// </summary>
public static class CountFiles
{
    /// <summary>Refuses paths that cannot be written, before the work is done.</summary>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Of these, the inputs, the rejects and the leave to overwrite apply.</param>
    /// <exception cref="GeoIntensityException">A path has another format, is taken, or cannot be written.</exception>
    public static void Check(IReadOnlyList<string> paths, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.FirstOrDefault(path => DatabaseAddress.Is(path) || !(IsCsv(path) || IsParquet(path))) is { } other)
        {
            throw CountFileMessages.NotTable(PasswordText.Split(other).Shown);
        }

        ResultFiles.Check(paths, options, groups: []);
    }

    /// <summary>Writes every file beside its target, then renames them all, so a failure keeps the old counts.</summary>
    /// <param name="counts">What to write.</param>
    /// <param name="paths">The outputs.</param>
    /// <param name="options">Of these, the inputs, the rejects and the leave to overwrite apply.</param>
    /// <param name="cancellation">Stops the work, and leaves every file as it was.</param>
    /// <exception cref="GeoIntensityException">A path has another format, is taken, or cannot be written.</exception>
    public static void Write(
        DailyCounts counts, IReadOnlyList<string> paths, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(counts);
        Check(paths, options);
        OutputColumn<CellDayCount>[] columns = [.. ColumnsOf(counts)];
        using var staging = new Staging();
        foreach (string path in paths)
        {
            WriteFailure.Guard(path, IsCsv(path)
                ? () => staging.WriteText(path, writer => WriteCsv(writer, columns, counts.Rows))
                : () => staging.Write(path, stream => ParquetFile.Write(stream, columns, counts.Rows, () => [])));
        }

        if (options?.Rejects is { } rejects)
        {
            WriteFailure.Guard(
                rejects, () => staging.WriteText(rejects, writer => RejectsCsv.Write(writer, counts.ListRejects, cancellation)));
        }

        cancellation.ThrowIfCancellationRequested();
        staging.Commit();
    }

    private static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    private static bool IsParquet(string path) => path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<OutputColumn<CellDayCount>> ColumnsOf(DailyCounts counts)
    {
        (bool IsWanted, OutputColumn<CellDayCount> Column)[] all =
        [
            (true, new("cell_id", FieldType.Text, row => row.CellId)),
            (counts.IsDated, new("date", FieldType.Date, row => row.Date)),
            (true, new("count", FieldType.Integer, row => row.Count)),
            (counts.HasGroups, new("group", FieldType.Text, row => row.Group)),
            (counts.HasSeverity, new("severity", FieldType.Text, row => row.Severity)),
            (counts.HasWeights, new("weight", FieldType.Real, row => row.Weight)),
        ];
        return all.Where(entry => entry.IsWanted).Select(entry => entry.Column);
    }

    private static void WriteCsv(TextWriter writer, OutputColumn<CellDayCount>[] columns, IEnumerable<CellDayCount> rows)
    {
        static string TextOf(object? value) => value switch
        {
            string text => CsvText.Escape(text),
            DateOnly day => Wording.Iso(day),
            _ => FormattableString.Invariant($"{value}"),
        };

        writer.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        foreach (var row in rows)
        {
            writer.WriteLine(string.Join(',', columns.Select(column => TextOf(column.ValueOf(row)))));
        }
    }
}

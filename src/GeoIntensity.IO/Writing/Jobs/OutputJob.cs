using System.Globalization;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Jobs;

/// <summary>One output to write. The staging and the two lists are shared by all outputs of a run.</summary>
internal sealed record OutputJob
{
    /// <summary>The rows that one thread encodes at a time: enough to outweigh the hand-over, and little to hold.</summary>
    private const int RowsPerBatch = 256;

    private const int BatchesPerRound = 32;

    /// <summary>The target, as the user spelled it.</summary>
    public required string Path { get; init; }

    /// <summary>The result, with only the layers that belong in this file.</summary>
    public required ResultView View { get; init; }

    public required WriteOptions Options { get; init; }

    public required Staging Staging { get; init; }

    /// <summary>Takes what the user should know.</summary>
    public required List<Diagnostic> Findings { get; init; }

    /// <summary>Takes the layers that a GIS can open.</summary>
    public required List<WrittenLayer> Written { get; init; }

    public CancellationToken Cancellation => View.Cancellation;

    /// <summary>What the file's first table holds.</summary>
    public LayerKind Kind { get; init; }

    /// <summary>Whether the file's name already says which group it holds.</summary>
    public bool NamedForGroup { get; init; }

    public AnalysisResult Result => View.Result;

    public IReadOnlyList<CellLayer> Layers => Result.Layers;

    /// <summary>The zones or sites that follow the main table, in a format that holds several.</summary>
    public LayerKind? SecondKind => Kind == LayerKinds.MainOf(Result.Kind) ? LayerKinds.SecondOf(Result) : null;

    /// <summary>The file's name without its extension.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The path of a side file, given its extension in lower case.</summary>
    public string Beside(string extension) => System.IO.Path.ChangeExtension(Path, extension);

    public LayerTable TableOf(LayerKind kind) => View.TableOf(kind);

    /// <summary>Records a layer as written.</summary>
    public void Wrote(LayerTable table, string? name = null) => Written.Add(new WrittenLayer
    {
        Path = Path,
        Name = name,
        Kind = table.Kind,
        Group = table.Layers is [var only] ? only.Group : null,
    });

    /// <summary>
    /// Encodes the rows on all threads, and passes the batches on in order, one at a time. One thread writes a round of
    /// batches while the others encode the next, so only two rounds are held at once.
    /// </summary>
    public void InBatches<T>(LayerTable table, Func<IEnumerable<TableRow>, T> encode, Action<T> write)
    {
        var batches =
            from layer in table.Layers
            let count = table.CountOf(layer)
            from batch in Enumerable.Range(0, (int)((count + RowsPerBatch - 1) / RowsPerBatch))
            let start = (long)batch * RowsPerBatch
            select table.RowsOf(layer, start, Math.Min(start + RowsPerBatch, count));

        T[] ready = [];
        long done = 0;
        foreach (var round in batches.Chunk(BatchesPerRound))
        {
            var next = new T[round.Length];
            void Work(int task)
            {
                if (task == 0)
                {
                    Array.ForEach(ready, write);
                }
                else
                {
                    next[task - 1] = encode(round[task - 1]);
                }
            }

            Workers.ForEach(1 + round.Length, Options.Threads ?? 0, Work, Cancellation);
            ready = next;
            done = Math.Min(done + (round.Length * RowsPerBatch), table.Count);
            Options.Progress?.Report(new ProgressUpdate("writing", done, table.Count));
        }

        Array.ForEach(ready, write);
    }

    /// <summary>Writes each row as text, with the separator between rows.</summary>
    public void WriteRows(TextWriter writer, LayerTable table, string separator, Action<StringWriter, TableRow> writeRow)
    {
        StringWriter Encode(IEnumerable<TableRow> rows)
        {
            var text = new StringWriter(CultureInfo.InvariantCulture);
            string before = "";
            foreach (var row in rows)
            {
                text.Write(before);
                writeRow(text, row);
                before = separator;
            }

            return text;
        }

        string between = "";
        InBatches(table, Encode, text =>
        {
            writer.Write(between);
            writer.Write(text.GetStringBuilder());
            between = separator;
        });
    }
}

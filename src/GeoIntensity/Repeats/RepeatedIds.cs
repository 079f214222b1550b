using GeoIntensity.Messages;

namespace GeoIntensity.Repeats;

/// <summary>
/// Marks the rows whose event id an earlier usable row of their group has. "Earlier" is by source and then by row, so a
/// source with ids is read on one thread. Its first whole read settles the marks, and later reads replay them from a bit
/// a row. Safe for concurrent use.
/// </summary>
internal sealed class RepeatedIds(IReadOnlyList<IEventSource> sources)
{
    /// <summary>
    /// Publishers correct a few dates between exports. More repeats than this on other days are other events.
    /// </summary>
    private const double MostCorrected = 0.2;

    private readonly Lock gate = new();
    private readonly List<Marks> settled = [];

    /// <summary>The ids of the settled sources; null where they are not needed.</summary>
    private IdSet? seen;

    public void Read(int source, IEventSink sink, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        Marks marks;
        lock (gate)
        {
            while (settled.Count < source)
            {
                SettleNext(null, null, cancellation);
            }

            if (settled.Count == source)
            {
                SettleNext(sink, progress, cancellation);
                return;
            }

            marks = settled[source];
        }

        sources[source].Read([new MarkingSink(marks, null, sink)], progress, cancellation);
    }

    public IEnumerable<Diagnostic> FindingsAbout(int source)
    {
        lock (gate)
        {
            return settled.ElementAtOrDefault(source) is { } marks && marks.Unlike > MostCorrected * marks.Repeats
                ? [RepeatMessages.IdsReused(sources[source].Name, marks.Unlike, marks.Repeats, marks.FirstUnlikeId!)]
                : [];
        }
    }

    private void SettleNext(IEventSink? sink, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        var source = sources[settled.Count];
        var marks = new Marks();
        try
        {
            if (source.Traits.HasEventIds)
            {
                source.Read([new MarkingSink(marks, seen ??= new IdSet(), sink)], progress, cancellation);
            }
        }
        catch
        {
            // The set holds a part of this source's ids, and cannot give them back.
            settled.Clear();
            seen = null;
            throw;
        }

        settled.Add(marks);
        seen = settled.Count < sources.Count ? seen : null;
    }

    /// <summary>Which rows of a source are repeats, by their place in it.</summary>
    private sealed class Marks
    {
        private const int WordBits = 64;

        private readonly List<ulong> words = [];

        public long Repeats { get; private set; }

        /// <summary>The repeats on another day than the first row with their id; if undated, at another place.</summary>
        public long Unlike { get; set; }

        public string? FirstUnlikeId { get; set; }

        public bool Has(long row) => row / WordBits < words.Count && (words[(int)(row / WordBits)] & BitOf(row)) != 0;

        public void Add(long row)
        {
            while (words.Count <= row / WordBits)
            {
                words.Add(0);
            }

            words[^1] |= BitOf(row);
            Repeats++;
        }

        private static ulong BitOf(long row) => 1UL << (int)(row % WordBits);
    }

    /// <param name="marks">The source's marks.</param>
    /// <param name="seen">The ids so far, from which to make the marks; null to replay them.</param>
    /// <param name="next">Takes the marked rows.</param>
    private sealed class MarkingSink(Marks marks, IdSet? seen, IEventSink? next) : IEventSink
    {
        private EventRow[] copy = [];
        private long position;

        public void Add(ReadOnlySpan<EventRow> rows)
        {
            if (copy.Length < rows.Length)
            {
                copy = new EventRow[rows.Length];
            }

            rows.CopyTo(copy);
            foreach (ref var row in copy.AsSpan(0, rows.Length))
            {
                if (seen is not null && IsRepeat(row, seen))
                {
                    marks.Add(position);
                }

                if (marks.Has(position++))
                {
                    row = row with { Status = RowStatus.Filtered, IsRepeat = true, Problem = null };
                }
            }

            next?.Add(copy.AsSpan(0, rows.Length));
        }

        private bool IsRepeat(in EventRow row, IdSet ids)
        {
            if (row.Status == RowStatus.Filtered || string.IsNullOrEmpty(row.EventId))
            {
                return false;
            }

            // The length keeps group "a" with id "bc" apart from group "ab" with id "c".
            ulong hash = StableHash.Mix(StableHash.Mix((ulong)row.EventId.Length << 32, row.EventId), row.Group);
            ulong day = row.Date is { } date ? StableHash.Mix(0, date.DayNumber) : 0;
            byte tag = (byte)(row.Date is null ? StableHash.OfPlace(row.X, row.Y, row.Cell) : day);
            bool isUsable = row.Status == RowStatus.Valid && (row.Cell is not null || row is not { X: 0, Y: 0 });
            if (ids.TagOf(hash) is not { } first)
            {
                // A row without a place must not stand for an event that a later row locates.
                if (isUsable)
                {
                    ids.Add(hash, tag);
                }

                return false;
            }

            if (isUsable && first != tag)
            {
                marks.Unlike++;
                marks.FirstUnlikeId ??= row.EventId;
            }

            return true;
        }
    }
}

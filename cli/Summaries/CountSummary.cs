using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Json;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What <c>count</c> prints.</summary>
internal sealed class CountSummary(DailyCounts counts, string[] outputs)
{
    private long Total => counts.Rows.Sum(row => row.Count);

    private int Cells => counts.Rows.DistinctBy(row => row.CellId).Count();

    public string Text() => new TextPage()
        .Section("Events", TextSummary.Events(counts.Events))
        .Section("Counts", [$"{Wording.Count(Total, "event")} in {Wording.Count(Cells, "cell")}"])
        .Section("Notes", counts.Diagnostics.Sentences(Severity.Note))
        .Section("Wrote", outputs)
        .Section("To predict", [$"give the same cells, and {string.Join(' ', ReadingFlags())}"])
        .ToString();

    public string Json() => JsonSummary.Print("count", json =>
    {
        JsonSummary.Events(json, counts.Events);
        json.Object("counts", () =>
        {
            json.WriteNumber("rows", counts.Rows.Count);
            json.WriteNumber("cells", Cells);
            json.WriteNumber("events", Total);
            json.Dates("recorded", counts.Recorded);
            json.Number("snap", counts.Snap);
        });
        json.Strings("notes", counts.Diagnostics.Sentences(Severity.Note));
        json.Strings("warnings", counts.Diagnostics.Sentences(Severity.Warning));
        json.Diagnostics(counts.Diagnostics);
        json.Strings("outputs", outputs);
    });

    private IEnumerable<string> ReadingFlags()
    {
        (bool IsWanted, string Flags)[] all =
        [
            (true, "--cell-field cell_id --count-field count"),
            (counts.IsDated, "--time date"),
            (counts.HasGroups, "--group-by group"),
            (counts.HasWeights, "--severity weight"),
            (counts is { HasSeverity: true, HasWeights: false }, "--severity severity"),
        ];
        var flags = all.Where(entry => entry.IsWanted).Select(entry => entry.Flags);

        // Counts cannot show that recording ran before their first event, or after their last.
        return counts is { Recorded: { } days, Rows: [var first, ..] rows }
            && (first.Date != days.First || rows[^1].Date != days.Last)
            ? flags.Append($"--from {Wording.Iso(days.First)} --to {Wording.Iso(days.Last)}")
            : flags;
    }
}

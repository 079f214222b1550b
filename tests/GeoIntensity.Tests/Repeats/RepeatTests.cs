using GeoIntensity.Events;
using GeoIntensity.Repeats;

namespace GeoIntensity.Tests.Repeats;

public sealed class RepeatTests
{
    private static readonly DateOnly Start = new(2023, 1, 1);

    [Fact]
    public void The_first_row_of_each_id_counts_in_whatever_order_the_sources_are_read()
    {
        var random = new Random(3);
        int[] ids = [.. Enumerable.Range(0, 30_000).Select(_ => random.Next(20_000))];
        var seen = new HashSet<int>();
        bool[] expected = Array.ConvertAll(ids, id => !seen.Add(id));
        var sources = Screened([.. ids.Chunk(10_000).Select(part => part.Select(id => Row(id) with { EventId = $"{id}" }))]);

        _ = EventPass.Peek(sources[0], 5, _ => true, CancellationToken.None);
        _ = RowsOf(sources[2]);

        Assert.Equal(expected, sources.SelectMany(RowsOf).Select(row => row.IsRepeat));
    }

    [Fact]
    public void An_unusable_row_or_one_of_another_group_stands_for_no_event()
    {
        var row = Row(1) with { EventId = "a", Group = "fire" };
        EventRow[] rows =
        [
            row with { Status = RowStatus.Invalid },
            row with { X = 0, Y = 0 },
            row with { Group = "theft" },
            row,
            row,
        ];

        Assert.Equal([false, false, false, false, true], RowsOf(Screened(rows)[0]).Select(read => read.IsRepeat));
    }

    [Fact]
    public void Ids_that_start_again_each_year_are_doubted()
    {
        IEnumerable<EventRow> Year(int first) =>
            Enumerable.Range(0, 365).Select(id => Row(first + id) with { EventId = $"{id}" });

        Assert.Equal(["reused-event-id"], Codes(Year(0), Year(365)));
        Assert.Empty(Codes(Year(0), Year(0)));
    }

    [Fact]
    public void Sources_overlap_by_their_events_and_not_by_their_places()
    {
        var random = new Random(4);
        EventRow AtCentre(int row) => new(1 + random.Next(10), 1, Start.AddDays(row / 10));
        EventRow[] Districts() => [.. Enumerable.Range(0, 3000).Select(AtCentre)];
        EventRow[] year = [.. Enumerable.Range(0, 365).Select(Row)];

        Assert.Equal(["repeated-rows"], Codes(year, year[300..]));
        Assert.Empty(Codes(year[..300], year[300..]));
        Assert.Empty(Codes(Districts(), Districts()));
    }

    [Fact]
    public void Sources_overlap_though_one_has_rounded_its_coordinates()
    {
        var random = new Random(5);
        EventRow[] exact = [.. Enumerable.Range(0, 365).Select(day => Row(day) with { X = random.NextDouble() })];

        Assert.Equal(["repeated-rows"], Codes(exact, exact[300..].Select(row => row with { X = Math.Round(row.X, 4) })));
    }

    private static EventRow Row(int number) => new(1 + number, 2, Start.AddDays(number % 3000));

    private static IReadOnlyList<IEventSource> Screened(params IEnumerable<EventRow>[] sources) =>
        RepeatScreen.Around([.. sources.Select(rows => new EventList(rows, null))]);

    private static List<EventRow> RowsOf(IEventSource source)
    {
        var rows = new List<EventRow>();
        EventPass.InOrder(source, rows.Add, CancellationToken.None);
        return rows;
    }

    private static string[] Codes(params IEnumerable<EventRow>[] rows)
    {
        var sources = Screened(rows).ToList();
        sources.ForEach(source => RowsOf(source));
        return [.. sources.SelectMany(source => source.Diagnostics).Select(finding => finding.Code)];
    }
}

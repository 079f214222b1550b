using System.Runtime.CompilerServices;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.RowChecks;
using GeoIntensity.IO.Reading.Filters;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Events;

/// <summary>The rows that are invalid for one reason.</summary>
/// <param name="Rows">How many there are.</param>
/// <param name="Number">The first one's number.</param>
/// <param name="Values">Its fields that were read.</param>
/// <param name="Count">Its count as it is written, if there are counts.</param>
internal sealed record InvalidRowSample(long Rows, long Number, string[] Values, string? Count)
{
    public InvalidRowSample Plus(InvalidRowSample other) =>
        (Number <= other.Number ? this : other) with { Rows = Rows + other.Rows };
}

/// <summary>What one thread has seen of a table, in bounded memory. Any division of the rows adds up to the same.</summary>
internal sealed class ReadEvidence(EventColumns columns, DateClauses? dateClauses, int[] idCandidates)
{
    /// <summary>A problem may quote a row's text, so there is no end to them.</summary>
    private const int MostProblems = 1000;

    private readonly bool hasIds = columns.Names.Id.Length > 0;

    public long Rows { get; private set; }

    /// <summary>Rows that met the conditions, at any hour.</summary>
    public long Matching { get; private set; }

    /// <summary>Rows that were not filtered out.</summary>
    public long Kept { get; private set; }

    public long Valid { get; private set; }

    public long WithoutId { get; private set; }

    public long Multipoints { get; private set; }

    public Dictionary<string, InvalidRowSample> Invalid { get; } = [];

    public RowSampler Sampler { get; } = new(columns.Dates, idCandidates);

    /// <summary>Null without a choice of hours.</summary>
    public ClockTally? Clocks { get; } = columns.Times?.Hours is null ? null : new();

    /// <summary>Null without both conditions and dates.</summary>
    public RenamedValues? Renamed { get; } =
        columns is { Dates: { } dates, Filter.Clauses.Length: > 0 } ? new(columns.Data, columns.Filter, dates) : null;

    public DayTotals ByYears { get; } = new();

    public DayTotals ByAnyDate { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Row row, in EventRow decoded, bool meetsConditions, RowTest? test)
    {
        Rows++;
        Matching += meetsConditions ? 1 : 0;
        if (decoded.Status == RowStatus.Valid)
        {
            Kept++;
            Valid++;
            WithoutId += hasIds && decoded.EventId is null ? 1 : 0;
            Sampler.Offer(row, decoded);
        }
        else if (decoded.Status == RowStatus.Invalid)
        {
            Kept++;
            AddInvalid(row, decoded.Problem!);
        }

        if ((Renamed is not null || Clocks is not null) && decoded.Date is { } date)
        {
            AddChosen(row, new DaySpan(date, decoded.LastDate), meetsConditions, test);
        }
    }

    public void AddMultipoint() => Multipoints++;

    public void Absorb(ReadEvidence other)
    {
        Rows += other.Rows;
        Matching += other.Matching;
        Kept += other.Kept;
        Valid += other.Valid;
        WithoutId += other.WithoutId;
        Multipoints += other.Multipoints;
        Sampler.Sample.Absorb(other.Sampler.Sample);
        Clocks?.Absorb(other.Clocks!);
        Renamed?.Absorb(other.Renamed!);
        ByYears.Absorb(other.ByYears);
        ByAnyDate.Absorb(other.ByAnyDate);
        foreach (var (problem, rows) in other.Invalid)
        {
            Invalid[problem] = Invalid.GetValueOrDefault(problem)?.Plus(rows) ?? rows;
        }
    }

    /// <summary>What shows whether conditions and hours choose the rows that were meant.</summary>
    private void AddChosen(Row row, DaySpan date, bool meetsConditions, RowTest? test)
    {
        dateClauses?.Enter(date, test!, ByYears, ByAnyDate);
        Renamed?.Add(date.First, test!);
        if (Clocks is not null && meetsConditions && columns.Dates!.ReadTimed(row).Clock is { } clock)
        {
            Clocks.Add(clock);
        }
    }

    private void AddInvalid(Row row, string problem)
    {
        if (Invalid.TryGetValue(problem, out var earlier))
        {
            Invalid[problem] = earlier with { Rows = earlier.Rows + 1 };
        }
        else if (Invalid.Count < MostProblems || problem is RowProblems.NegativeCount or RowProblems.FractionalCount)
        {
            string[] values = [.. columns.Plan.Columns.Concat(columns.Others).Distinct().Select(row.Text)];
            var count = columns.Counts is { } counts ? row.Text(counts.Column) : null;
            Invalid[problem] = new InvalidRowSample(1, row.Number, values, count);
        }
    }
}
